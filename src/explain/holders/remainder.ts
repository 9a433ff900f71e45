/** What no named data reaches. Each block of it is put down to the first container that does. */
import { Fixed } from '../../memory/layout';
import { NULL, WORD_BYTES, type Block } from '../../memory/value';
import type { Sizes } from '../../protocol';
import { BlockMap, IntList } from '../heap/block-map';
import type { Scene } from '../scene';
import { bufferOf, type OutsideBuffer } from './buffers';
import type { Census } from './census';
import { isClosure } from './kinds';
import { addBlock, addSize, noSize } from './sizes';
import { forEachHeld } from './walk';

export interface Share {
  size: Sizes;
  buffers: { buffer: OutsideBuffer; handle: Block }[];
  /** Less than half of it is closures. */
  isMostlyData: boolean;
  /** It has many closures of the same few functions, so it grows as data does. */
  isBuiltOfClosures: boolean;
}

/** A functor that is applied a few times makes this many closures of each function. */
const CLOSURES_PER_FUNCTION = 4;

export class Remainder {
  private readonly taken = new BlockMap();
  private readonly buffers: Set<string>;

  constructor(
    private readonly scene: Scene,
    private readonly census: Census,
  ) {
    this.buffers = new Set(census.pools.flatMap(({ buffer }) => buffer?.key ?? []));
  }

  /** False if it has been counted already. */
  takeBuffer({ key }: OutsideBuffer): boolean {
    return !this.buffers.has(key) && Boolean(this.buffers.add(key));
  }

  /** What was there before the first line is left out, unless `isConstant` says that is all there is. */
  take(starts: Iterable<Block>, isConstant = false): Share {
    const { scene } = this;
    const { heap, rt } = scene;
    const queue = new IntList();
    const enter = (block: Block): void => {
      if (block === NULL || this.taken.get(block) !== 0 || this.census.has(block)) return;
      if (heap.isOutside(block) || heap.wasThereAtStart(block) !== isConstant) return;
      this.taken.set(block, 1);
      queue.push(block);
    };
    for (const block of starts) enter(block);

    const size = noSize();
    const buffers: Share['buffers'] = [];
    const functions = new Set<number>();
    let [closures, closureWords] = [0, 0];
    for (let next = 0; next < queue.length; next++) {
      const block = queue.items[next];
      addBlock(size, rt.memory, block);
      forEachHeld(scene, block, enter);
      if (isClosure(scene, block)) {
        closures++;
        closureWords += rt.memory.sizeOf(block) + 1;
        functions.add(rt.memory.load(block));
      }
      const buffer = bufferOf(rt, block);
      if (buffer === null || !this.takeBuffer(buffer)) continue;
      buffers.push({ buffer, handle: block });
      addSize(size, buffer.size);
    }
    return {
      size,
      buffers,
      isMostlyData: 2 * closureWords < size[64].words || buffers.length > 0,
      isBuiltOfClosures: closures > CLOSURES_PER_FUNCTION * functions.size,
    };
  }
}

/** Every block that the stack, the registers or a running primitive points to. */
export function* temporaries({ heap, roots, rt }: Scene): Generator<Block> {
  for (const { kind, target } of roots.runtime) if (kind === 'temporary') yield target;
  for (let slot = rt.roots.heldTop; slot < Fixed.LocalRootsEnd; slot += WORD_BYTES)
    yield heap.targetOf(slot);
  for (const { pointer, end } of roots.fibers)
    for (let slot = pointer; slot < end; slot += WORD_BYTES) yield heap.targetOf(slot);
}

/** The literals in the program's text, which its code keeps for good. */
export function constants({ heap, vocabulary: { map } }: Scene): Block[] {
  return map.units
    .flatMap((unit) => (unit.isUsers ? unit.globalsRead : []))
    .filter((index) => !map.globalNames.has(index))
    .map((index) => heap.globalBlock(index));
}
