import type { HeapLevels, StepOnShow, WorkDescription } from '../../../explain/collector-panels';
import type { SpaceView } from '../../../explain/collector-spaces';
import type { CollectorView, Recording } from '../../../explain/collector-view';
import { Colour, NULL, type Block, type Value } from '../../../memory/value';
import type { Pacing, PhaseName } from '../../../protocol';
import { rememberedBadges } from '../../generational/view/survivors';
import { Phase } from '../events';
import { copyOf, isForwarded } from '../../common/forwarding';
import type { Ocaml4Parts } from '../parts';
import { eventsOf, machineEventsOf } from './events';
import { Memo } from './memo';
import { describePacing } from './panels/pacing';
import { describeWork } from './panels/work';
import { PHASE_NAMES } from './phases';
import { majorSpace, minorSpace } from './spaces';
import { statesIn } from './states';

/** OCaml 4.14's collector, as replay reads it. */
export class Ocaml4View implements CollectorView {
  readonly memo = new Memo();
  readonly spaces: readonly SpaceView[];
  readonly events: CollectorView['events'];
  readonly machineEvents: CollectorView['machineEvents'];

  constructor(
    readonly gc: Ocaml4Parts,
    private readonly recording: Recording,
  ) {
    const context = { gc, memo: this.memo, recording };
    this.spaces = [minorSpace(gc), majorSpace(gc, recording)];
    this.events = eventsOf(context);
    this.machineEvents = machineEventsOf(context);
  }

  get phase(): PhaseName {
    return PHASE_NAMES[this.gc.cycle.phase];
  }

  get usedWords(): number {
    const { major, minor } = this.gc;
    return major.sizeWords - major.freeWords + minor.usedWords;
  }

  levels(): HeapLevels {
    const { major, minor } = this.gc;
    const { activity, isPaused } = this.recording;
    const isInPieces = isPaused && (activity === 'sweep' || activity === 'compact');
    const liveWords = isInPieces ? this.memo.liveWords : major.sizeWords - major.freeWords;
    return { liveWords, youngWords: minor.usedWords };
  }

  work(step: StepOnShow): WorkDescription {
    return describeWork(this.gc, step);
  }

  pacing(step: StepOnShow): Pacing {
    return describePacing(this.gc, this.memo, step);
  }

  get isMoving(): boolean {
    return this.gc.minorCollector.isRunning || this.gc.compactor.isMoving;
  }

  resolve(pointer: Value): Value {
    const { compactor, memory, minor, minorCollector } = this.gc;
    if (minorCollector.isRunning && minor.holds(pointer)) return copyOf(memory, pointer) || pointer;
    return compactor.resolve(pointer);
  }

  withoutFlags(word: Value): Value {
    return word;
  }

  copyOf(block: Block): Block {
    const { memory, minor } = this.gc;
    return minor.contains(block) && isForwarded(memory, block) ? memory.load(block) : NULL;
  }

  /** Left white by marking, and now only waiting for the sweeper. */
  isCondemned(block: Block): boolean {
    const { cycle, major, memory, sweeper } = this.gc;
    if (cycle.phase < Phase.Clean || !major.contains(block)) return false;
    const colour = memory.colourOf(block);
    if (colour !== Colour.White) return colour === Colour.Blue;
    return cycle.phase === Phase.Clean || block > sweeper.cursor;
  }

  states(): ReturnType<typeof statesIn> {
    return statesIn(this.gc.cycle.phase);
  }

  badgeReader(): (block: Block) => number {
    const { memory, youngTables } = this.gc;
    const { entries, count } = youngTables.rememberedSet;
    return rememberedBadges(memory, entries.slice(0, count));
  }

  initialFreeBlocks(): Iterable<Block> {
    return this.gc.major.freeList.blocks();
  }
}
