import type { Collector, Request, Sequel } from '../../machine/collector';
import type { Control } from '../../machine/control';
import type { GcCall } from '../../machine/events';
import type { GcStat } from '../../machine/statistics';
import { Fixed } from '../../memory/layout';
import { cutOffEnd } from '../../memory/truncate';
import {
  Colour,
  NULL,
  WORD_BYTES,
  type Address,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import type { CollectorMaker } from '../common/host';
import { MinorReason, Ocaml4Event } from './events';
import { chargeOutside } from './outside-charge';
import { millionths } from './pacing';
import { Ocaml4Parts } from './parts';
import { secondCycle, serve } from './requests';
import { quickStatistics, statistics } from './statistics';
import { createHeaps } from './tuning';

/**
 * OCaml 4.14's collector: a copying minor collection of the nursery, into a major heap that is
 * marked and swept a slice at a time, and now and then compacted. This file only routes the
 * machine's calls; `scheduler.ts` is the place to start reading.
 */
export class Ocaml4 extends Ocaml4Parts implements Collector {
  createHeaps(heapWords: number | undefined, wanted: Control): void {
    createHeaps(this, heapWords, wanted);
  }

  noteStartUp(what: 'atoms' | 'globals'): void {
    if (what === 'atoms') this.major.pageTable.countOtherPages(1);
    // Minor collections do not look at this root, so the table must start out old.
    else this.minorCollector.promoteFrom(Fixed.GlobalData);
  }

  contains(address: Address): boolean {
    return this.minor.contains(address) || this.major.contains(address);
  }

  // Allocating and storing

  allocate(sizeWords: number, tag: number): Block {
    return this.minor.hasRoomFor(sizeWords) ? this.minor.take(sizeWords, tag) : NULL;
  }

  makeRoom(): void {
    this.scheduler.collectForRoom();
  }

  allocateLarge(sizeWords: number, tag: number): Block {
    return this.major.allocate(sizeWords, tag);
  }

  /** The cut-off end becomes a block of its own. In the major heap it is black, to outlast a sweep. */
  truncate(block: Block, sizeWords: number): void {
    cutOffEnd(
      this.memory,
      block,
      sizeWords,
      this.minor.contains(block) ? Colour.White : Colour.Black,
    );
  }

  chargeOutside(outsideBytes: number, make: () => Slot): void {
    chargeOutside(this, outsideBytes, make);
  }

  watchCustom(block: Block): void {
    this.youngTables.customBlocks.add(block, 0, 1);
  }

  store(slot: Slot, low: Value, high: number): void {
    this.barrier.write(slot, low, high);
  }

  readonly rememberEvent = Ocaml4Event.Remember;

  get rememberedRoom(): number {
    return this.youngTables.rememberedSet.room;
  }

  remember(slot: Slot): void {
    this.youngTables.rememberedSet.add(slot);
  }

  // Collecting

  get wantsTurn(): boolean {
    return this.scheduler.minorRequested || this.scheduler.sliceRequested;
  }

  takeTurn(): void {
    this.scheduler.collect();
  }

  stress(): void {
    this.scheduler.stress();
  }

  evacuateNursery(): void {
    this.eventLog.count('force_minor/make_vect');
    this.scheduler.collectMinorNow(MinorReason.LargeArray);
  }

  collect(request: Request): Sequel {
    return serve(this, request);
  }

  collectAgain(call: GcCall): void {
    secondCycle(this, call);
  }

  // Counting

  statistics(census: boolean, blank?: GcStat): GcStat {
    return census ? statistics(this, blank) : quickStatistics(this, blank);
  }

  get allocatedWords(): number {
    return this.counters.minorWords + this.minor.usedWords;
  }

  get roomWords(): number {
    return (this.minor.pointer - this.minor.start) / WORD_BYTES;
  }

  credit(): number {
    return millionths(this.pacer.credit);
  }

  bucket(ahead: number): number {
    return millionths(this.pacer.bucketAhead(ahead));
  }
}

export const ocaml4: CollectorMaker = (host) => new Ocaml4(host);
