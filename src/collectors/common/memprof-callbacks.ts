/** Calling the program's `Gc.Memprof.tracker`. These are tasks on the machine's agenda. */
import { GcEvent, MemprofCallback } from '../../machine/events';
import { Fixed } from '../../memory/layout';
import { NULL, Tag, UNIT, WORD_BYTES, fieldSlot, isBlock } from '../../memory/value';
import type { TableContext } from './context';
import { Source, type Tracked } from './memprof';

type Parts = Pick<
  TableContext,
  | 'agenda'
  | 'alloc'
  | 'collector'
  | 'machine'
  | 'memory'
  | 'memprof'
  | 'nursery'
  | 'report'
  | 'stack'
>;

interface Call {
  entry: Tracked;
  generation: number;
}

/** At a safe point: first the allocations made by primitives, then promotions and deaths. */
export function runMemprofCallbacks(rt: Parts): void {
  if (!rt.memprof.owesCallbacks) return;
  rt.memprof.setSuspended(true);
  rt.agenda.pushCleanup(finishCallbacks);
  nextAllocation(rt, 0);
}

function nextAllocation(rt: Parts, index: number): void {
  const entry = rt.memprof.fresh[index];
  if (entry === undefined) return nextFate(rt);
  rt.agenda.push(nextAllocation, index + 1);
  rt.agenda.push(adopt, { entry, generation: rt.memprof.generation });
  callAllocation(rt, entry);
}

/** Moves an entry whose allocation callback wants to hear more to the tracked ones. */
function adopt({ memprof }: Parts, { entry, generation }: Call): void {
  if (entry.dropped || generation !== memprof.generation) return;
  memprof.tracked.push({ ...entry });
  drop(entry);
}

function nextFate(rt: Parts): void {
  const { memprof } = rt;
  for (; memprof.firstOwed < memprof.tracked.length; memprof.firstOwed++) {
    const entry = memprof.tracked[memprof.firstOwed];
    if (entry.dropped || !(entry.owesPromotion || entry.owesDeath)) continue;
    rt.agenda.push(nextFate);
    memprof.firstDropped = Math.min(memprof.firstDropped, memprof.firstOwed);
    if (entry.owesPromotion) {
      entry.owesPromotion = false;
      rt.agenda.push(noteYoungData, { entry, index: memprof.firstOwed });
      return call(rt, entry, MemprofCallback.Promote);
    }
    entry.owesDeath = false;
    const wasOld = entry.promoted || !entry.bornYoung;
    return call(rt, entry, wasOld ? MemprofCallback.DeallocMajor : MemprofCallback.DeallocMinor);
  }
}

function noteYoungData(rt: Parts, { entry, index }: { entry: Tracked; index: number }): void {
  const { memprof } = rt;
  if (memprof.tracked[index] !== entry) return;
  if (rt.nursery.holds(entry.data)) memprof.firstYoung = Math.min(memprof.firstYoung, index);
  if (entry.owesDeath) memprof.firstOwed = Math.min(memprof.firstOwed, index);
}

function finishCallbacks({ memprof }: Parts): void {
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

function finishFresh(memprof: TableContext['memprof']): void {
  memprof.fresh = memprof.fresh.filter((entry) => !entry.dropped);
  memprof.setSuspended(false);
}

/**
 * OCaml code is about to allocate a sampled block. The callback comes before the allocation, since
 * it may collect, and a block with no fields yet could not survive that.
 */
export function sampleBeforeAllocating(rt: Parts, sizeWords: number): void {
  const { memprof, nursery } = rt;
  let wordsLeft = sizeWords + 1 - (nursery.pointer - memprof.trigger) / WORD_BYTES;
  memprof.setSuspended(true);
  let samples = 0;
  for (; wordsLeft > 0; samples++) wordsLeft -= memprof.sampler.nextGap();
  const callStack = memprof.captureCallStack(true);
  const entry = memprof.addFresh(UNIT, samples, sizeWords, Source.Normal, callStack);
  const { generation } = memprof;
  rt.agenda.pushCleanup(allocateSampled, { entry, generation, rate: memprof.sampler.rate });
  callAllocation(rt, entry);
}

function allocateSampled(rt: Parts, sample: Call & { rate: number }): void {
  const { alloc, collector, memprof, nursery } = rt;
  const { entry, generation, rate } = sample;
  // Restarting at another rate costs the real runtime one random number.
  const { sampler } = memprof;
  if (generation !== memprof.generation && sampler.rate !== rate && sampler.rate > 0) {
    sampler.nextGap();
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

function callAllocation(rt: Parts, entry: Tracked): void {
  const { memory } = rt;
  const block = isBlock(entry.block) ? entry.block : NULL;
  rt.report(GcEvent.MemprofSample, block, entry.samples, entry.sizeWords);
  const record = rt.alloc.small(4, Tag.Tuple);
  [entry.samples, entry.sizeWords, entry.source].forEach((n, index) => {
    memory.storeInt(fieldSlot(record, index), n);
  });
  memory.setField(record, 3, entry.data);
  entry.data = record;
  call(rt, entry, entry.bornYoung ? MemprofCallback.AllocMinor : MemprofCallback.AllocMajor);
}

/** The callback is given the entry's data, and returns `Some` new data, or `None`. */
function call(rt: Parts, entry: Tracked, callback: MemprofCallback): void {
  const { machine, memory, memprof } = rt;
  rt.alloc.announce();
  rt.agenda.pushCleanup(takeResult, { entry, generation: memprof.generation });
  machine.callBack(memory.field(memory.load(Fixed.MemprofTracker), callback), [UNIT]);
  memory.storeHalves(rt.stack.pointer, entry.data, entry.dataHigh);
  entry.data = UNIT;
  rt.report(GcEvent.MemprofCall, callback, isBlock(entry.block) ? entry.block : NULL);
}

function takeResult(rt: Parts, { entry, generation }: Call): void {
  const { memory } = rt;
  const result = memory.load(Fixed.Accumulator);
  if (rt.agenda.raised || !isBlock(result) || generation !== rt.memprof.generation) {
    return drop(entry);
  }
  entry.data = memory.load(result);
  entry.dataHigh = memory.loadHigh(result);
}

function drop(entry: Tracked): void {
  entry.dropped = true;
  entry.data = entry.block = UNIT;
}
