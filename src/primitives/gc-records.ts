/**
 * The records that `Gc` returns. Programs ask for them in loops, so nothing of JavaScript's is made
 * on the way: the figures pass through one scratch record, and each is read by its own name.
 */
import { CONTROL_FIELDS } from '../machine/control';
import type { Core } from '../machine/core';
import { STAT_FIELDS, clearStat, zeroStat, type GcStat } from '../machine/statistics';
import type { Memory } from '../memory/memory';
import { Tag, fieldSlot, type Block } from '../memory/value';

export const WORD_COUNT_FIELDS = 3;

const scratch = zeroStat();
/** The floats of the record that is being made. */
const figures = new Float64Array(WORD_COUNT_FIELDS);

/** For a collector to fill. It is good until the next call. */
export const blankStat = (): GcStat => clearStat(scratch);

/** A tuple that starts with the minor, promoted and major words, as floats. */
export function wordCounts(rt: Core, stat: GcStat, fieldCount = WORD_COUNT_FIELDS): Block {
  const { alloc, barrier, memory, nursery } = rt;
  figures[0] = stat.minorWords;
  figures[1] = stat.promotedWords;
  figures[2] = stat.majorWords;
  // If nothing can see the tuple before it is whole, it need not be filled with `()` first.
  const isUnseen = alloc.isUnseen(1 + fieldCount + 2 * WORD_COUNT_FIELDS);
  const held = rt.roots.hold(
    isUnseen ? alloc.small(fieldCount, Tag.Tuple) : alloc.block(fieldCount, Tag.Tuple),
  );
  for (let index = 0; index < WORD_COUNT_FIELDS; index++) {
    const boxed = alloc.small(1, Tag.Float);
    memory.storeFloat(boxed, figures[index]);
    const slot = fieldSlot(memory.load(held), index);
    if (isUnseen || nursery.contains(slot)) memory.store(slot, boxed);
    else barrier.write(slot, boxed);
  }
  return memory.load(held);
}

/** For a number of 32 bits, as is any count of collections, or of what is in a heap. */
function setCount(halves: Int32Array, record: Block, index: number, n: number): void {
  halves[(record >> 2) + 2 * index] = (n << 1) | 1;
  halves[(record >> 2) + 2 * index + 1] = n >> 31;
}

export function statRecord(rt: Core, stat: GcStat): Block {
  const { halves } = rt.memory;
  const record = wordCounts(rt, stat, STAT_FIELDS.length);
  setCount(halves, record, 3, stat.minorCollections);
  setCount(halves, record, 4, stat.majorCollections);
  setCount(halves, record, 5, stat.heapWords);
  setCount(halves, record, 6, stat.heapChunks);
  setCount(halves, record, 7, stat.liveWords);
  setCount(halves, record, 8, stat.liveBlocks);
  setCount(halves, record, 9, stat.freeWords);
  setCount(halves, record, 10, stat.freeBlocks);
  setCount(halves, record, 11, stat.largestFree);
  setCount(halves, record, 12, stat.fragments);
  setCount(halves, record, 13, stat.compactions);
  setCount(halves, record, 14, stat.topHeapWords);
  setCount(halves, record, 15, stat.stackWords);
  setCount(halves, record, 16, stat.forcedMajorCollections);
  return record;
}

function setParameter(memory: Memory, record: Block, index: number, n: number): void {
  if ((n | 0) === n) setCount(memory.halves, record, index, n);
  // One set to `max_int` was rounded up when it was read.
  else if (n >= 2 ** 62) memory.storeHalves(fieldSlot(record, index), -1, 0x7fffffff);
  else memory.storeInt(fieldSlot(record, index), n);
}

/** OCaml 5 keeps four fields that it has no use for, and they always read as 0. */
export function controlRecord({ alloc, control, memory, release }: Core): Block {
  const hasAll = release === '4.14';
  const record = alloc.block(CONTROL_FIELDS.length, Tag.Tuple);
  setParameter(memory, record, 0, control.minorHeapWords);
  setParameter(memory, record, 1, hasAll ? control.heapIncrement : 0);
  setParameter(memory, record, 2, control.spaceOverhead);
  setParameter(memory, record, 3, control.verbose);
  setParameter(memory, record, 4, hasAll ? control.maxOverhead : 0);
  setParameter(memory, record, 5, control.stackLimitWords);
  setParameter(memory, record, 6, hasAll ? control.policy : 0);
  setParameter(memory, record, 7, hasAll ? control.window : 0);
  setParameter(memory, record, 8, control.customMajorRatio);
  setParameter(memory, record, 9, control.customMinorRatio);
  setParameter(memory, record, 10, control.customMinorMaxBytes);
  return record;
}
