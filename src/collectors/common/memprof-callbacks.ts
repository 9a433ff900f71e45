/** Calling the program's `Gc.Memprof.tracker`. These are tasks on the machine's agenda. */
import type { Agenda } from '../../machine/agenda';
import type { Core } from '../../machine/core';
import { MemprofCallback } from '../../machine/events';
import { Fixed } from '../../memory/layout';
import { Tag, UNIT, WORD_BYTES } from '../../memory/value';
import type { Memprof } from './memprof';
import { nextGap, samplesFromTrigger } from './sampler';
import { Source, callWithData, describeAllocation, drop, keepResult, type Sample } from './samples';

export interface MemprofContext extends Pick<
  Core,
  'alloc' | 'collector' | 'machine' | 'memory' | 'nursery' | 'report' | 'stack'
> {
  readonly agenda: Agenda<MemprofContext>;
  readonly memprof: Memprof;
}

interface Call {
  entry: Sample;
  generation: number;
}

/** At a safe point: first the allocations made by primitives, then promotions and deaths. */
export function runMemprofCallbacks(rt: MemprofContext): void {
  if (!rt.memprof.owesCallbacks) return;
  rt.memprof.setSuspended(true);
  rt.agenda.pushCleanup(finishCallbacks);
  nextAllocation(rt, 0);
}

function nextAllocation(rt: MemprofContext, index: number): void {
  const entry = rt.memprof.fresh[index];
  if (entry === undefined) return nextFate(rt);
  rt.agenda.push(nextAllocation, index + 1);
  rt.agenda.push(adopt, { entry, generation: rt.memprof.generation });
  callAllocation(rt, entry);
}

/** Moves an entry whose allocation callback wants to hear more to the tracked ones. */
function adopt({ memprof }: MemprofContext, { entry, generation }: Call): void {
  if (entry.dropped || generation !== memprof.generation) return;
  memprof.tracked.push({ ...entry });
  drop(entry);
}

function nextFate(rt: MemprofContext): void {
  const { memprof } = rt;
  for (; memprof.firstOwed < memprof.tracked.length; memprof.firstOwed++) {
    const entry = memprof.tracked[memprof.firstOwed];
    if (entry.dropped || entry.isInCallback || !(entry.owesPromotion || entry.owesDeath)) continue;
    rt.agenda.push(nextFate);
    memprof.firstDropped = Math.min(memprof.firstDropped, memprof.firstOwed);
    if (entry.owesPromotion) {
      entry.owesPromotion = false;
      rt.agenda.push(noteYoungData, { entry, place: memprof.firstOwed });
      return call(rt, entry, MemprofCallback.Promote);
    }
    entry.owesDeath = false;
    const wasOld = entry.promoted || !entry.bornYoung;
    return call(rt, entry, wasOld ? MemprofCallback.DeallocMajor : MemprofCallback.DeallocMinor);
  }
}

function noteYoungData(
  rt: MemprofContext,
  { entry, place }: { entry: Sample; place: number },
): void {
  const { memprof } = rt;
  // Another thread may have closed the gaps meanwhile.
  const index = memprof.tracked.lastIndexOf(entry, place);
  if (index < 0) return;
  if (rt.nursery.holds(entry.data)) memprof.firstYoung = Math.min(memprof.firstYoung, index);
  if (entry.owesDeath) memprof.firstOwed = Math.min(memprof.firstOwed, index);
}

function finishCallbacks({ memprof }: MemprofContext): void {
  const { firstOwed, firstYoung, tracked } = memprof;
  let kept = Math.min(memprof.firstDropped, tracked.length);
  for (let index = kept; index < tracked.length; index++) {
    if (!tracked[index].dropped) tracked[kept++] = tracked[index];
    if (index + 1 === firstOwed) memprof.firstOwed = kept;
    if (index + 1 === firstYoung) memprof.firstYoung = kept;
  }
  tracked.length = kept;
  memprof.firstDropped = Infinity;
  finishFresh(memprof);
}

function finishFresh(memprof: Memprof): void {
  memprof.fresh = memprof.fresh.filter((entry) => !entry.dropped);
  memprof.setSuspended(false);
}

/**
 * OCaml code is about to allocate a sampled block. The callback comes before the allocation, since
 * it may collect, and a block with no fields yet could not survive that.
 */
export function sampleBeforeAllocating(rt: MemprofContext, sizeWords: number): void {
  const { memprof, nursery } = rt;
  const wordsLeft = sizeWords + 1 - (nursery.pointer - memprof.trigger) / WORD_BYTES;
  memprof.setSuspended(true);
  const samples = samplesFromTrigger(memprof.sampler, wordsLeft);
  const callStack = memprof.captureCallStack(true);
  const entry = memprof.addFresh(UNIT, samples, sizeWords, Source.Normal, callStack);
  const { generation } = memprof;
  rt.agenda.pushCleanup(allocateSampled, { entry, generation, rate: memprof.sampler.rate });
  callAllocation(rt, entry);
}

function allocateSampled(rt: MemprofContext, sample: Call & { rate: number }): void {
  const { alloc, collector, memprof, nursery } = rt;
  const { entry, generation, rate } = sample;
  // Restarting at another rate costs the real runtime one random number.
  const { sampler } = memprof;
  if (generation !== memprof.generation && sampler.rate !== rate && sampler.rate > 0) {
    nextGap(sampler);
  }
  if (!rt.agenda.raised) {
    if (!nursery.hasRoomFor(entry.sizeWords)) collector.makeRoom(entry.sizeWords);
    alloc.awaited = nursery.take(entry.sizeWords, Tag.Tuple);
    const wasUpToDate = memprof.firstOwed === memprof.tracked.length;
    if (!entry.dropped) entry.block = alloc.awaited;
    adopt(rt, sample);
    if (wasUpToDate) memprof.firstOwed = memprof.tracked.length;
  }
  finishFresh(memprof);
}

function callAllocation(rt: MemprofContext, entry: Sample): void {
  describeAllocation(rt, entry);
  call(rt, entry, entry.bornYoung ? MemprofCallback.AllocMinor : MemprofCallback.AllocMajor);
}

function call(rt: MemprofContext, entry: Sample, callback: MemprofCallback): void {
  const { memory, memprof } = rt;
  rt.alloc.announce();
  rt.agenda.pushCleanup(takeResult, { entry, generation: memprof.generation });
  callWithData(rt, entry, callback, memory.field(memory.load(Fixed.MemprofTracker), callback));
}

function takeResult(rt: MemprofContext, { entry, generation }: Call): void {
  entry.isInCallback = false;
  if (rt.agenda.raised || generation !== rt.memprof.generation || !keepResult(rt, entry))
    drop(entry);
}
