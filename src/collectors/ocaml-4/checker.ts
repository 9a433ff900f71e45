/**
 * What the heap checker asks of this collector: that its chunks can be walked, and that the colours,
 * the free list and the remembered set agree with what a plain trace finds.
 */
import { Colour, NULL, WORD_BYTES, blockAt, type Address, type Block } from '../../memory/value';
import { checkPointers, expectInHeap } from '../common/checker';
import { Phase } from './events';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<
  Ocaml4Parts,
  | 'cycle'
  | 'fibers'
  | 'major'
  | 'memory'
  | 'minor'
  | 'outside'
  | 'roots'
  | 'staticArea'
  | 'sweeper'
  | 'youngTables'
>;

/** Throws `Crash` at the first thing that is wrong. Not for the middle of a collection. */
export function checkHeap(gc: Parts): void {
  const { blocks, free } = walkHeaps(gc);
  checkFreeList(gc, blocks, free);
  checkReachable(gc, blocks);
}

/** Whether the sweeper has yet to come to this old block in the current cycle. */
function isUnswept(gc: Parts, block: Block): boolean {
  const { phase } = gc.cycle;
  return phase === Phase.Sweep ? block > gc.sweeper.cursor : phase !== Phase.Idle;
}

function walkHeaps(gc: Parts): { blocks: Set<Block>; free: Set<Block> } {
  const { major, memory, minor } = gc;
  const blocks = new Set<Block>();
  const free = new Set<Block>();
  let heapWords = 0;
  for (const { start, end } of major.chunks) {
    let block = blockAt(start);
    for (; block <= end; block = memory.nextInMemory(block)) {
      const colour = memory.colourOf(block);
      expectInHeap(memory.sizeOf(block) >= 0 && colour !== Colour.Grey, 'a bad header', block);
      expectInHeap(colour !== Colour.Black || isUnswept(gc, block), 'black after the sweep', block);
      (colour === Colour.Blue ? free : blocks).add(block);
    }
    expectInHeap(block === blockAt(end), 'the last block overruns its chunk', start);
    heapWords += (end - start) / WORD_BYTES;
  }
  expectInHeap(heapWords === major.sizeWords, 'the chunks do not add up to the heap', NULL);
  for (let block = blockAt(minor.pointer); block < minor.end; block = memory.nextInMemory(block)) {
    blocks.add(block);
  }
  return { blocks, free };
}

/** Also takes best-fit's white remnants out of `blocks`. */
function checkFreeList(gc: Parts, blocks: Set<Block>, free: Set<Block>): void {
  let words = 0;
  for (const block of gc.major.freeList.blocks()) {
    expectInHeap(free.delete(block) || blocks.delete(block), 'the free list holds no block', block);
    expectInHeap(gc.memory.colourOf(block) !== Colour.Black, 'a black block is free', block);
    words += gc.memory.sizeOf(block) + 1;
  }
  for (const block of free) expectInHeap(false, 'a blue block is on no list', block);
  expectInHeap(words === gc.major.freeWords, 'the free list has lost count', NULL);
}

function checkReachable(gc: Parts, blocks: Set<Block>): void {
  const { major, memory, minor } = gc;
  const { rememberedSet } = gc.youngTables;
  const remembered = new Set(rememberedSet.entries.slice(0, rememberedSet.count));
  const markingIsOver = gc.cycle.phase === Phase.Clean || gc.cycle.phase === Phase.Sweep;

  const contains = (address: Address): boolean =>
    major.contains(address) || minor.contains(address);
  checkPointers(gc, { blocks, contains }, (slot, block) => {
    if (minor.contains(block)) {
      const isOldField = major.contains(slot) || gc.staticArea.contains(slot);
      expectInHeap(!isOldField || remembered.has(slot), 'an old field is not remembered', slot);
    } else if (markingIsOver && isUnswept(gc, block)) {
      expectInHeap(memory.colourOf(block) === Colour.Black, 'a reachable block is unmarked', block);
    }
  });
}
