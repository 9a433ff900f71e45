import { unsigned } from '../../machine/control';
import { Verbose, unsignedText } from '../../machine/log';
import type { DomainState, SlicePlan } from './domain-state';
import type { SliceReason } from './events';
import { heapWordsOf } from './heap/usage';
import type { Ocaml5Parts } from './parts';

type Parts = Pick<Ocaml5Parts, 'control' | 'cycle' | 'domains' | 'eventLog' | 'log' | 'machine'>;

/** A slice does its work in pieces of at most this, between which a real domain can be stopped. */
const PIECE_WORDS = 16_384;

/**
 * How much a slice does. There are two running totals for all domains together: the work that
 * allocation has run up, and the work that has been done. A slice adds to the first for what its
 * domain has put in the major heap, and works until the second has caught up.
 *
 * The rate aims to finish a cycle by the time that its share of garbage has been allocated. With a
 * space overhead of `o`, a heap is taken to be `o / (100 + o)` free or dead, two thirds of that dead.
 * A cycle sweeps the whole heap and marks the rest.
 *
 * Pools are swept whole and `Gc.major` is not refused, so the work done can run far ahead. Slices
 * then do nothing until allocation has made up the difference.
 */
export class Pacer {
  workOwed = 0;
  workDone = 0;
  /** The slice that is under way goes on until `workDone` is here, and `orderLeft` is used up. */
  private target = 0;
  private orderLeft = 0;

  constructor(private readonly gc: Parts) {}

  reset(): void {
    this.workOwed = this.workDone = this.target = this.orderLeft = 0;
  }

  /** The budget of the slice's next piece of work. If it is not above 0, the slice is over. */
  get nextPiece(): number {
    return Math.min(Math.max(this.target - this.workDone, this.orderLeft), PIECE_WORDS);
  }

  get hasWork(): boolean {
    return this.nextPiece > 0;
  }

  /** Does one piece, and returns the words that it took. `work` returns what it leaves over. */
  spend(work: (budgetWords: number) => number): number {
    const budgetWords = this.nextPiece | 0;
    const words = budgetWords - work(budgetWords);
    this.orderLeft -= words;
    this.workDone += words;
    this.gc.machine.charge(words);
    this.gc.eventLog.work(words);
    if (this.workDone >= this.target) this.gc.domains.acting.sharedSliceRequest = null;
    return words;
  }

  /** Settles the domain's account, and sets out a slice of `orderedWork`, or of all that is owed. */
  plan(domain: DomainState, reason: SliceReason, orderedWork: number | null): SlicePlan {
    const { control, cycle } = this.gc;
    const { heap, outsideShare, directWords, recentWords: allocatedWords } = domain;
    const overhead = unsigned(control.spaceOverhead);
    const heapWords = heapWordsOf(heap.usage);
    const cycleWork = heapWords + Math.trunc((heapWords * 100) / (100 + overhead));
    const workPerWord =
      (cycleWork * 3 * unsigned(100 + control.spaceOverhead)) / heapWords / overhead / 2;
    const allocationWork = heapWords > 0 ? Math.trunc(allocatedWords * workPerWord) : 0;
    const outsideWork = Math.trunc(outsideShare * cycleWork);

    this.workOwed += Math.max(allocationWork, outsideWork);
    this.workDone += heap.workBetweenSlices;
    this.target = orderedWork === null ? this.workOwed : this.workDone;
    this.orderLeft = orderedWork ?? 0;
    domain.counts.majorWords += allocatedWords;
    domain.recentWords = domain.directWords = domain.outsideShare = heap.workBetweenSlices = 0;

    domain.lastSlice = Object.freeze({
      reason,
      phase: cycle.phase,
      heapWords,
      cycleWork,
      allocatedWords,
      directWords,
      outsideShare,
      allocationWork,
      outsideWork,
      orderedWork,
      work: orderedWork ?? this.workOwed - this.workDone,
    });
    this.logPlan(domain.lastSlice);
    return domain.lastSlice;
  }

  /** Memory that depends on the heap is a thing of C stubs, which cannot run here. */
  private logPlan(plan: SlicePlan): void {
    const { eventLog, log } = this.gc;
    eventLog.count('major_heap_words', plan.heapWords);
    eventLog.count('major_allocated_words', plan.allocatedWords);
    eventLog.count('major_allocated_work', plan.allocationWork);
    eventLog.count('major_extra_work', plan.outsideWork);
    eventLog.count('major_work_counter', this.workDone);
    eventLog.count('major_alloc_counter', this.workOwed);
    if (!log.wants(Verbose.SliceSize)) return;
    const lines = [
      `heap_words = ${plan.heapWords}`,
      `allocated_words = ${plan.allocatedWords}`,
      `allocated_words_direct = ${plan.directWords}`,
      `alloc work-to-do = ${plan.allocationWork}`,
      'dependent_words = 0',
      'dependent work-to-do = 0',
      `extra_heap_resources = ${unsignedText(plan.outsideShare * 1_000_000)}u`,
      `extra work-to-do = ${plan.outsideWork}`,
    ];
    log.message(Verbose.SliceSize, `${lines.join('\n')}\n`);
  }
}
