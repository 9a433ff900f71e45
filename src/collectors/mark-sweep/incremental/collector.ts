import { Sequel, type Request, type WeakCells } from '../../../machine/collector';
import { GcCall } from '../../../machine/events';
import type { FiberId } from '../../../machine/fibers';
import { Colour, NULL, type Block, type Slot, type Value } from '../../../memory/value';
import type { CollectorHost } from '../../common/host';
import { finishTrace } from '../../textbook/after-trace';
import { Reason } from '../../textbook/events';
import { PlainWeakCells } from '../../textbook/weak-cells';
import { MarkSweep } from '../collector';
import { MarkSweepEvent } from '../events';
import { DeletionBarrier, InsertionBarrier, type Barrier } from './barriers';
import { NoBarrier } from './no-barrier';
import { Pacer } from './pacer';

/** With less of the heap free than this, a hurried marking is followed by a whole collection. */
const TIGHT_SHARE = 1 / 8;
/** In stress mode, a marking is spread over about this many allocations. */
const STRESS_TURNS = 6;

/**
 * Mark-sweep with the marking cut into turns, between which the program runs.
 *
 * The first turn, before the heap is full, makes grey what the roots point to. Each later one scans
 * in proportion to what has been allocated since. The turn that finds no grey block left is the last
 * pause: it sees to weak cells and finalisers, and sweeps the whole heap.
 */
export class IncrementalMarkSweep extends MarkSweep {
  override readonly weak: WeakCells;
  readonly barrier: Barrier;
  /** The collection under way has been started in order to be done in turns. */
  isInTurns = false;
  private readonly pacer = new Pacer();

  constructor(host: CollectorHost, barrier: Barrier['name']) {
    super(host);
    this.weak = new WatchedWeakCells(host, this);
    if (barrier === 'insertion') this.barrier = new InsertionBarrier(host, this.marker);
    else if (barrier === 'deletion') this.barrier = new DeletionBarrier(host, this.marker);
    else this.barrier = new NoBarrier(host, this.marker, this.space);
  }

  override createHeaps(givenWords: number | undefined): void {
    super.createHeaps(givenWords);
    this.marker.workList.length = 0;
    this.isInTurns = false;
    this.setMarking(false);
    this.pacer.rest(0, this.roomWords);
  }

  // What the program does

  override allocate(sizeWords: number, tag: number): Block {
    const block = super.allocate(sizeWords, tag);
    if (block !== NULL && this.allocatedWords >= this.pacer.nextTurnAt)
      this.requestTurn(Reason.Due);
    return block;
  }

  born(block: Block): void {
    if (this.isMarking) this.barrier.born(block);
  }

  /** A slot outside the heap is a root, or nothing to the collector. */
  override store(slot: Slot, low: Value, high: number): void {
    const old = this.host.memory.load(slot);
    super.store(slot, low, high);
    if (this.isMarking && this.space.contains(slot)) this.barrier.stored(slot, old, low);
  }

  continuationFilled(continuation: Block, fiber: FiberId): void {
    if (this.barrier.rescansRoots)
      this.shadeStacks(MarkSweepEvent.ShadeCaptured, continuation, fiber);
  }

  continuationUsed(continuation: Block): void {
    if (this.barrier.rescansRoots || this.host.memory.colourOf(continuation) === Colour.Black)
      return;
    this.shadeStacks(
      MarkSweepEvent.ShadeResumed,
      continuation,
      this.host.fibers.innermostOf(continuation),
    );
  }

  private shadeStacks(event: MarkSweepEvent, continuation: Block, innermost: FiberId): void {
    if (!this.isMarking) return;
    const { host } = this;
    host.fibers.visitChain(innermost, (slot) => {
      const block = this.marker.shade(host.memory.load(slot));
      if (block !== NULL) host.report(event, block, slot, continuation);
    });
  }

  takeFromWeakCell(value: Value, ephemeron: Block): void {
    if (!this.isMarking || !this.barrier.shadesWeakReads) return;
    const block = this.marker.shade(value);
    if (block !== NULL) this.host.report(MarkSweepEvent.ShadeWeak, block, ephemeron);
  }

  // When the collector runs

  override takeTurn(): void {
    if (this.due !== Reason.Due) return super.takeTurn();
    this.turn(Reason.Due, 0);
    if (this.isMarking) return;
    // A heap that is nearly full and cannot grow is left to fill, and so to raise `Out_of_memory`.
    if (this.growIfTight(0)) this.pacer.rest(this.allocatedWords, this.roomWords);
    else this.pacer.nextTurnAt = Infinity;
  }

  override stress(): void {
    this.turn(Reason.Stress, Math.ceil(this.usedWords / STRESS_TURNS));
  }

  override collect(request: Request): Sequel {
    const { call, argument = 0 } = request;
    if (call === GcCall.MajorSlice) {
      this.turn(Reason.Requested, argument);
      return Sequel.Pending;
    }
    // Only `Gc.major` is content with the marking under way, which keeps what has died since.
    if (this.isMarking && call !== GcCall.Major && call !== GcCall.Set)
      this.hurry(Reason.Requested);
    return super.collect(request);
  }

  protected override runCollection(reason: Reason, wantedWords = 0): void {
    if (this.isMarking) {
      this.hurry(reason, wantedWords);
      if (reason === Reason.Requested || (reason === Reason.Full && this.isRoomy(wantedWords)))
        return;
    }
    super.runCollection(reason, wantedWords);
    this.pacer.rest(this.allocatedWords, this.roomWords);
  }

  protected override ensureRoom(sizeWords: number): void {
    super.ensureRoom(sizeWords);
    if (!this.isMarking) this.pacer.rest(this.allocatedWords, this.roomWords);
  }

  protected override check(): void {
    super.check(this.isInTurns);
  }

  /** Marks about this many words, or for 0 as many as the pace asks. */
  private turn(reason: Reason, givenWords: number): void {
    const { host, marker, pacer, allocatedWords: now } = this;
    if (this.due === Reason.Due) this.due = null;
    host.eventLog.begin('turn');
    if (this.isMarking) {
      const budgetWords = givenWords > 0 ? givenWords : pacer.budgetWords(now);
      const shownWords = Math.min(budgetWords, this.heapWords);
      const wasAsked = Number(reason !== Reason.Due);
      host.report(MarkSweepEvent.TurnStart, shownWords, pacer.wordsSinceTurn(now), wasAsked);
      marker.drain(budgetWords);
      pacer.noteTurn(now);
    } else this.beginMarking(reason);
    if (marker.workList.length > 0) host.report(MarkSweepEvent.TurnEnd);
    else this.finishCollection();
    host.eventLog.end();
  }

  private beginMarking(reason: Reason): void {
    this.isInTurns = true;
    this.beginCollection(reason);
    this.pacer.plan(this.allocatedWords, this.usedWords, this.roomWords);
    this.setMarking(true);
    this.marker.begin();
  }

  private hurry(reason: Reason, wantedWords = 0): void {
    const { host } = this;
    if (this.due === Reason.Due) this.due = null;
    host.eventLog.begin('turn');
    host.report(MarkSweepEvent.Hurry, reason, wantedWords);
    this.marker.drain();
    this.finishCollection();
    host.eventLog.end();
  }

  private finishCollection(): void {
    const { barrier, host, marker } = this;
    if (barrier.rescansRoots) {
      host.report(MarkSweepEvent.Rescan);
      marker.markRoots();
      marker.drain();
    }
    finishTrace(host, marker);
    barrier.end?.();
    this.setMarking(false);
    const { usedWords } = this;
    this.sweeper.sweep();
    this.endCollection(usedWords);
    this.isInTurns = false;
    this.pacer.rest(this.allocatedWords, this.roomWords);
  }

  private setMarking(isMarking: boolean): void {
    this.isMarking = this.host.barrier.watchesEveryStore = isMarking;
  }

  private isRoomy(sizeWords: number): boolean {
    return this.hasRoomFor(sizeWords) && this.roomWords >= this.heapWords * TIGHT_SHARE;
  }
}

class WatchedWeakCells extends PlainWeakCells {
  constructor(
    host: CollectorHost,
    private readonly collector: Pick<IncrementalMarkSweep, 'takeFromWeakCell'>,
  ) {
    super(host);
  }

  override taken(value: Value, ephemeron: Block): void {
    this.collector.takeFromWeakCell(value, ephemeron);
  }
}
