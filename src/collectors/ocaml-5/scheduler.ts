import { WORD_BYTES } from '../../memory/value';
import type { DomainState } from './domain-state';
import { sizeWordsOf } from './domains';
import { MinorReason, SliceReason } from './events';
import type { Ocaml5Parts } from './parts';
import { takeSlice } from './slice';

/** A slice is due when this fraction of a minor heap has gone straight into the major heap. */
const DIRECT_FRACTION = 5;

/**
 * Decides when the collector runs.
 *
 * The minor heaps are the clock. When the first of them is half full, every domain takes a slice of
 * the major cycle, and when one is full, all are collected. A minor collection that comes before any
 * is half full is followed by the slices that it has cut out. Anything else that wants either makes
 * a request, which is served at the next safe point.
 *
 * The collector is not told why the program has stopped. It looks at the running domain's minor
 * heap, and takes the trigger for reached if the largest young block would pass it. So a stop for
 * any reason may bring a collection forward, by up to 257 words.
 */
export class Scheduler {
  /** How many minor collections there had been when slices were last called for. */
  sliceRound = 0;

  constructor(private readonly gc: Ocaml5Parts) {}

  requestMinor(reason: MinorReason): void {
    this.gc.domains.acting.minorRequest ??= reason;
    this.gc.safePoints.requestAction();
  }

  requestSharedSlice(reason: SliceReason): void {
    this.gc.domains.acting.sharedSliceRequest ??= reason;
    this.gc.safePoints.requestAction();
  }

  noteDirectAllocation(): void {
    const { domains, eventLog } = this.gc;
    const domain = domains.running;
    const limitWords = Math.floor(sizeWordsOf(domains.minorHeapOf(domain)) / DIRECT_FRACTION);
    if (domain.directWords <= limitWords) return;
    eventLog.count('request_major_alloc_shr');
    this.requestSharedSlice(SliceReason.LargeBlocks);
  }

  /** After a turn, whether a block may be taken. Finalisers may have used up the room since. */
  admits(sizeWords: number): boolean {
    const { minor, safePoints } = this.gc;
    if (minor.hasRoomFor(sizeWords)) return true;
    const fits = minor.pointer - (sizeWords + 1) * WORD_BYTES >= minor.start;
    if (!fits || this.marginWords === 0) return false;
    safePoints.requestAction();
    return true;
  }

  collectForRoom(sizeWords: number): void {
    this.gc.eventLog.count('force_minor_alloc_small');
    this.takeTurn(Math.max(this.marginWords, sizeWords + 1));
  }

  collectMinorNow(reason: MinorReason): void {
    this.requestMinor(reason);
    this.takeTurn();
  }

  /** In stress mode, a minor collection and a slice. Called once for each allocation. */
  stress(): void {
    this.gc.domains.running.sliceRequest = SliceReason.Stress;
    this.collectMinorNow(MinorReason.Stress);
  }

  /** Does what is due at the trigger, and whatever has been requested. */
  takeTurn(marginWords = this.marginWords): void {
    const { domains, exitLull, minor, minorCollector, safePoints } = this.gc;
    const domain = domains.running;
    const isAtTrigger = minor.pointer - marginWords * WORD_BYTES < minor.trigger;
    if (isAtTrigger && minor.trigger === minor.start) {
      domain.minorRequest ??= MinorReason.Full;
    } else if (isAtTrigger || domain.minorRequest !== null) {
      this.sliceRound = minorCollector.count;
      if (isAtTrigger) minor.trigger = minor.start;
    }

    const reason = domain.minorRequest;
    domain.minorRequest = null;
    if (reason !== null) minorCollector.collect(reason);
    if (exitLull.holdsCollector) this.waiveSlice(domain);
    else this.takeDueSlices(domain);

    if (domain.minorRequest === null && domain.sliceRequest === null) safePoints.deferAction();
    else safePoints.requestAction();
  }

  /** A classroom heap is so small that any margin would leave much of it unused. */
  private get marginWords(): number {
    const { scale } = this.gc;
    return scale.name === 'real' ? scale.maxYoungWords + 1 : 0;
  }

  private takeDueSlices(running: DomainState): void {
    const { domains } = this.gc;
    this.takeSliceIfDue(running);
    // Its own slice has not caught up with the work that is owed: every domain takes another.
    const shared = running.sharedSliceRequest;
    running.sharedSliceRequest = null;
    if (shared !== null) for (const domain of domains.all) domain.sliceRequest ??= shared;
    for (const domain of domains.all) if (domain !== running) this.takeSliceIfDue(domain);
  }

  private takeSliceIfDue(domain: DomainState): void {
    const clocked = domain.sliceRound < this.sliceRound ? SliceReason.HalfFull : null;
    const reason = domain.sliceRequest ?? domain.sharedSliceRequest ?? clocked;
    if (reason === null) return;
    domain.sliceRequest = null;
    domain.sliceRound = this.sliceRound;
    this.gc.domains.actAs(domain, () => takeSlice(this.gc, reason, null));
  }

  private waiveSlice(domain: DomainState): void {
    domain.sliceRequest = domain.sharedSliceRequest = null;
    domain.sliceRound = this.sliceRound;
  }
}
