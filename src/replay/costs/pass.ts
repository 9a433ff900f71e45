/** Goes over a run once more, to measure what it costs. Seeks come first, as with any search. */
import type { RawEvent } from '../../explain/moment';
import { GcEvent } from '../../machine/events';
import { Fixed } from '../../memory/layout';
import { NULL, type Block } from '../../memory/value';
import type { Costs, CostSample, Step } from '../../protocol';
import type { Player, Watcher } from '../recording/player';
import type { Recorder } from '../recording/recorder';
import type { FirstPass } from '../time/first-pass';
import type { Viewer } from '../time/viewer';
import { SpaceMeter } from './space-meter';
import { WorkMeter } from './work-meter';

export interface CostLimits {
  /** A run with more positions than this is sampled. */
  mostSamples: number;
  /** So is one whose censuses would look at more words and blocks than this, all told. */
  mostEffort: number;
  allowanceMs: number;
}

const LIMITS: CostLimits = { mostSamples: 3000, mostEffort: 25_000_000, allowanceMs: 30_000 };
/** Its multiples spread evenly over 0 to 1 and never repeat, so no loop keeps time with them. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
const STEPS_PER_LOOK_AT_CLOCK = 4096;

function isModule({ rt: { memory } }: Recorder, block: Block): boolean {
  const globals = memory.load(Fixed.GlobalData);
  for (let index = 0; index < memory.sizeOf(globals); index++) {
    if (memory.field(globals, index) === block) return true;
  }
  return false;
}

class CostWatcher implements Watcher {
  readonly due: Step = 1;
  private readonly space: SpaceMeter;
  private readonly work: WorkMeter;
  private readonly samples: CostSample[] = [];
  private readonly deadlineMs: number;
  private endsWith: Costs['endsWith'] = 'program';
  private isSampled = false;
  private position = 0;
  private neverFreedWords = 0;
  private recordedWork = 0;
  private nextCensusAt = 0;
  /** What the present instruction has made. A primitive tells of several before it returns. */
  private readonly inHand: Block[] = [];
  private lastMade: Block = NULL;
  private madeAt = { ticks: -1, pc: -1 };

  constructor(
    private readonly recorder: Recorder,
    private readonly end: { step: Step; position: number; isProgramEnd: boolean },
    private readonly limits: CostLimits,
  ) {
    this.space = new SpaceMeter(recorder);
    this.work = new WorkMeter(end.position);
    this.deadlineMs = performance.now() + limits.allowanceMs;
  }

  visit(event: RawEvent): boolean {
    const { recorder, end } = this;
    const { step, position } = recorder.tally;
    if (recorder.events.isCollectors(recorder.tally.doing)) {
      this.work.addCollectorStep(step, position, this.workOf(event));
      this.inHand.length = 0;
    } else this.work.addProgramStep(this.workOf(event));
    if (event.kind === GcEvent.Allocate) this.noteAllocation(event.a);
    if (event.kind === GcEvent.FinaliserRun && event.b !== NULL) this.space.revive(event.b);
    if (step % STEPS_PER_LOOK_AT_CLOCK === 0 && performance.now() > this.deadlineMs) {
      this.endsWith = 'time';
    }
    // A finaliser's allocations move the clock, though not the position.
    const mayCount = position > this.position || event.kind === GcEvent.Allocate;
    this.position = position;
    if (mayCount) {
      if (!end.isProgramEnd && position >= end.position) this.endsWith = 'position';
      const isLast = this.endsWith !== 'program';
      // `onProgramEnd` needs the last two positions told apart.
      const isNearEnd = position >= end.position - 1 && this.samples.at(-1)!.position < position;
      if (isLast || isNearEnd || position >= this.nextCensusAt)
        this.takeCensus(event.kind === GcEvent.Allocate);
      if (isLast) return true;
    }
    return step >= end.step && !end.isProgramEnd;
  }

  onProgramEnd({ step }: Player): boolean {
    this.takeCensus(false);
    // A file's last act is to make its module's block, by when its local variables have gone.
    const lastCensuses = isModule(this.recorder, this.lastMade) ? 2 : 1;
    this.neverFreedWords -= this.space.wordsJustDropped(lastCensuses);
    return step >= this.end.step;
  }

  takeCensus(isAtAllocation: boolean): void {
    const { space, samples, position, limits, end } = this;
    const census = space.takeCensus(isAtAllocation ? this.inHand : []);
    this.neverFreedWords = census.usedWords - census.liveWords;
    samples.push({ position, work: this.work.totals.work, ...census });
    const gap = end.position * Math.max(1 / limits.mostSamples, space.effort / limits.mostEffort);
    const isEvery = gap <= 1 && samples.length < 2 * limits.mostSamples;
    const scatter = 0.5 + ((samples.length * GOLDEN_RATIO) % 1);
    this.nextCensusAt = isEvery ? position : position + Math.max(Math.round(gap * scatter), 1);
    this.isSampled ||= !isEvery;
  }

  finish(): Costs {
    const { samples, space, work } = this;
    work.endPause();
    const most = (column: keyof CostSample): number =>
      samples.reduce((highest, sample) => Math.max(highest, sample[column]), 0);
    return {
      endsWith: this.endsWith,
      isSampled: this.isSampled,
      samples,
      pauses: work.pauses,
      totals: {
        ...work.totals,
        allocatedWords: space.allocatedWords,
        mostUsedWords: most('usedWords'),
        mostLiveWords: most('liveWords'),
        largestHeapWords: most('heapWords'),
        freedWords: space.freedWords,
        meanLingerWords: space.meanLingerWords,
        neverFreedWords: this.neverFreedWords,
      },
    };
  }

  private workOf({ kind, a, b, c }: RawEvent): number {
    const { tally, events } = this.recorder;
    const before = this.recordedWork;
    this.recordedWork = tally.earlierWorkWords + tally.workWords;
    const { moreWorkWords: more = 0 } = events.typeOf(kind);
    return this.recordedWork - before + (typeof more === 'number' ? more : more(a, b, c));
  }

  private noteAllocation(block: Block): void {
    const { memory, machine } = this.recorder.rt;
    const { madeAt, inHand } = this;
    if (madeAt.ticks !== machine.ticks || madeAt.pc !== machine.sitePc) inHand.length = 0;
    madeAt.ticks = machine.ticks;
    madeAt.pc = machine.sitePc;
    inHand.push(block);
    this.lastMade = block;
    this.space.allocatedWords += memory.sizeOf(block) + 1;
  }
}

/** As far as the program's end or `untilPosition`. Null if the run was changed meanwhile. */
export async function measureCosts(
  { pass, viewer, signal }: { pass: FirstPass; viewer: Viewer; signal: AbortSignal },
  untilPosition: number,
  limits: Partial<CostLimits> = {},
): Promise<Costs | null> {
  await pass.until(() => signal.aborted || pass.tally.position > untilPosition);
  if (signal.aborted) return null;
  const { tally, programEnd, outcome } = pass;
  const lastPosition = programEnd === null ? tally.position : tally.programEndPosition;
  const end = {
    step: programEnd ?? tally.step,
    position: Math.min(lastPosition, untilPosition),
    isProgramEnd: programEnd !== null && lastPosition <= untilPosition,
  };
  const watcher = new CostWatcher(viewer.player.recorder, end, { ...LIMITS, ...limits });
  await viewer.seek(0, () => watcher.takeCensus(false), true);
  if (end.step > 0) await viewer.scan(pass.checkpoints.start, watcher, signal);
  if (signal.aborted) return null;
  const costs = watcher.finish();
  const isCutShort = outcome === null && costs.endsWith === 'program';
  return isCutShort ? { ...costs, endsWith: 'position' } : costs;
}
