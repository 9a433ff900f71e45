import type { Collector, Request, Sequel } from '../../machine/collector';
import type { GcCall } from '../../machine/events';
import { Crash } from '../../machine/fail';
import type { GcStat } from '../../machine/statistics';
import {
  NULL,
  WORD_BYTES,
  type Address,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import type { CollectorMaker } from '../common/host';
import { endDomain } from './domain-end';
import { MinorReason, Ocaml5Event } from './events';
import { chargeOutside, watchYoungCustom } from './outside-charge';
import { Ocaml5Parts } from './parts';
import { nextRound, serve } from './requests';
import { finalCounters, liveStatistics, sampledStatistics } from './statistics';
import { createHeaps } from './tuning';
import { addEntry } from './young-tables';

/**
 * OCaml 5.3's collector. Each domain has a minor heap, and all stop to have those copied into one
 * major heap of pools. That is marked and swept a slice at a time, by each domain for itself, and
 * its blocks move only if the program asks. This file only routes the machine's calls;
 * `scheduler.ts` is the place to start reading, and then `cycle.ts`.
 */
export class Ocaml5 extends Ocaml5Parts implements Collector {
  readonly takesEveryTurn = true;

  createHeaps(): void {
    createHeaps(this);
  }

  noteStartUp(what: 'atoms' | 'globals'): void {
    if (what !== 'globals') return;
    this.scheduler.collectMinorNow(MinorReason.Requested);
    // What that has deferred waits until the first primitive returns.
    this.safePoints.actionPending = false;
  }

  contains(address: Address): boolean {
    return this.minor.contains(address) || this.heap.contains(address);
  }

  // Allocating and storing

  allocate(sizeWords: number, tag: number): Block {
    return this.scheduler.admits(sizeWords) ? this.minor.take(sizeWords, tag) : NULL;
  }

  makeRoom(sizeWords: number): void {
    this.scheduler.collectForRoom(sizeWords);
  }

  allocateLarge(sizeWords: number, tag: number): Block {
    const block = this.allocateUnmarshalled(sizeWords, tag);
    this.scheduler.noteDirectAllocation();
    return block;
  }

  allocateUnmarshalled(sizeWords: number, tag: number): Block {
    const domain = this.domains.running;
    const block = this.heap.allocate(domain.heap, sizeWords, tag);
    if (block === NULL) return NULL;
    domain.recentWords += sizeWords + 1;
    domain.directWords += sizeWords + 1;
    return block;
  }

  truncate(): void {
    throw new Crash('OCaml 5 cannot truncate a block: its slot has one size.');
  }

  chargeOutside(outsideBytes: number, make: (skipsNursery?: boolean) => Slot): void {
    chargeOutside(this, outsideBytes, make);
  }

  watchCustom(block: Block): void {
    watchYoungCustom(this, block, 0);
  }

  store(slot: Slot, low: Value, high: number): void {
    this.barrier.write(slot, low, high);
  }

  readonly rememberEvent = Ocaml5Event.Remember;

  get rememberedRoom(): number {
    const { count, limit } = this.domains.running.rememberedSet;
    return limit - count;
  }

  remember(slot: Slot): void {
    addEntry(this, this.domains.running.rememberedSet, slot);
  }

  /** Its stacks are about to run, and change with no barrier. */
  continuationUsed(continuation: Block): void {
    this.barrier.keep(continuation, continuation);
  }

  // Domains

  startDomain(id: number): boolean {
    return this.domains.start(id);
  }

  enterDomain(id: number): void {
    this.domains.enter(id);
  }

  endDomain(id: number): void {
    endDomain(this, this.domains.withId(id));
  }

  // Collecting

  get wantsTurn(): boolean {
    return this.safePoints.isUrgent;
  }

  takeTurn(): void {
    this.scheduler.takeTurn();
  }

  stress(): void {
    this.scheduler.stress();
  }

  evacuateNursery(): void {
    this.eventLog.count('force_minor_make_vect');
    this.scheduler.collectMinorNow(MinorReason.LargeArray);
  }

  collect(request: Request): Sequel {
    return serve(this, request);
  }

  collectRound(call: GcCall, round: number, raised: boolean): Sequel {
    return nextRound(this, call, round, raised);
  }

  // Counting

  statistics(_census: boolean, blank?: GcStat): GcStat {
    return liveStatistics(this, blank);
  }

  sampledStatistics(blank: GcStat): GcStat {
    return sampledStatistics(this, blank);
  }

  ownCounters(stat: GcStat): GcStat {
    const { counts, recentWords } = this.domains.running;
    stat.minorWords = this.allocatedWords;
    stat.promotedWords = counts.promotedWords;
    stat.majorWords = counts.majorWords + recentWords;
    return stat;
  }

  finalCounters(): Record<string, number> {
    return finalCounters(this);
  }

  get allocatedWords(): number {
    return this.domains.running.counts.minorWords + this.minor.usedWords;
  }

  get roomWords(): number {
    return (this.minor.pointer - this.minor.start) / WORD_BYTES;
  }
}

export const ocaml5: CollectorMaker = (host) => new Ocaml5(host);
