import type { Core } from '../../machine/core';
import { RootKind } from '../../machine/events';
import type { RootVisitor } from '../../machine/roots';

import type { SingleSampling } from '../../machine/services';
import { Fixed, atom } from '../../memory/layout';
import {
  NULL,
  Tag,
  UNIT,
  WORD_BYTES,
  blockAt,
  headerSlot,
  isBlock,
  type Address,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';

import {
  runMemprofCallbacks,
  sampleBeforeAllocating,
  type MemprofContext,
} from './memprof-callbacks';
import { newSampler, nextGap, samplesIn, startSampling } from './sampler';
import {
  Source,
  newSample,
  noteLeavingNursery,
  visitData,
  type Profiler,
  type Sample,
} from './samples';

type Parts = MemprofContext & Pick<Core, 'backtrace' | 'roots' | 'safePoints'>;

const SEED = 42;

/**
 * 4.14's `Gc.Memprof`: picks blocks at random as they are allocated, and follows each through promotion
 * to its death. This file notices those things; `memprof-callbacks.ts` tells the program of them.
 *
 * Sampling in the minor heap costs nothing between samples: the next sampled word is an address,
 * and the allocation limit is raised to it.
 */
export class Memprof implements Profiler, SingleSampling {
  started = false;

  suspended = false;
  /** Counts calls of `stop`, so that a callback can be seen to have made one. */
  generation = 0;
  /** A young block that reaches below this address is sampled. */
  trigger: Address = 0;

  fresh: Sample[] = [];
  tracked: Sample[] = [];
  /** Entries of `tracked` before this have neither a young block nor young data. */
  firstYoung = 0;
  /** Entries of `tracked` before this are owed no callback. */
  firstOwed = 0;
  /** Entries of `tracked` before this have not been dropped. */
  firstDropped = Infinity;
  readonly sampler = newSampler('4.14', SEED);
  readonly profiles = [];
  private maxFrames = 0;
  /** `suspended` and `fresh` are this thread's. */
  private thread = 0;
  private parked = new Map<number, { suspended: boolean; fresh: Sample[] }>();

  constructor(private readonly rt: Parts) {}

  start(rate: number, maxFrames: number, tracker: Block): void {
    startSampling(this.sampler, rate);
    this.renewTrigger();
    this.maxFrames = maxFrames;
    this.started = true;
    this.rt.memory.store(Fixed.MemprofTracker, tracker);
  }

  stop(): void {
    this.fresh = [];
    this.tracked = [];
    for (const other of this.parked.values()) other.fresh = [];
    this.firstYoung = this.firstOwed = this.sampler.rate = 0;
    this.generation++;
    this.started = false;
    this.renewTrigger();
    this.rt.memory.store(Fixed.MemprofTracker, UNIT);
  }

  setSuspended(suspended: boolean): void {
    this.suspended = suspended;
    this.renewTrigger();
    this.requestCallbacks();
  }

  enterThread(thread: number): void {
    const { fresh, parked, suspended } = this;
    if (suspended || fresh.length > 0) parked.set(this.thread, { suspended, fresh });
    const own = parked.get(thread);
    parked.delete(thread);
    this.thread = thread;
    this.fresh = own?.fresh ?? [];
    this.setSuspended(own?.suspended ?? false);
  }

  endThread(): void {
    this.fresh = [];
    this.suspended = false;
  }

  get owesCallbacks(): boolean {
    return !this.suspended && (this.fresh.length > 0 || this.firstOwed < this.tracked.length);
  }

  private get isSampling(): boolean {
    return this.sampler.rate > 0 && !this.suspended;
  }

  scheduleCalls(): void {
    this.rt.agenda.push(runMemprofCallbacks);
  }

  // Sampling

  renewTrigger(): void {
    const { nursery, safePoints } = this.rt;
    const gapBytes = this.isSampling ? nextGap(this.sampler) * WORD_BYTES : Infinity;
    const fits = gapBytes <= nursery.pointer - nursery.start;
    this.trigger = fits ? (nursery.pointer - gapBytes + WORD_BYTES) | 0 : nursery.start;
    safePoints.updateLimit();
  }

  /** OCaml code is about to allocate past the trigger. Its callback comes first, as a task. */
  sampleFromCode(sizeWords: number): void {
    sampleBeforeAllocating(this.rt, sizeWords);
  }

  /** A primitive has just allocated past the trigger. */
  sampleFromPrimitive(sizeWords: number): void {
    const { pointer } = this.rt.nursery;
    const samples = 1 + samplesIn(this.sampler, (this.trigger - pointer) / WORD_BYTES - 1);
    this.renewTrigger();
    this.postpone(blockAt(pointer), samples, sizeWords, Source.Normal);
  }

  sampleMajor(block: Block): void {
    if (!this.isSampling) return;
    const sizeWords = this.rt.memory.sizeOf(block);
    this.postpone(block, samplesIn(this.sampler, sizeWords + 1), sizeWords, Source.Normal);
  }

  /** The memory that a custom block holds outside the heap is sampled as well. */
  sampleCustom(block: Block, outsideBytes: number): void {
    if (!this.isSampling) return;
    const words = Math.floor(outsideBytes / WORD_BYTES);
    this.postpone(block, samplesIn(this.sampler, words), words, Source.Custom);
  }

  sampleUnmarshalled(start: Slot, end: Slot): void {
    if (!this.isSampling) return;
    const { memory } = this.rt;
    let callStack = NULL;
    for (let block = blockAt(start); ; block = memory.nextInMemory(block)) {
      const sampleEnd = headerSlot(block) + nextGap(this.sampler) * WORD_BYTES;
      if (sampleEnd > end) break;
      while (headerSlot(memory.nextInMemory(block)) < sampleEnd) block = memory.nextInMemory(block);
      callStack ||= this.captureCallStack(false);
      const wordsAfter = (headerSlot(memory.nextInMemory(block)) - sampleEnd) / WORD_BYTES;
      const samples = 1 + samplesIn(this.sampler, wordsAfter);
      this.addFresh(block, samples, memory.sizeOf(block), Source.Marshal, callStack);
    }
    this.requestCallbacks();
  }

  /** Inside a primitive nothing may move, so the array goes straight to the major heap. */
  captureCallStack(mayCollect: boolean): Block {
    const { alloc, backtrace, memory } = this.rt;
    const pcs = backtrace.callStack(this.maxFrames);
    if (pcs.length === 0) return atom(Tag.Tuple);
    const array = mayCollect
      ? alloc.block(pcs.length, Tag.Tuple)
      : this.rt.collector.allocateLarge(pcs.length, Tag.Tuple);
    if (array === NULL) return atom(Tag.Tuple);
    pcs.forEach((pc, index) => memory.setField(array, index, backtrace.slotValue(pc)));
    if (!mayCollect) alloc.announceLater(array);
    return array;
  }

  addFresh(block: Value, samples: number, sizeWords: number, source: Source, data: Value): Sample {
    const entry = { ...newSample(this.rt, block, samples, sizeWords, source), data };
    this.fresh.push(entry);
    return entry;
  }

  private postpone(block: Block, samples: number, sizeWords: number, source: Source): void {
    if (samples === 0) return;
    this.addFresh(block, samples, sizeWords, source, this.captureCallStack(false));
    this.requestCallbacks();
  }

  // For the collector

  visitYoungRoots(visit: RootVisitor): void {
    for (const entry of this.maybeYoung()) visitData(this.rt, entry, visit);
  }

  visitRoots(visit: RootVisitor): void {
    for (const entry of this.all()) visitData(this.rt, entry, visit);
  }

  visitTrackedBlocks(visit: RootVisitor): void {
    for (const entry of this.all()) {
      entry.block = this.rt.roots.visitValue(entry.block, RootKind.Memprof, visit);
    }
  }

  settleYoungBlocks(copyOf: (young: Block) => Block): void {
    const { nursery } = this.rt;
    if (this.firstOwed > this.firstYoung) {
      this.firstOwed = this.firstYoung;
      this.requestCallbacks();
    }
    for (const entry of this.maybeYoung()) {
      if (nursery.holds(entry.block)) noteLeavingNursery(entry, copyOf(entry.block));
    }
    this.firstYoung = this.tracked.length;
  }

  settleOldBlocks(isDead: (block: Block) => boolean): void {
    const { nursery } = this.rt;
    for (const entry of this.all()) {
      if (!isBlock(entry.block) || nursery.contains(entry.block)) continue;
      if (!isDead(entry.block)) continue;
      entry.block = UNIT;
      entry.owesDeath = true;
    }
    this.firstOwed = 0;
    this.requestCallbacks();
  }

  private parkedFresh(): Sample[] {
    return [...this.parked.values()].flatMap(({ fresh }) => fresh);
  }

  private all(): Sample[] {
    return this.from(0);
  }

  private maybeYoung(): Sample[] {
    return this.from(this.firstYoung);
  }

  /** The tracked ones from this index on, and all that are fresh. Usually there are none. */
  private from(index: number): Sample[] {
    const { fresh, parked, tracked } = this;
    if (index >= tracked.length && fresh.length === 0 && parked.size === 0) return [];
    return tracked.slice(index).concat(fresh, this.parkedFresh());
  }

  private requestCallbacks(): void {
    if (this.owesCallbacks) this.rt.safePoints.requestAction();
  }
}
