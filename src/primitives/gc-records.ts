/**
 * The records that `Gc` returns. Programs ask for them in loops, so nothing of JavaScript's is made
 * on the way: the figures pass through scratch space, and each is read by its own name.
 */
import { CONTROL_FIELDS } from '../machine/control';
import type { Core } from '../machine/core';
import { STAT_FIELDS, clearStat, zeroStat, type GcStat } from '../machine/statistics';
import type { Memory } from '../memory/memory';
import { Tag, fieldSlot, type Block } from '../memory/value';

export const WORD_COUNT_FIELDS = 3;

const scratch = zeroStat();
/** Scratch too: the fields of the record that is being made. */
const figures = new Float64Array(STAT_FIELDS.length);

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

function withFigures(memory: Memory, record: Block, first: number, end: number): Block {
  for (let index = first; index < end; index++) {
    // A parameter set to `max_int` was rounded up when it was read.
    if (figures[index] >= 2 ** 62) memory.storeHalves(fieldSlot(record, index), -1, 0x7fffffff);
    else memory.storeInt(fieldSlot(record, index), figures[index]);
  }
  return record;
}

export function statRecord(rt: Core, stat: GcStat): Block {
  const record = wordCounts(rt, stat, STAT_FIELDS.length);
  figures[3] = stat.minorCollections;
  figures[4] = stat.majorCollections;
  figures[5] = stat.heapWords;
  figures[6] = stat.heapChunks;
  figures[7] = stat.liveWords;
  figures[8] = stat.liveBlocks;
  figures[9] = stat.freeWords;
  figures[10] = stat.freeBlocks;
  figures[11] = stat.largestFree;
  figures[12] = stat.fragments;
  figures[13] = stat.compactions;
  figures[14] = stat.topHeapWords;
  figures[15] = stat.stackWords;
  figures[16] = stat.forcedMajorCollections;
  return withFigures(rt.memory, record, WORD_COUNT_FIELDS, STAT_FIELDS.length);
}

/** OCaml 5 keeps four fields that it has no use for, and they always read as 0. */
export function controlRecord({ alloc, control, memory, release }: Core): Block {
  const hasAll = release === '4.14';
  const record = alloc.block(CONTROL_FIELDS.length, Tag.Tuple);
  figures[0] = control.minorHeapWords;
  figures[1] = hasAll ? control.heapIncrement : 0;
  figures[2] = control.spaceOverhead;
  figures[3] = control.verbose;
  figures[4] = hasAll ? control.maxOverhead : 0;
  figures[5] = control.stackLimitWords;
  figures[6] = hasAll ? control.policy : 0;
  figures[7] = hasAll ? control.window : 0;
  figures[8] = control.customMajorRatio;
  figures[9] = control.customMinorRatio;
  figures[10] = control.customMinorMaxBytes;
  return withFigures(memory, record, 0, CONTROL_FIELDS.length);
}
