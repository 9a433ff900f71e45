import { Sequel, type Collector, type Request, type WeakCells } from '../../machine/collector';
import { normalise, unsigned } from '../../machine/control';
import { GcCall, GcEvent } from '../../machine/events';
import { Crash, outOfMemory } from '../../machine/fail';
import { zeroStat, type Census, type GcStat } from '../../machine/statistics';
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
import type { CollectorHost } from '../common/host';
import { TEXTBOOK_ABOUT } from './about';
import { checkSpace, takeCensus } from './census';
import { Reason, TextbookEvent } from './events';
import type { Chunk, Space } from './space';
import { PlainWeakCells } from './weak-cells';

/** A heap that cannot grow is given up on when less than this share of it is free. */
const HOPELESS_SHARE = 1 / 32;

/**
 * What the textbook collectors have in common: when to collect, how far to grow, and what to make
 * of `Gc`'s functions. There is no nursery, so every allocation comes to `allocate`.
 *
 * A collection starts when a block does not fit. After it the heap grows, if need be, until its
 * free words are `space_overhead` per cent of those in use.
 */
export abstract class TextbookCollector implements Collector {
  allocatedWords = 0;
  collections = 0;
  forcedCollections = 0;
  compactions = 0;
  topHeapWords = 0;
  /** Why the collector wants a turn, or null. */
  protected due: Reason | null = null;
  /** Taken outside the heap by custom blocks since the last collection. */
  private outsideBytes = 0;
  /** Room was made for the program, and it is yet to use it. */
  private isWaitingForRoom = false;
  readonly weak: WeakCells;

  constructor(readonly host: CollectorHost) {
    this.weak = new PlainWeakCells(host);
  }

  // What each collector says for itself

  /** Where new blocks go. A free block in it is blue. */
  abstract readonly space: Space;
  /** The words of `space` that hold no block. */
  abstract readonly roomWords: number;
  /** Starts again, empty, with this much memory in all. False if there is not so much. */
  protected abstract reset(heapWords: number): boolean;
  protected abstract hasRoomFor(sizeWords: number): boolean;
  /** Room for a block, with its header set; or `NULL`. */
  protected abstract place(sizeWords: number, tag: number): Block;

  /** Frees all the garbage that this collector can find, with the program stopped. */
  protected abstract collectGarbage(): void;

  /** `space` has a new, empty chunk. */
  protected useChunk?(chunk: Chunk): void;

  protected addChunk(words: number): Chunk | null {
    return this.space.add(words);
  }

  /** All the memory that it holds. */
  get heapWords(): number {
    return this.space.sizeWords;
  }

  get usedWords(): number {
    return this.space.sizeWords - this.roomWords;
  }

  // The contract

  createHeaps(givenWords: number | undefined): void {
    const range = TEXTBOOK_ABOUT.heapWords[this.host.scale.name];
    this.allocatedWords =
      this.collections =
      this.forcedCollections =
      this.compactions =
      this.outsideBytes =
        0;
    this.due = null;
    this.isWaitingForRoom = false;
    this.host.memory.store(Fixed.EphemeronList, NULL);
    if (!this.reset(Math.max(givenWords ?? range.default, range.min))) {
      throw new Crash('There is not enough memory for the initial heap.');
    }
    this.topHeapWords = this.heapWords;
  }

  contains(address: Address): boolean {
    return this.space.contains(address);
  }

  allocate(sizeWords: number, tag: number): Block {
    const block = this.place(sizeWords, tag);
    if (block === NULL) return NULL;
    this.allocatedWords += sizeWords + 1;
    if (this.isWaitingForRoom && !this.isInFinaliser) this.isWaitingForRoom = false;
    return block;
  }

  allocateLarge(sizeWords: number, tag: number): Block {
    if (!this.hasRoomFor(sizeWords) && !this.grow(sizeWords + 1, sizeWords)) return NULL;
    const block = this.place(sizeWords, tag);
    this.allocatedWords += sizeWords + 1;
    return block;
  }

  makeRoom(sizeWords: number): void {
    // Finalisers have used up what the last collection freed. Another would only call more of them.
    const isStarved = this.isWaitingForRoom && !this.isInFinaliser;
    if (!this.isInFinaliser) this.isWaitingForRoom = true;
    if (!isStarved) this.runCollection(Reason.Full, sizeWords);
    this.ensureRoom(sizeWords);
  }

  store(slot: Slot, low: Value, high: number): void {
    const { host } = this;
    const old = host.memory.load(slot);
    host.memory.storeHalves(slot, low, high);
    host.report(GcEvent.Write, slot, old);
  }

  /** The cut-off end becomes a block that nothing points to. */
  truncate(block: Block, sizeWords: number): void {
    const { memory } = this.host;
    const colour = memory.colourOf(block);
    cutOffEnd(memory, block, sizeWords, colour === Colour.Grey ? Colour.White : colour);
  }

  /** As much memory outside the heap as the heap has itself is worth a collection. */
  chargeOutside(outsideBytes: number, make: () => Slot): void {
    make();
    // The exit makes a block for each channel, and owes no collection for their buffers.
    if (this.host.exit.cause === null) this.outsideBytes += outsideBytes;
    if (this.outsideBytes > this.heapWords * WORD_BYTES) this.requestTurn(Reason.OutsideMemory);
  }

  get wantsTurn(): boolean {
    return this.due !== null;
  }

  takeTurn(): void {
    this.runCollection(this.due!);
  }

  stress(): void {
    this.runCollection(Reason.Stress);
  }

  collect({ call, control }: Request): Sequel {
    if (call === GcCall.Set) {
      const { host } = this;
      const next = normalise({ ...host.control, ...control }, host.scale);
      host.stack.setLimit(next.stackLimitWords);
      Object.assign(host.control, next, { stackLimitWords: host.control.stackLimitWords });
      return Sequel.Pending;
    }
    this.runCollection(Reason.Requested);
    return call === GcCall.FullMajor || call === GcCall.Compact ? Sequel.Again : Sequel.Pending;
  }

  collectAgain(_call: GcCall): void {
    this.runCollection(Reason.Again);
    this.forcedCollections++;
  }

  statistics(census: boolean, stat: GcStat = zeroStat()): GcStat {
    if (census) Object.assign(stat, this.census());
    stat.minorWords = this.allocatedWords;
    stat.majorCollections = this.collections;
    stat.forcedMajorCollections = this.forcedCollections;
    stat.compactions = this.compactions;
    stat.topHeapWords = this.topHeapWords;
    stat.heapWords = this.heapWords;
    stat.heapChunks = this.space.chunks.length;
    stat.stackWords = this.host.stack.usedWords;
    return stat;
  }

  // For the collectors to use

  protected census(): Census {
    return takeCensus(this.host.memory, this.space);
  }

  protected requestTurn(reason: Reason): void {
    this.due ??= reason;
    this.host.safePoints.requestAction();
  }

  protected runCollection(reason: Reason, wantedWords = 0): void {
    const usedWords = this.beginCollection(reason, wantedWords);
    this.host.eventLog.begin('collection');
    this.collectGarbage();
    this.endCollection(usedWords);
    this.host.eventLog.end();
  }

  /** Returns the words in use, for `endCollection`. */
  protected beginCollection(reason: Reason, wantedWords = 0): number {
    this.due = null;
    this.outsideBytes = 0;
    this.host.report(TextbookEvent.CollectionStart, reason, this.usedWords, wantedWords);
    return this.usedWords;
  }

  protected endCollection(usedWordsBefore: number): void {
    const { host } = this;
    this.collections++;
    this.topHeapWords = Math.max(this.topHeapWords, this.heapWords);
    host.machine.charge(usedWordsBefore + host.stack.usedWords);
    if (host.options.checkHeap) this.check();
    host.report(TextbookEvent.CollectionEnd, usedWordsBefore, this.usedWords);
  }

  /** Throws `Crash` if the heap is unsound, or has garbage left in it after a collection. */
  protected check(): void {
    checkSpace(this.host, this.space, this.roomWords, { allowsGarbage: false });
  }

  /** Grows until the block fits and the next collection is a fair way off. */
  protected ensureRoom(sizeWords: number): void {
    if (this.growIfTight(sizeWords)) return;
    this.isWaitingForRoom = false;
    outOfMemory(this.host);
  }

  /** The same without raising: false if there is too little room and no more to be had. */
  protected growIfTight(sizeWords: number): boolean {
    const { control, stack } = this.host;
    // A deep stack makes each collection as dear as live data does.
    const tracedWords = this.usedWords + Math.max(stack.usedWords - this.heapWords, 0);
    const wantedWords = Math.ceil((tracedWords * unsigned(control.spaceOverhead)) / 100);
    const fits = sizeWords === 0 || this.hasRoomFor(sizeWords);
    if (fits && this.roomWords >= wantedWords) return true;
    if (this.grow(wantedWords + sizeWords + 1 - this.roomWords, fits ? 0 : sizeWords)) return true;
    return fits && this.roomWords >= this.heapWords * HOPELESS_SHARE;
  }

  /** Adds about `words`, with room for a block of `sizeWords` if that is not 0. */
  protected grow(words: number, sizeWords: number): boolean {
    const { host, space } = this;
    const leastWords = Math.max(sizeWords + 1, Math.ceil(space.sizeWords * HOPELESS_SHARE));
    // By half at least, or a heap that keeps growing would be a great many chunks.
    let tried = Math.max(words, leastWords, Math.ceil(space.sizeWords / 2));
    let chunk = this.addChunk(tried);
    while (chunk === null && tried > leastWords) {
      tried = Math.max(Math.floor(tried / 2), leastWords);
      chunk = this.addChunk(tried);
    }
    if (chunk === null) return false;
    this.useChunk?.(chunk);
    this.topHeapWords = Math.max(this.topHeapWords, this.heapWords);
    host.report(
      TextbookEvent.HeapGrow,
      chunk.start,
      (chunk.end - chunk.start) / WORD_BYTES,
      sizeWords,
    );
    return true;
  }

  private get isInFinaliser(): boolean {
    return this.host.finalisers.running.length > 0;
  }
}
