/**
 * Reference counting. Each block has a count of the references to it, and is freed when that is zero.
 *
 * Fields are counted as they change: when a block is born, and at each store (`counts.ts`). The
 * roots are counted at safe points (`root-counts.ts`, as often as `pace.ts` says), and only then can
 * a count of zero be believed, so that is when blocks are freed (`cascade.ts`).
 *
 * The blocks of a dead cycle hold one another's counts up. They leak, unless the `cycles` setting
 * asks for `trial-deletion.ts`.
 *
 * Counting needs no collections. What goes by that name here is a recount, a trial if there are to
 * be any, and the ringing of alarms. There is one when a block does not fit, when `Gc` asks, and
 * after each heap's worth of allocation.
 */
import { GcCall, RootKind } from '../../machine/events';
import type { FiberId } from '../../machine/fibers';
import {
  Colour,
  NULL,
  Tag,
  WORD_BYTES,
  fieldSlot,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import type { CollectorHost } from '../common/host';
import { TextbookCollector } from '../textbook/collector';
import { Reason, TextbookEvent } from '../textbook/events';
import { Space, type Chunk } from '../textbook/space';
import { Cascade } from './cascade';
import { checkCounts } from './checker';
import { Counts } from './counts';
import { CountEvent } from './events';
import { FreeLists } from './free-lists';
import { Headers } from './header';
import { Pace } from './pace';
import { RootCounts, waitsForCollection } from './root-counts';
import { TrialDeletion } from './trial-deletion';
import { hasWatchers, tellWatchers } from './watchers';
import { CountedWeakCells } from './weak-cells';

/** A heap that is full again after less than this share of it was allocated is too fragmented. */
const CRAMPED_SHARE = 1 / 8;

export class ReferenceCounting extends TextbookCollector {
  readonly collectsCycles: boolean;
  readonly space: Space;
  readonly headers: Headers;
  readonly freeLists: FreeLists;
  readonly counts: Counts;
  readonly rootCounts: RootCounts;
  readonly pace: Pace;
  override readonly weak: CountedWeakCells;
  readonly cascade: Cascade;
  readonly trial: TrialDeletion;
  /** Whether a collection that has been reported is under way. */
  isCollecting = false;
  /** `allocatedWords` at the last collection, and the last time that a block did not fit. */
  private collectedAtWords = 0;
  private fullAtWords = -Infinity;

  constructor(host: CollectorHost) {
    super(host);
    this.collectsCycles = host.options.collectorSettings?.cycles === 'trial-deletion';
    this.space = new Space(host);
    this.headers = new Headers(host.memory);
    this.freeLists = new FreeLists(host.memory, this.space, this.headers);
    this.counts = new Counts(host, this.space, this.headers, this.collectsCycles);
    this.rootCounts = new RootCounts(host, this.headers, this.counts);
    this.pace = new Pace(host, this.rootCounts);
    this.weak = new CountedWeakCells(host, this.counts, this.pace);
    this.cascade = new Cascade(host, this.headers, this.counts, this.weak, this.freeLists);
    this.trial = new TrialDeletion(this);
    host.barrier.watchesEveryStore = true;
  }

  // Room

  get roomWords(): number {
    return this.freeLists.freeWords;
  }

  protected reset(heapWords: number): boolean {
    const { freeLists, headers, pace, rootCounts, weak } = this;
    for (const part of [freeLists, headers, pace, rootCounts, weak]) part.reset();
    this.counts.workList.length = this.collectedAtWords = 0;
    this.fullAtWords = -Infinity;
    this.space.releaseAll();
    const chunk = this.space.add(heapWords);
    if (chunk !== null) this.useChunk(chunk);
    return chunk !== null;
  }

  protected override useChunk(chunk: Chunk): void {
    this.freeLists.addChunk(chunk);
  }

  protected hasRoomFor(sizeWords: number): boolean {
    return sizeWords < this.roomWords && this.freeLists.find(sizeWords) !== NULL;
  }

  protected place(sizeWords: number, tag: number): Block {
    const block = sizeWords < this.roomWords ? this.freeLists.take(sizeWords, tag) : NULL;
    if (block !== NULL) this.rootCounts.hold(block, RootKind.Stack);
    return block;
  }

  override makeRoom(sizeWords: number): void {
    const isCramped = this.allocatedWords - this.fullAtWords < this.heapWords * CRAMPED_SHARE;
    this.fullAtWords = this.allocatedWords;
    if (isCramped && this.grow(sizeWords + 1, sizeWords)) return;
    super.makeRoom(sizeWords);
  }

  /** The cut-off end is free at once. */
  override truncate(block: Block, sizeWords: number): void {
    const { memory } = this.host;
    if (!this.contains(block)) return super.truncate(block, sizeWords);
    if (this.weak.isEphemeron(block)) this.weak.forgetKeysFrom(block, sizeWords);
    const rest = fieldSlot(block, sizeWords + 1);
    memory.setHeader(rest, memory.sizeOf(block) - sizeWords - 1, Colour.Black, Tag.Abstract);
    this.headers.resize(block, sizeWords);
    this.freeLists.markFree(rest);
    this.freeLists.merge(rest);
  }

  // What the program does

  born(block: Block): void {
    // The unmarshaller writes headers of its own. All its blocks but the first are held by fields.
    if (this.headers.countOf(block) === 0) this.rootCounts.hold(block, RootKind.Stack);
    this.counts.countFieldsOfNew(block);
    this.pace.noteWork(this.host.memory.sizeOf(block) + 1);
    if (this.allocatedWords - this.collectedAtWords >= this.heapWords) this.requestTurn(Reason.Due);
  }

  override store(slot: Slot, low: Value, high: number): void {
    const { counts } = this;
    const old = counts.targetAt(slot);
    const changesCounts = old !== NULL || this.space.holds(low);
    // A block that C code owns is no root, and so its fields are not counted.
    const isCounted = changesCounts && (this.contains(slot) || this.isStatic(slot));
    if (isCounted) counts.overwritten = old;
    super.store(slot, low, high);
    if (!isCounted) return;
    counts.countStore(slot, NULL);
    this.pace.noteWork(1);
  }

  continuationFilled(continuation: Block, fiber: FiberId): void {
    this.counts.forEachOnStacks(fiber, (target, slot) => {
      this.counts.gain(target, CountEvent.GainCaptured, slot, continuation);
    });
  }

  continuationUsed(continuation: Block): void {
    this.counts.forEachOnStacks(this.host.fibers.innermostOf(continuation), (target, slot) => {
      this.counts.lose(target, CountEvent.LoseResumed, slot, continuation);
    });
  }

  // Turns

  override get wantsTurn(): boolean {
    return this.due !== null || this.pace.isDue || this.pace.isPrompt;
  }

  override takeTurn(): void {
    if (this.due === null) this.recountAndFree(false);
    else if (this.due === Reason.Due && !this.needsCollections) this.passCollection();
    else super.takeTurn();
  }

  /** Nothing can move, so `Gc.compact` only gives back the later chunks that are empty. */
  override collectAgain(call: GcCall): void {
    super.collectAgain(call);
    if (call !== GcCall.Compact) return;
    for (const chunk of this.space.chunks.slice(1)) {
      if (!this.freeLists.removeChunk(chunk)) continue;
      this.space.release(chunk);
      this.host.report(
        TextbookEvent.HeapShrink,
        chunk.start,
        (chunk.end - chunk.start) / WORD_BYTES,
      );
    }
  }

  protected collectGarbage(): void {
    this.isCollecting = true;
    this.collectedAtWords = this.allocatedWords;
    this.recountAndFree(this.ringsAlarms);
    if (this.collectsCycles) {
      // A trial begins with a walk over the heap, for its candidates.
      this.host.eventLog.work(this.usedWords);
      this.trial.run();
    }
    this.isCollecting = false;
  }

  protected override check(): void {
    checkCounts(this, this.ringsAlarms);
  }

  /** An alarm that fills a small heap would otherwise ring itself. */
  private get ringsAlarms(): boolean {
    return this.host.finalisers.running.length === 0;
  }

  private get needsCollections(): boolean {
    const { first, last } = this.host.finalisers;
    return (
      this.collectsCycles || [first, last].some((list) => list.entries.some(waitsForCollection))
    );
  }

  /** With nothing to show for it, a collection that is due is only counted, for `Gc.stat`. */
  private passCollection(): void {
    this.due = null;
    this.collectedAtWords = this.allocatedWords;
    this.recountAndFree(this.ringsAlarms);
    this.collections++;
    if (this.host.options.checkHeap) this.check();
  }

  private recountAndFree(ringsAlarms: boolean): void {
    const { counts, host, pace, roomWords } = this;
    host.eventLog.begin('recount');
    const hasChanged = this.rootCounts.recount(ringsAlarms);
    if (counts.workList.length > 0 && hasWatchers(host)) this.warnWatchers();
    this.cascade.run();
    pace.noteRecount(hasChanged);
    const words = pace.rootWords + this.roomWords - roomWords;
    host.machine.charge(words);
    host.eventLog.work(words);
    host.eventLog.end();
  }

  private warnWatchers(): void {
    const { cascade, counts, rootCounts } = this;
    let doomed = cascade.foresee();
    tellWatchers(this.host, {
      isDead: (value) => doomed.has(counts.targetOf(value)),
      hold: (block) => rootCounts.hold(block, RootKind.FinaliserValue),
      spare: () => void (doomed = cascade.foresee()),
    });
  }

  private isStatic(slot: Slot): boolean {
    return this.host.staticArea.contains(slot);
  }
}
