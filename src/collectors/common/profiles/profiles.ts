import type { Core } from '../../../machine/core';
import { RootKind } from '../../../machine/events';
import type { RootVisitor } from '../../../machine/roots';
import {
  NULL,
  UNIT,
  WORD_BYTES,
  blockAt,
  isBlock,
  type Address,
  type Block,
  type Slot,
  type Value,
} from '../../../memory/value';
import { nextGap, samplesIn, startSampling } from '../sampler';
import { Source, newSample, noteLeavingNursery, visitData, type Profiler } from '../samples';
import { runCallbacks, sampleBeforeAllocating, type ProfileContext } from './callbacks';
import {
  currentLedgersOf,
  deskOfThread,
  ledgersOf,
  newDomainDesk,
  setAside,
  tidyLeftovers,
  type DomainDesk,
  type ThreadDesk,
} from './desk';
import {
  Status,
  isOpen,
  mayOweCallbacks,
  moveEntries,
  review,
  type Entry,
  type Ledger,
  type Terms,
} from './ledger';

type Parts = ProfileContext & Pick<Core, 'safePoints'>;

/**
 * 5.3's `Gc.Memprof`. Blocks are picked as in 4.14, but under a profile, which is a value. A domain
 * has one profile at a time, and hands it on to the domains that it spawns. Stopping a profile ends
 * its sampling; its blocks are followed until it is discarded, even if another has started.
 *
 * Each domain has its own random numbers. A new gap to the next young sample is drawn after every
 * sample, minor collection and run of callbacks, and when threads switch.
 *
 * This file notices what happens to blocks, and `callbacks.ts` tells the program.
 */
export class Profiles implements Profiler {
  trigger: Address = 0;
  /** Those of the running domain and thread. */
  desk: DomainDesk = newDomainDesk(0);
  thread: ThreadDesk = deskOfThread(this.desk, 0);
  private desks = new Map<number, DomainDesk>([[0, this.desk]]);
  /** The leftovers of domains that have ended, until another takes them. */
  private abandoned: Ledger[] = [];
  /** Until then there is nothing for a collector to look at. */
  private hasEverStarted = false;

  constructor(private readonly rt: Parts) {}

  get started(): boolean {
    return this.openLedgers().some(
      ({ terms, entries }) => terms!.status === Status.Sampling || entries.length > 0,
    );
  }

  get suspended(): boolean {
    return this.thread.suspended;
  }

  get fresh(): Entry[] {
    return this.entries().filter((entry) => !entry.isAnnounced || entry.isUnborn);
  }

  get tracked(): Entry[] {
    return this.entries().filter((entry) => entry.isAnnounced && !entry.isUnborn);
  }

  get profiles(): Block[] {
    return [...new Set(this.openLedgers().map(({ profile }) => profile))];
  }

  // For the primitives

  /** Those of the running thread's profile, if that has not been stopped. */
  activeTerms(): Terms | null {
    const { ledger } = this.thread;
    return review(ledger) && ledger.terms!.status === Status.Sampling ? ledger.terms : null;
  }

  /** `setAside` has emptied the domain's ledgers. */
  begin(profile: Block, terms: Terms): void {
    this.hasEverStarted = true;
    for (const ledger of currentLedgersOf(this.desk)) Object.assign(ledger, { profile, terms });
    startSampling(this.desk.sampler, terms.rate);
    this.renewTrigger();
    tidyLeftovers(this.desk);
    this.requestCallbacks(this.desk);
  }

  discard(profile: Block): void {
    const ledger = this.openLedgers().find((other) => other.profile === profile);
    if (ledger !== undefined) ledger.terms!.status = Status.Discarded;
  }

  // Domains and threads

  /** Called by the domain that spawns it. Its seed is the lowest number that no other has. */
  startDomain(domain: number): void {
    const seeds = new Set([...this.desks.values()].map(({ sampler }) => sampler.streams.seed));
    let seed = 0;
    while (seeds.has(seed)) seed++;
    const desk = newDomainDesk(seed, this.desk);
    this.desks.set(domain, desk);
    startSampling(desk.sampler, desk.ledger.terms?.rate ?? 0);
  }

  endDomain(domain: number): void {
    const desk = this.desks.get(domain)!;
    setAside(desk);
    this.abandoned.unshift(...desk.leftovers);
    this.desks.delete(domain);
  }

  enterThread(thread: number, domain: number): void {
    const desk = this.desks.get(domain)!;
    const isSameDomain = desk === this.desk;
    this.desk.trigger = this.trigger;
    this.desk = desk;
    this.thread = deskOfThread(desk, thread);
    this.trigger = desk.trigger;
    if (!this.isSampling) this.trigger = NULL;
    else if (isSameDomain || this.trigger === NULL) this.renewTrigger();
    this.rt.safePoints.updateLimit();
    this.requestCallbacks(desk);
  }

  endThread(thread: number, domain: number): void {
    const desk = this.desks.get(domain)!;
    const ended = deskOfThread(desk, thread);
    moveEntries(ended.ledger, desk.ledger);
    desk.threads = desk.threads.filter((other) => other !== ended);
  }

  // Callbacks

  setSuspended(suspended: boolean): void {
    this.thread.suspended = suspended;
    this.requestCallbacks(this.desk);
    this.renewTrigger();
  }

  scheduleCalls(): void {
    if (this.hasEverStarted) this.rt.agenda.push(runCallbacks);
  }

  adoptAbandoned(desk: DomainDesk): void {
    desk.leftovers.push(...this.abandoned.splice(0));
  }

  /** A domain that is not running looks for itself when it next does. */
  private requestCallbacks(desk: DomainDesk): void {
    if (desk !== this.desk || this.thread.suspended) return;
    desk.owesCallbacks =
      mayOweCallbacks(desk.ledger) || this.thread.ledger.entries.length > 0 || desk.leftoversOwe;
    if (!desk.owesCallbacks) return;
    const { nursery, safePoints } = this.rt;
    if (!nursery.isOpen) safePoints.requestAction();
    else if (!safePoints.actionPending) safePoints.deferAction();
  }

  // Sampling

  private get isSampling(): boolean {
    return this.hasEverStarted && !this.thread.suspended && (this.activeTerms()?.rate ?? 0) > 0;
  }

  renewTrigger(): void {
    const { nursery, safePoints } = this.rt;
    const gapBytes = this.isSampling ? nextGap(this.desk.sampler) * WORD_BYTES : Infinity;
    const fits = gapBytes < nursery.pointer - nursery.start;
    this.trigger = fits ? (nursery.pointer - gapBytes + WORD_BYTES) | 0 : nursery.start;
    if (nursery.isOpen) safePoints.deferIfPossible();
    safePoints.updateLimit();
  }

  sampleFromCode(sizeWords: number): void {
    sampleBeforeAllocating(this.rt, sizeWords);
  }

  sampleFromPrimitive(sizeWords: number): void {
    const { pointer } = this.rt.nursery;
    if (this.isSampling) {
      const samples = 1 + samplesIn(this.desk.sampler, (this.trigger - pointer) / WORD_BYTES - 1);
      this.postpone(blockAt(pointer), samples, sizeWords, Source.Normal);
    }
    this.renewTrigger();
  }

  sampleMajor(block: Block): void {
    if (this.isSampling) this.sampleWhole(block, Source.Normal);
  }

  sampleCustom(block: Block, outsideBytes: number): void {
    if (!this.isSampling) return;
    const words = Math.ceil(outsideBytes / WORD_BYTES);
    this.postpone(block, samplesIn(this.desk.sampler, words), words, Source.Custom);
  }

  sampleUnmarshalled(start: Slot, end: Slot): void {
    if (!this.isSampling) return;
    for (let block = blockAt(start); block < end; block = this.rt.memory.nextInMemory(block)) {
      this.sampleWhole(block, Source.Marshal);
    }
  }

  /** The running thread's call stack, as deep as its profile asks. */
  callStack(): number[] {
    return this.rt.backtrace.callStack(this.desk.ledger.terms?.maxFrames ?? 0);
  }

  /** `block` is `UNIT` if it is yet to be made. */
  addEntry(block: Value, samples: number, sizeWords: number, source: Source): Entry {
    const entry = Object.assign(newSample(this.rt, block, samples, sizeWords, source), {
      savedStack: null,
      isAnnounced: false,
      isUnborn: block === UNIT,
    });
    this.thread.ledger.entries.push(entry);
    return entry;
  }

  private sampleWhole(block: Block, source: Source): void {
    const sizeWords = this.rt.memory.sizeOf(block);
    this.postpone(block, samplesIn(this.desk.sampler, sizeWords + 1), sizeWords, source);
  }

  private postpone(block: Block, samples: number, sizeWords: number, source: Source): void {
    if (samples === 0) return;
    this.addEntry(block, samples, sizeWords, source).savedStack = this.callStack();
    this.requestCallbacks(this.desk);
  }

  // For the collector

  visitYoungRoots(visit: RootVisitor): void {
    for (const { entries, firstYoung } of this.openLedgers()) {
      for (const entry of entries.slice(firstYoung)) visitData(this.rt, entry, visit);
    }
  }

  visitRoots(visit: RootVisitor): void {
    for (const ledger of this.openLedgers()) {
      for (const entry of ledger.entries) visitData(this.rt, entry, visit);
      ledger.profile = this.rt.roots.visitValue(ledger.profile, RootKind.Memprof, visit);
    }
  }

  visitTrackedBlocks(visit: RootVisitor): void {
    for (const entry of this.entries()) {
      entry.block = this.rt.roots.visitValue(entry.block, RootKind.Memprof, visit);
    }
  }

  settleYoungBlocks(copyOf: (young: Block) => Block): void {
    for (const desk of this.desks.values()) desk.trigger = NULL;
    this.settle(true, (entry) => {
      if (!this.rt.nursery.holds(entry.block)) return false;
      noteLeavingNursery(entry, copyOf(entry.block));
      return true;
    });
  }

  settleOldBlocks(isDead: (block: Block) => boolean): void {
    this.settle(false, (entry) => {
      const { block } = entry;
      if (!isBlock(block) || this.rt.nursery.contains(block) || !isDead(block)) return false;
      entry.block = UNIT;
      return (entry.owesDeath = true);
    });
  }

  /** `update` says whether the entry is now owed a callback. */
  private settle(youngOnly: boolean, update: (entry: Entry) => boolean): void {
    if (!this.hasEverStarted) return;
    for (const desk of this.desks.values()) {
      this.adoptAbandoned(desk);
      for (const ledger of ledgersOf(desk).filter(review)) {
        const { entries } = ledger;
        for (let index = youngOnly ? ledger.firstYoung : 0; index < entries.length; index++) {
          if (update(entries[index])) ledger.firstOwed = Math.min(ledger.firstOwed, index);
        }
        if (youngOnly) ledger.firstYoung = entries.length;
      }
      tidyLeftovers(desk);
      this.requestCallbacks(desk);
    }
  }

  private openLedgers(): Ledger[] {
    if (!this.hasEverStarted) return [];
    return [...this.desks.values()].flatMap(ledgersOf).concat(this.abandoned).filter(isOpen);
  }

  private entries(): Entry[] {
    return this.openLedgers().flatMap(({ entries }) => entries);
  }
}
