/**
 * The records that `Gc` returns. Programs ask for them in loops, so nothing of JavaScript's is made
 * on the way: the figures pass through one scratch record, and each field is written by its name.
 */
import { CONTROL_FIELDS } from '../machine/control';
import type { Core } from '../machine/core';
import { STAT_FIELDS, clearStat, zeroStat, type GcStat } from '../machine/statistics';
import type { Memory } from '../memory/memory';
import { Tag, fieldSlot, type Block, type Slot } from '../memory/value';

export const WORD_COUNT_FIELDS = 3;

const scratch = zeroStat();

/** For a collector to fill. It is good until the next call. */
export const blankStat = (): GcStat => clearStat(scratch);

function setFloat(
  { alloc, barrier, memory, nursery }: Core,
  held: Slot,
  index: number,
  x: number,
): void {
  const boxed = alloc.float(x);
  const slot = fieldSlot(memory.load(held), index);
  if (nursery.contains(slot)) memory.store(slot, boxed);
  else barrier.write(slot, boxed);
}

/** A tuple that starts with the minor, promoted and major words, as floats. */
export function wordCounts(rt: Core, stat: GcStat, fieldCount = WORD_COUNT_FIELDS): Block {
  const held = rt.roots.hold(rt.alloc.block(fieldCount, Tag.Tuple));
  setFloat(rt, held, 0, stat.minorWords);
  setFloat(rt, held, 1, stat.promotedWords);
  setFloat(rt, held, 2, stat.majorWords);
  return rt.memory.load(held);
}

export function statRecord(rt: Core, stat: GcStat): Block {
  const { memory } = rt;
  const record = wordCounts(rt, stat, STAT_FIELDS.length);
  memory.storeInt(fieldSlot(record, 3), stat.minorCollections);
  memory.storeInt(fieldSlot(record, 4), stat.majorCollections);
  memory.storeInt(fieldSlot(record, 5), stat.heapWords);
  memory.storeInt(fieldSlot(record, 6), stat.heapChunks);
  memory.storeInt(fieldSlot(record, 7), stat.liveWords);
  memory.storeInt(fieldSlot(record, 8), stat.liveBlocks);
  memory.storeInt(fieldSlot(record, 9), stat.freeWords);
  memory.storeInt(fieldSlot(record, 10), stat.freeBlocks);
  memory.storeInt(fieldSlot(record, 11), stat.largestFree);
  memory.storeInt(fieldSlot(record, 12), stat.fragments);
  memory.storeInt(fieldSlot(record, 13), stat.compactions);
  memory.storeInt(fieldSlot(record, 14), stat.topHeapWords);
  memory.storeInt(fieldSlot(record, 15), stat.stackWords);
  memory.storeInt(fieldSlot(record, 16), stat.forcedMajorCollections);
  return record;
}

/** A parameter set to `max_int` was rounded up when it was read. */
function setParameter(memory: Memory, record: Block, index: number, n: number): void {
  if (n >= 2 ** 62) memory.storeHalves(fieldSlot(record, index), -1, 0x7fffffff);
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
