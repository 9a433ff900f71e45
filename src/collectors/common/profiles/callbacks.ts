/**
 * Calling the trackers of 5.3's profiles. These are tasks on the machine's agenda.
 *
 * A ledger is worked through from its first entry that may be owed anything. An entry hears of its
 * allocation, its promotion and its death in that order, and is dropped as soon as a callback
 * returns `None` or raises. A callback may do anything: collect, stop or discard the profile, start
 * another, or let another thread run. So nothing is assumed to be as it was when one returns.
 */
import type { Agenda } from '../../../machine/agenda';
import type { Core } from '../../../machine/core';
import { MemprofCallback } from '../../../machine/events';
import { Tag, UNIT, WORD_BYTES, type Block, type Slot } from '../../../memory/value';
import { samplesFromTrigger } from '../sampler';
import { Source, callWithData, describeAllocation, keepResult } from '../samples';
import { ledgersOf, tidyLeftovers } from './desk';
import {
  ProfileField,
  Status,
  closeGaps,
  dropAt,
  giveUpUnborn,
  mayOweCallbacks,
  moveEntries,
  review,
  type Entry,
  type Ledger,
} from './ledger';
import type { Profiles } from './profiles';

type Used =
  | 'alloc'
  | 'backtrace'
  | 'collector'
  | 'machine'
  | 'memory'
  | 'nursery'
  | 'report'
  | 'roots'
  | 'stack';

export interface ProfileContext extends Pick<Core, Used> {
  readonly agenda: Agenda<ProfileContext>;
  readonly memprof: Profiles;
}

/** At a safe point: the domain's ledger, then the thread's, which joins it, then the leftovers. */
export function runCallbacks(rt: ProfileContext): void {
  const { agenda, memprof } = rt;
  const { desk, thread } = memprof;
  if (thread.suspended || !desk.owesCallbacks) return;
  memprof.adoptAbandoned(desk);
  memprof.setSuspended(true);
  agenda.pushCleanup(finishCallbacks);
  agenda.push(workThroughLeftovers, null);
  agenda.push(handToDomain);
  agenda.push(workThrough, thread.ledger);
  workThrough(rt, desk.ledger);
}

function handToDomain({ memprof }: ProfileContext): void {
  moveEntries(memprof.thread.ledger, memprof.desk.ledger);
}

function workThroughLeftovers(rt: ProfileContext, previous: Ledger | null): void {
  const { leftovers } = rt.memprof.desk;
  const rest = leftovers.slice(previous === null ? 0 : leftovers.indexOf(previous) + 1);
  const ledger = rest.find((other) => review(other) && mayOweCallbacks(other));
  if (ledger === undefined) return;
  rt.agenda.push(workThroughLeftovers, ledger);
  workThrough(rt, ledger);
}

function finishCallbacks({ memprof }: ProfileContext): void {
  tidyLeftovers(memprof.desk);
  memprof.setSuspended(false);
}

/**
 * OCaml code is about to allocate a sampled block. The callback comes before the allocation, since
 * it may collect, and a block with no fields yet could not survive that.
 */
export function sampleBeforeAllocating(rt: ProfileContext, sizeWords: number): void {
  const { memprof, nursery } = rt;
  const { ledger } = memprof.thread;
  const wordsLeft = sizeWords + 1 - (nursery.pointer - memprof.trigger) / WORD_BYTES;
  rt.agenda.pushCleanup(allocateSampled, { sizeWords, held: rt.roots.hold(profileOf(ledger)) });
  memprof.setSuspended(true);
  const samples = samplesFromTrigger(memprof.desk.sampler, wordsLeft);
  const callStack = allocateCallStack(rt, memprof.callStack());
  memprof.addEntry(UNIT, samples, sizeWords, Source.Normal).data = callStack;
  workThrough(rt, ledger);
}

const profileOf = (ledger: Ledger): Block => (review(ledger) ? ledger.profile : UNIT);

function allocateSampled(
  rt: ProfileContext,
  { sizeWords, held }: { sizeWords: number; held: Slot },
): void {
  const { alloc, memprof, nursery } = rt;
  const { ledger } = memprof.thread;
  if (rt.agenda.raised) {
    giveUpUnborn(ledger);
  } else {
    while (!nursery.hasRoomFor(sizeWords)) rt.collector.makeRoom(sizeWords);
    alloc.awaited = nursery.take(sizeWords, Tag.Tuple);
    const index = ledger.entries.findIndex(({ isUnborn }) => isUnborn);
    if (index >= 0) {
      Object.assign(ledger.entries[index], { block: alloc.awaited, isUnborn: false });
      ledger.firstYoung = Math.min(ledger.firstYoung, index);
    }
    handToDomain(rt);
  }
  rt.roots.release(held);
  memprof.setSuspended(false);
}

function allocateCallStack({ alloc, backtrace, memory }: ProfileContext, pcs: number[]): Block {
  const array = alloc.block(pcs.length, Tag.Tuple);
  pcs.forEach((pc, index) => memory.setField(array, index, backtrace.slotValue(pc)));
  return array;
}

/** Makes every callback that the ledger's entries are owed. */
export function workThrough(rt: ProfileContext, ledger: Ledger): void {
  rt.agenda.pushCleanup(tidy, ledger);
  callNext(rt, ledger);
}

const tidy = (_: ProfileContext, ledger: Ledger): void => closeGaps(ledger);

function callNext(rt: ProfileContext, ledger: Ledger): void {
  for (; mayOweCallbacks(ledger) && review(ledger); ledger.firstOwed++) {
    const index = ledger.firstOwed;
    const entry = ledger.entries[index];
    if (entry.dropped || entry.isInCallback) continue;
    if (!entry.isAnnounced && ledger.terms!.status !== Status.Sampling) {
      dropAt(ledger, index);
    } else if (!entry.isAnnounced || entry.owesPromotion || entry.owesDeath) {
      rt.agenda.push(callNext, ledger);
      return call(rt, { ledger, index, entry }, prepareCall(rt, entry));
    }
  }
}

/** Picks the entry's next callback, which is then no longer owed. */
function prepareCall(rt: ProfileContext, entry: Entry): MemprofCallback {
  if (!entry.isAnnounced) {
    if (entry.savedStack !== null) entry.data = allocateCallStack(rt, entry.savedStack);
    entry.savedStack = null;
    return entry.bornYoung ? MemprofCallback.AllocMinor : MemprofCallback.AllocMajor;
  }
  if (entry.owesPromotion) {
    entry.owesPromotion = false;
    return MemprofCallback.Promote;
  }
  entry.owesDeath = false;
  const wasOld = entry.promoted || !entry.bornYoung;
  return wasOld ? MemprofCallback.DeallocMajor : MemprofCallback.DeallocMinor;
}

interface Place {
  ledger: Ledger;
  index: number;
  entry: Entry;
}

function call(rt: ProfileContext, place: Place, callback: MemprofCallback): void {
  const { ledger, index, entry } = place;
  if (!entry.isAnnounced) {
    ledger.firstYoung = Math.min(ledger.firstYoung, index);
    describeAllocation(rt, entry);
  }
  rt.alloc.announce();
  entry.isAnnounced = true;
  rt.agenda.pushCleanup(takeResult, place);
  const closure = rt.memory.field(ledger.profile, ProfileField.Callbacks + callback);
  callWithData(rt, entry, callback, closure);
}

function takeResult(rt: ProfileContext, before: Place): void {
  const { ledger, index, entry } = findAgain(rt, before);
  entry.isInCallback = false;
  if (!review(ledger)) {
    entry.block = UNIT;
    if (rt.agenda.raised && ledger.entries[index] === entry) dropAt(ledger, index);
  } else if (rt.agenda.raised || !keepResult(rt, entry)) {
    dropAt(ledger, index);
  } else {
    if (rt.nursery.holds(entry.data)) ledger.firstYoung = Math.min(ledger.firstYoung, index);
    if (entry.owesPromotion || entry.owesDeath)
      ledger.firstOwed = Math.min(ledger.firstOwed, index);
  }
}

/** An entry is never dropped during its callback, and stays with its domain, but it may move. */
function findAgain({ memprof }: ProfileContext, place: Place): Place {
  const { entry } = place;
  if (place.ledger.entries[place.index] === entry) return place;
  const ledger = ledgersOf(memprof.desk).find(({ entries }) => entries.includes(entry))!;
  return { ledger, index: ledger.entries.indexOf(entry), entry };
}
