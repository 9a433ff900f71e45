import { GcEvent } from '../../machine/events';
import { Verbose } from '../../machine/log';
import { Colour, WORD_BYTES, type Block } from '../../memory/value';
import { checkHeap } from './checker';
import { compactIfWasteful } from './compaction-policy';
import { MinorReason, Ocaml4Event, Phase } from './events';
import type { Ocaml4Parts } from './parts';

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
const SLICE_VERBS = ['', 'Marking', 'Cleaning', 'Sweeping'];
const PHASE_LOG_NAMES = ['', 'major/mark', 'major/clean', 'major/sweep'];
const WORK_LOG_NAMES = ['', 'major/work/mark', 'major/work/clean', 'major/work/sweep'];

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

  constructor(private readonly gc: Ocaml4Parts) {}

  get isIdle(): boolean {
    return this.phase === Phase.Idle;
  }

  /** `orderedWords` is the argument of `Gc.major_slice`, or null for an automatic slice. */
  slice(orderedWords: number | null): void {
    const gc = this.gc;
    const plan = gc.pacer.plan(orderedWords);
    const works = !this.isIdle && plan.share >= 0;
    if (works) {
      if (gc.log.wants(Verbose.SliceSize)) {
        gc.log.message(Verbose.SliceSize, `computed work = ${plan.workWords} words\n`);
      }
      gc.report(Ocaml4Event.SliceStart, plan.workWords, this.phase);
      this.work(plan.workWords);
      gc.log.message(Verbose.Collections, SLICE_SYMBOLS[plan.phase]);
      gc.report(Ocaml4Event.SliceEnd, this.phase);
      if (this.isIdle) compactIfWasteful(gc);
    } else if (this.isIdle && gc.minor.isEmpty) {
      this.start(false);
    }
    gc.pacer.settle(plan, works);
    this.countRecentWords();
  }

  /** Runs the current cycle, or else a new one, to its end. The minor heap must be empty. */
  finish(): void {
    if (this.phase === Phase.Idle) {
      this.gc.pacer.backlog = 0;
      this.start(true);
    }
    do this.work(ALL_WORK_WORDS);
    while (!this.isIdle);
    this.countRecentWords();
  }

  enter(phase: Phase): void {
    this.phase = phase;
    this.gc.host.barrier.watchesOverwrites = phase === Phase.Mark;
  }

  private start(atOnce: boolean): void {
    const gc = this.gc;
    gc.log.message(Verbose.Cycles, 'Starting new major GC cycle\n');
    gc.eventLog.begin('major_roots');
    this.enter(Phase.Mark);
    this.markStage = MarkStage.Roots;
    this.markedWords = 0;
    this.heapWordsAtStart = gc.major.sizeWords;
    gc.report(Ocaml4Event.CycleStart, Number(atOnce));
    gc.marker.markRoots();
    gc.ephemeronMarker.begin();
    gc.eventLog.work(gc.stack.usedWords);
    gc.eventLog.end();
  }

  private work(words: number): void {
    const gc = this.gc;
    const { eventLog } = gc;
    const budget = Math.min(words, ALL_WORK_WORDS) | 0;
    if (words !== ALL_WORK_WORDS) eventLog.count(WORK_LOG_NAMES[this.phase], words);
    eventLog.begin(PHASE_LOG_NAMES[this.phase]);
    if (gc.log.wants(Verbose.SliceSize)) this.logWork(words);
    if (this.phase === Phase.Mark) {
      this.mark(budget);
    } else if (this.phase === Phase.Clean) {
      if (gc.ephemeronCleaner.clean(budget)) this.beginSweep();
    } else {
      const sweptBefore = this.sweptWords();
      const isOver = gc.sweeper.sweep(budget);
      eventLog.work(this.sweptWords() - sweptBefore);
      if (isOver) this.end();
    }
    gc.machine.charge(Math.min(words, gc.major.sizeWords));
    eventLog.end();
    if (gc.options.checkHeap) checkHeap(gc);
  }

  private logWork(words: number): void {
    const amount = words === ALL_WORK_WORDS ? ALL_WORK_TEXT : words;
    const stage = this.phase === Phase.Mark ? `Subphase = ${this.markStage}\n` : '';
    this.gc.log.message(Verbose.SliceSize, `${SLICE_VERBS[this.phase]} ${amount} words\n${stage}`);
  }

  private mark(budgetWords: number): void {
    const { ephemeronMarker, marker } = this.gc;
    marker.work = budgetWords;
    // Each turn, the marker runs until it has nothing to do; then something is found for it.
    for (marker.drain(); marker.work > 0; marker.drain()) {
      if (marker.overflow.refill()) continue;
      if (this.markStage === MarkStage.Roots) {
        this.markStage = MarkStage.Main;
      } else if (ephemeronMarker.advance()) {
        continue;
      } else if (this.markStage === MarkStage.Main) {
        this.queueAndRevive();
        ephemeronMarker.startPass();
        this.markStage = MarkStage.Final;
      } else {
        this.endMarking();
        break;
      }
    }
    this.markedWords += budgetWords - marker.work;
    this.gc.eventLog.work(budgetWords - marker.work);
  }

  /** How far the sweeper has come. Only the event log asks. */
  private sweptWords(): number {
    const { eventLog, major, sweeper } = this.gc;
    if (!eventLog.enabled) return 0;
    let bytes = 0;
    for (const { start, end } of major.chunks)
      bytes += Math.max(Math.min(sweeper.cursor, end) - start, 0);
    return bytes / WORD_BYTES;
  }

  private isWhite(block: Block): boolean {
    return this.gc.memory.colourOf(block) === Colour.White;
  }

  /** When marking has found all that the program can reach. */
  private queueAndRevive(): void {
    const gc = this.gc;
    const dead = gc.finalisers.queueIfDead(gc.finalisers.first, (block) => this.isWhite(block));
    for (const { id, value } of dead) {
      if (gc.marker.darken(value)) gc.report(GcEvent.FinaliserRevive, id, value);
    }
  }

  private endMarking(): void {
    const gc = this.gc;
    const { major, memory } = gc;
    this.enter(Phase.Clean);
    gc.finalisers.queueIfDead(gc.finalisers.last, (block) => this.isWhite(block));
    gc.memprof.settleOldBlocks((block) => this.isWhite(block));
    gc.hazards.checkStaticFields(
      (pointer) =>
        major.contains(pointer) && memory.colourOf(memory.enclosing(pointer)) === Colour.White,
      'was not marked, and is about to be swept',
    );
    if (gc.ephemeronCleaner.begin()) gc.report(Ocaml4Event.CleanStart);
    else this.beginSweep();
  }

  private beginSweep(): void {
    this.enter(Phase.Sweep);
    this.gc.sweeper.begin();
    this.gc.report(Ocaml4Event.SweepStart);
  }

  private end(): void {
    const gc = this.gc;
    this.enter(Phase.Idle);
    gc.counters.majorCollections++;
    gc.scheduler.requestMinor(MinorReason.CycleEnded);
    gc.report(Ocaml4Event.CycleEnd);
  }

  private countRecentWords(): void {
    const { counters, major } = this.gc;
    counters.majorWords += major.recentWords;
    major.recentWords = 0;
  }
}
