import { GcEvent, MinorReason, Phase } from '../events';
import { Colour } from '../heap/value';
import type { Runtime } from '../runtime';
import { checkHeap } from './checker';
import { compactIfWasteful } from './compaction-policy';
import { Verbose } from './log';

/** The steps of marking, under the numbers that the real runtime's messages give them. */
export const enum MarkStage {
  Roots = 10,
  /** Tracing what the program can reach. */
  Main = 11,
  /** Tracing what only the values of newly queued finalisers can reach. */
  Final = 12,
}

/** More work than any phase can have, yet still a small integer to the JavaScript engine. */
const ALL_WORK_WORDS = 2 ** 30 - 1;
const ALL_WORK_TEXT = '9223372036854775807';
/** What the log prints for a slice, by phase. */
const SLICE_SYMBOLS = ['', '!', '%', '$'];

/**
 * The major cycle, done a slice at a time between stretches of the program.
 *
 *     Idle    every live block is white
 *     Mark    from the roots, blacken all that was reachable when the cycle started
 *     Clean   empty the weak cells that point to blocks left white
 *     Sweep   free the white blocks, and whiten the black ones
 *
 * A slice never crosses from one phase to the next, even with work to spare.
 */
export class MajorCycle {
  phase = Phase.Idle;
  markStage = MarkStage.Roots;
  /** An estimate of the live data, made from the work that marking took. */
  markedWords = 0;
  heapWordsAtStart = 0;

  constructor(private readonly rt: Runtime) {}

  get isIdle(): boolean {
    return this.phase === Phase.Idle;
  }

  /** `orderedWords` is the argument of `Gc.major_slice`, or null for an automatic slice. */
  slice(orderedWords: number | null): void {
    const rt = this.rt;
    const plan = rt.pacer.plan(orderedWords);
    const works = !this.isIdle && plan.share >= 0;
    if (works) {
      rt.log.message(Verbose.SliceSize, `computed work = ${plan.workWords} words\n`);
      rt.report(GcEvent.SliceStart, plan.workWords, this.phase);
      this.work(plan.workWords);
      rt.log.message(Verbose.Collections, SLICE_SYMBOLS[plan.phase]);
      rt.report(GcEvent.SliceEnd, this.phase);
      if (this.isIdle) compactIfWasteful(rt);
    } else if (this.isIdle && rt.minor.isEmpty) {
      this.start(false);
    }
    rt.pacer.settle(plan, works);
    this.countRecentWords();
  }

  /** Runs the current cycle, or else a new one, to its end. The minor heap must be empty. */
  finish(): void {
    if (this.phase === Phase.Idle) {
      this.rt.pacer.backlog = 0;
      this.start(true);
    }
    do this.work(ALL_WORK_WORDS);
    while (!this.isIdle);
    this.countRecentWords();
  }

  private start(atOnce: boolean): void {
    const rt = this.rt;
    rt.log.message(Verbose.Cycles, 'Starting new major GC cycle\n');
    rt.eventLog.begin('major_roots');
    this.phase = Phase.Mark;
    this.markStage = MarkStage.Roots;
    this.markedWords = 0;
    this.heapWordsAtStart = rt.major.sizeWords;
    rt.report(GcEvent.CycleStart, Number(atOnce));
    rt.marker.markRoots();
    rt.ephemerons.beginMarking();
    rt.eventLog.end();
  }

  private work(words: number): void {
    const rt = this.rt;
    const { eventLog, log } = rt;
    const amount = words === ALL_WORK_WORDS ? ALL_WORK_TEXT : words;
    const phaseName = Phase[this.phase].toLowerCase();
    const budget = Math.min(words, ALL_WORK_WORDS) | 0;
    if (words !== ALL_WORK_WORDS) eventLog.count(`major/work/${phaseName}`, words);
    eventLog.begin(`major/${phaseName}`);
    if (this.phase === Phase.Mark) {
      log.message(Verbose.SliceSize, `Marking ${amount} words\nSubphase = ${this.markStage}\n`);
      this.mark(budget);
    } else if (this.phase === Phase.Clean) {
      log.message(Verbose.SliceSize, `Cleaning ${amount} words\n`);
      if (rt.ephemerons.clean(budget)) this.beginSweep();
    } else {
      log.message(Verbose.SliceSize, `Sweeping ${amount} words\n`);
      if (rt.sweeper.sweep(budget)) this.end();
    }
    rt.machine.charge(Math.min(words, rt.major.sizeWords));
    eventLog.end();
    if (rt.options.checkHeap) checkHeap(rt);
  }

  private mark(budgetWords: number): void {
    const { ephemerons, finalisers, marker } = this.rt;
    marker.work = budgetWords;
    // Each turn, the marker runs until it has nothing to do; then something is found for it.
    for (marker.drain(); marker.work > 0; marker.drain()) {
      if (marker.overflow.refill()) continue;
      if (this.markStage === MarkStage.Roots) {
        this.markStage = MarkStage.Main;
      } else if (ephemerons.markNext()) {
        continue;
      } else if (this.markStage === MarkStage.Main) {
        finalisers.queueAndRevive();
        ephemerons.startPass();
        this.markStage = MarkStage.Final;
      } else {
        this.endMarking();
        break;
      }
    }
    this.markedWords += budgetWords - marker.work;
  }

  private endMarking(): void {
    const rt = this.rt;
    const { major, memory } = rt;
    this.phase = Phase.Clean;
    rt.finalisers.queueLast();
    rt.memprof.settleOldBlocks();
    rt.hazards.checkStaticFields(
      (pointer) =>
        major.contains(pointer) && memory.colourOf(memory.enclosing(pointer)) === Colour.White,
      'was not marked, and is about to be swept',
    );
    if (rt.ephemerons.beginCleaning()) rt.report(GcEvent.CleanStart);
    else this.beginSweep();
  }

  private beginSweep(): void {
    this.phase = Phase.Sweep;
    this.rt.sweeper.begin();
    this.rt.report(GcEvent.SweepStart);
  }

  private end(): void {
    const rt = this.rt;
    this.phase = Phase.Idle;
    rt.counters.majorCollections++;
    rt.scheduler.requestMinor(MinorReason.CycleEnded);
    rt.report(GcEvent.CycleEnd);
  }

  private countRecentWords(): void {
    const { counters, major } = this.rt;
    counters.majorWords += major.recentWords;
    major.recentWords = 0;
  }
}
