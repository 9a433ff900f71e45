import { checkPointers } from '../common/checker';
import { blockAt, type Block } from '../../memory/value';
import { blocksOf } from './heap/area';
import type { Ocaml5Parts } from './parts';

/** Throws `Crash` if the roots lead to a block that is free or garbage. */
export function checkHeap(gc: Ocaml5Parts): void {
  const { colours, domains, heap, memory, minor } = gc;
  const blocks = new Set<Block>();
  for (const area of heap.areas.all()) {
    for (const block of blocksOf(memory, area)) {
      if (memory.colourOf(block) !== colours.garbage) blocks.add(block);
    }
  }
  for (const { pointer, end } of domains.all.map((domain) => domains.minorHeapOf(domain))) {
    for (let block = blockAt(pointer); block < end; block = memory.nextInMemory(block)) {
      blocks.add(block);
    }
  }
  checkPointers(gc, { blocks, contains: (at) => heap.contains(at) || minor.contains(at) });
}
