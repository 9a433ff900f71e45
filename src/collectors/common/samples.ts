/** What `Gc.Memprof` is under both releases: sampled blocks, and what their callbacks are given. */
import type { Core } from '../../machine/core';
import { GcEvent, RootKind, type MemprofCallback } from '../../machine/events';
import type { RootVisitor } from '../../machine/roots';
import type { Sampling } from '../../machine/services';
import { Fixed } from '../../memory/layout';
import { NULL, Tag, UNIT, fieldSlot, isBlock, type Block, type Value } from '../../memory/value';

export const enum Source {
  Normal,
  Marshal,
  Custom,
}

/** A block that has been sampled. */
export interface Sample {
  /** No root. `UNIT` before the block is allocated and after it has died. */
  block: Value;
  samples: number;
  sizeWords: number;
  source: Source;
  bornYoung: boolean;
  /** A root: first the call stack, and then whatever the last callback returned. */
  data: Value;
  dataHigh: number;
  promoted: boolean;
  /** What has happened to the block that its callback is yet to hear of. */
  owesPromotion: boolean;
  owesDeath: boolean;
  /** The program has no more interest in it. */
  dropped: boolean;
  /** Some thread is in a callback for it, so no other may start one. */
  isInCallback: boolean;
}

/** Memprof, as collectors and views see it. */
export interface Profiler extends Sampling {
  /** While a callback runs, its thread samples nothing and starts no other callback. */
  readonly suspended: boolean;
  /** Sampled, with the allocation callback still to come or to return. */
  readonly fresh: readonly Sample[];
  readonly tracked: readonly Sample[];
  /** The values of `Gc.Memprof.t` that are roots. */
  readonly profiles: readonly Block[];
  /** These are no roots, but must be updated when blocks move. */
  visitTrackedBlocks(visit: RootVisitor): void;
  /** When the nursery has been emptied. `copyOf` gives `NULL` for a block that has died. */
  settleYoungBlocks(copyOf: (young: Block) => Block): void;
  /** When it is known which blocks outside the nursery are dead. */
  settleOldBlocks(isDead: (block: Block) => boolean): void;
}

type Parts = Pick<Core, 'alloc' | 'machine' | 'memory' | 'nursery' | 'report' | 'roots' | 'stack'>;

export function newSample(
  rt: Pick<Parts, 'nursery'>,
  block: Value,
  samples: number,
  sizeWords: number,
  source: Source,
): Sample {
  const bornYoung = block === UNIT || rt.nursery.contains(block);
  const flags = { promoted: false, owesPromotion: false, owesDeath: false, dropped: false };
  return {
    block,
    samples,
    sizeWords,
    source,
    bornYoung,
    data: UNIT,
    dataHigh: 0,
    isInCallback: false,
    ...flags,
  };
}

export function visitData(
  rt: Pick<Parts, 'memory' | 'roots'>,
  sample: Sample,
  visit: RootVisitor,
): void {
  if (!isBlock(sample.data)) return;
  sample.data = rt.roots.visitValue(sample.data, RootKind.Memprof, visit);
  sample.dataHigh = rt.memory.loadHigh(Fixed.Scratch);
}

/** `copy` is `NULL` if the young block has died. */
export function noteLeavingNursery(sample: Sample, copy: Block): void {
  sample.block = copy || UNIT;
  if (copy === NULL) sample.owesDeath = true;
  else sample.promoted = sample.owesPromotion = true;
}

/** Replaces the call stack, as the sample's data, with a `Gc.Memprof.allocation` that holds it. */
export function describeAllocation(
  rt: Pick<Parts, 'alloc' | 'memory' | 'report'>,
  sample: Sample,
): void {
  const { memory } = rt;
  rt.report(GcEvent.MemprofSample, blockOf(sample), sample.samples, sample.sizeWords);
  const record = rt.alloc.small(4, Tag.Tuple);
  [sample.samples, sample.sizeWords, sample.source].forEach((n, index) => {
    memory.storeInt(fieldSlot(record, index), n);
  });
  memory.setField(record, 3, sample.data);
  sample.data = record;
}

/** The callback is given the sample's data, and returns `Some` new data, or `None`. */
export function callWithData(
  rt: Pick<Parts, 'machine' | 'memory' | 'report' | 'stack'>,
  sample: Sample,
  callback: MemprofCallback,
  closure: Block,
): void {
  sample.isInCallback = true;
  rt.machine.callBack(closure, [UNIT]);
  rt.memory.storeHalves(rt.stack.pointer, sample.data, sample.dataHigh);
  sample.data = UNIT;
  rt.report(GcEvent.MemprofCall, callback, blockOf(sample));
}

/** Keeps what a callback has returned in `Some`. False if it returned `None` or `()`. */
export function keepResult({ memory }: Pick<Parts, 'memory'>, sample: Sample): boolean {
  const result = memory.load(Fixed.Accumulator);
  if (!isBlock(result)) return false;
  sample.data = memory.load(result);
  sample.dataHigh = memory.loadHigh(result);
  return true;
}

export function drop(sample: Sample): void {
  sample.dropped = true;
  sample.data = sample.block = UNIT;
}

const blockOf = ({ block }: Sample): Block => (isBlock(block) ? block : NULL);
