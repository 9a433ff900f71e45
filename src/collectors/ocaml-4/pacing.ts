import { MAX_WINDOW, unsigned } from '../../machine/control';
import { Verbose, unsignedText } from '../../machine/log';
import { Phase } from './events';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<
  Ocaml4Parts,
  'control' | 'cycle' | 'eventLog' | 'log' | 'major' | 'safePoints' | 'scheduler'
>;

/** How the size of a slice was worked out. A share is a fraction of one whole major cycle. */
export interface SlicePlan {
  trigger: 'automatic' | 'forced';
  phase: Phase;
  /** Allocated in the major heap, or promoted to it, since the slice before. */
  allocatedWords: number;
  heapWords: number;
  spaceOverhead: number;
  allocationShare: number;
  /** What memory outside the heap calls for. The larger of this and the last counts. */
  outsideShare: number;
  /** Carried over from earlier slices. */
  backlogShare: number;
  /** What was spread over the window's buckets. */
  addedShare: number;
  creditSpent: number;
  /** What this slice has to do. */
  share: number;
  /** The same in words of marking or sweeping; 0 for a slice that starts a cycle. */
  workWords: number;
}

/** No slice takes on more than this share of new work, which bounds the pause. */
const MAX_SHARE = 0.3;
/** Under stress, slices are too frequent to earn any work, and cycles would never end. */
const STRESS_SHARE = 0.1;

/**
 * Decides how much work a major slice does.
 *
 * With `space_overhead` at o, a share o / (100 + o) of the heap is meant to be garbage or free. A
 * cycle must end by the time the program has allocated two thirds of that. So each word allocated
 * in the major heap earns the collector its fraction of one cycle.
 *
 * The work earned is spread over the buckets of a window, and each minor heap's worth of allocation
 * moves on by one bucket. A slice that the program asks for is work done in advance: it becomes
 * credit, which pays for later buckets.
 */
export class Pacer {
  lastSlice: SlicePlan | null = null;
  /** The share that waits in each bucket. The first `control.window` are in use. */
  buckets: number[] = new Array<number>(MAX_WINDOW).fill(0);
  currentBucket = 0;
  credit = 0;
  backlog = 0;
  /** The share earned since the last slice by custom blocks' memory outside the heap. */
  outsideShare = 0;
  /** The share of their own budget of outside memory that young custom blocks hold. */
  youngOutsideShare = 0;
  /** Minor heaps filled since the current bucket became current. */
  private clock = 0;

  constructor(private readonly gc: Parts) {}

  reset(): void {
    this.lastSlice = null;
    this.youngOutsideShare = 0;
    this.buckets.fill(0);
    this.currentBucket = this.credit = this.backlog = this.outsideShare = this.clock = 0;
  }

  /** A minor collection has emptied this fraction of the minor heap. */
  advanceClock(minorHeaps: number): void {
    this.clock += minorHeaps;
    this.youngOutsideShare = 0;
  }

  /** Holding `budgetBytes` outside the heap is worth one whole cycle. */
  chargeOutside(bytes: number, budgetBytes: number): void {
    this.outsideShare += Math.min(bytes / Math.max(budgetBytes, 1), 1);
    if (this.outsideShare <= 1) return;
    this.gc.eventLog.count('request_major/adjust_gc_speed');
    this.outsideShare = 1;
    this.gc.scheduler.requestSlice();
  }

  /** `orderedWords` is null for an automatic slice; 0 asks for the size of the next one. */
  plan(orderedWords: number | null): SlicePlan {
    const { control, cycle, major, safePoints } = this.gc;
    const { buckets, outsideShare } = this;
    const allocationShare = this.shareFor(major.recentWords);
    const backlogShare = this.backlog;
    const earned = Math.max(allocationShare, outsideShare) + backlogShare;
    const addedShare = Math.min(earned, MAX_SHARE);
    this.backlog = earned - addedShare;
    this.spread(addedShare);
    if (this.clock >= 1) {
      this.clock -= 1;
      this.currentBucket = this.nextBucket;
    }

    let creditSpent = 0;
    let share: number;
    if (orderedWords === null) {
      creditSpent = Math.min(this.credit, buckets[this.currentBucket]);
      this.credit -= creditSpent;
      share = buckets[this.currentBucket] - creditSpent;
      buckets[this.currentBucket] = 0;
      if (safePoints.isStressing) share = Math.max(share, STRESS_SHARE);
    } else {
      share = orderedWords === 0 ? buckets[this.nextBucket] : this.shareFor(orderedWords);
      this.credit = Math.min(this.credit + share, 1);
    }

    this.lastSlice = {
      trigger: orderedWords === null ? 'automatic' : 'forced',
      phase: cycle.phase,
      allocatedWords: major.recentWords,
      heapWords: major.sizeWords,
      spaceOverhead: control.spaceOverhead,
      allocationShare,
      outsideShare,
      backlogShare,
      addedShare,
      creditSpent,
      share,
      workWords: this.wordsFor(share),
    };
    this.logPlan(this.lastSlice, orderedWords ?? -1);
    return this.lastSlice;
  }

  /** After a slice. Work that was planned and not done goes back to the credit or the buckets. */
  settle(plan: SlicePlan, worked: boolean): void {
    const doneShare = worked ? plan.share : 0;
    const { log } = this.gc;
    if (log.wants(Verbose.SliceSize))
      log.message(Verbose.SliceSize, `work-done = ${millionths(doneShare)}u\n`);
    const undone = plan.share - doneShare;
    const refunded = Math.min(undone, this.credit);
    this.credit -= refunded;
    if (undone > refunded) this.spread(undone - refunded);
    this.outsideShare = 0;
  }

  /** Call before `control.window` changes. Like the real runtime, this drops fractions. */
  resizeWindow(window: number): void {
    let total = 0;
    for (let i = 0; i < this.gc.control.window; i++) total = Math.trunc(total + this.buckets[i]);
    this.buckets.fill(Math.floor(total / window), 0, window);
  }

  /** The share in the bucket that is this many ahead of the current one. */
  bucketAhead(count: number): number {
    const { window } = this.gc.control;
    if (count >= window) return 0;
    const index = this.currentBucket + count;
    return this.buckets[index >= window ? index - window : index];
  }

  private get nextBucket(): number {
    return this.currentBucket + 1 >= this.gc.control.window ? 0 : this.currentBucket + 1;
  }

  private spread(share: number): void {
    const { window } = this.gc.control;
    for (let i = 0; i < window; i++) this.buckets[i] += share / window;
  }

  private shareFor(allocatedWords: number): number {
    const overhead = unsigned(this.gc.control.spaceOverhead);
    return (allocatedWords * 3 * (100 + overhead)) / this.gc.major.sizeWords / overhead / 2;
  }

  /** Marking gets 40% of a cycle and covers the live words; sweeping gets 60% and covers all. */
  private wordsFor(share: number): number {
    const { control, cycle, major } = this.gc;
    if (cycle.phase === Phase.Idle || share < 0) return 0;
    if (cycle.phase === Phase.Sweep) return Math.trunc((share * major.sizeWords * 5) / 3);
    const rootWords = 1;
    const markWords = (major.sizeWords * 250) / (100 + unsigned(control.spaceOverhead));
    return Math.trunc(share * (markWords + rootWords));
  }

  private logPlan(plan: SlicePlan, orderedWords: number): void {
    const { eventLog, log } = this.gc;
    eventLog.count('major/work/extra', Math.trunc(plan.outsideShare * 1e6));
    if (!log.wants(Verbose.SliceSize)) return;
    const lines = [
      `ordered work = ${orderedWords} words`,
      `allocated_words = ${plan.allocatedWords}`,
      `extra_heap_resources = ${unsignedText(plan.outsideShare * 1e6)}u`,
      `raw work-to-do = ${millionths(plan.addedShare)}u`,
      `work backlog = ${millionths(this.backlog)}u`,
      `filtered work-to-do = ${millionths(plan.share)}u`,
    ];
    log.message(Verbose.SliceSize, `${lines.join('\n')}\n`);
  }
}

export const millionths = (share: number): number => Math.trunc(share * 1e6) + 0;
