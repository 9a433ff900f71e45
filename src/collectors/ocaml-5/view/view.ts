import type { HeapLevels, StepOnShow, WorkDescription } from '../../../explain/collector-panels';
import type { SpaceView } from '../../../explain/collector-spaces';
import type { CollectorView, Recording, ShareOfWork } from '../../../explain/collector-view';
import { NULL, isBlock, type Block, type Value } from '../../../memory/value';
import type { Pacing, PhaseName } from '../../../protocol';
import { copyOf, isForwarded } from '../../common/forwarding';
import { rememberedBadges } from '../../generational/view/survivors';
import { Phase } from '../events';
import { heapWordsOf } from '../heap/usage';
import type { Ocaml5Parts } from '../parts';
import { eventsOf } from './events';
import { majorSpace } from './major-space';
import { Memo } from './memo';
import { minorSpace } from './minor-space';
import { describePacing } from './panels/pacing';
import { describeWork } from './panels/work';
import { isHusk, slotsIn, youngWords } from './reading';
import { statesIn } from './states';

const PHASE_NAMES: Record<Phase, PhaseName> = {
  [Phase.SweepAndMark]: 'main',
  [Phase.MarkFinal]: 'final',
  [Phase.SweepEphemerons]: 'clean',
};

/** OCaml 5.3's collector, as replay reads it. */
export class Ocaml5View implements CollectorView {
  readonly memo = new Memo();
  readonly startsInCycle = true;
  readonly spaces: readonly SpaceView[];
  readonly events: CollectorView['events'];

  constructor(
    readonly gc: Ocaml5Parts,
    private readonly recording: Recording,
  ) {
    this.spaces = [minorSpace(gc), majorSpace(gc, this.memo, recording)];
    this.events = eventsOf({ gc, memo: this.memo, recording });
  }

  get phase(): PhaseName {
    return PHASE_NAMES[this.gc.cycle.phase];
  }

  get usedWords(): number {
    const { liveWords, youngWords = 0 } = this.levels();
    return liveWords + youngWords;
  }

  levels(): HeapLevels {
    const { heap } = this.gc;
    const usage = heap.usage();
    const liveWords =
      usage.pooledBlockWords + usage.largeWords - heap.compactor.overcount.pooledBlockWords;
    return {
      liveWords,
      freeWords: heapWordsOf(usage) - liveWords,
      youngWords: youngWords(this.gc),
    };
  }

  work(step: StepOnShow): WorkDescription {
    return describeWork(this.gc, step);
  }

  pacing(): Pacing {
    return describePacing(this.gc, this.memo);
  }

  shareOfWork(): ShareOfWork {
    const { domains, world } = this.gc;
    return { domain: domains.acting.id, stopsAll: world.reason !== null };
  }

  get isMoving(): boolean {
    return this.gc.minorCollector.isRunning || this.gc.heap.compactor.isRunning;
  }

  resolve(pointer: Value): Value {
    const { heap, memory, minor, minorCollector } = this.gc;
    if (minorCollector.isRunning && minor.holds(pointer)) return copyOf(memory, pointer) || pointer;
    if (!heap.compactor.isRunning || !isBlock(pointer) || !heap.contains(pointer)) return pointer;
    // Garbage may point at a slot that is free.
    const block = memory.enclosing(pointer);
    return this.recording.hasId(block) && isHusk(this.gc, block)
      ? heap.compactor.resolve(pointer)
      : pointer;
  }

  withoutFlags(word: Value): Value {
    return word;
  }

  copyOf(block: Block): Block {
    const { memory, minor } = this.gc;
    const hasMoved = minor.contains(block) ? isForwarded(memory, block) : isHusk(this.gc, block);
    return hasMoved ? memory.load(block) : NULL;
  }

  /** Its bits mean garbage, or will once they rotate, since marking is over. */
  isCondemned(block: Block): boolean {
    const { cycle, heap, memory } = this.gc;
    if (!heap.contains(block)) return false;
    const colour = memory.colourOf(block);
    return (
      colour === heap.colours.garbage ||
      (colour === heap.colours.unmarked && cycle.phase === Phase.SweepEphemerons)
    );
  }

  states(): ReturnType<typeof statesIn> {
    return statesIn(this.gc);
  }

  badgeReader(): (block: Block) => number {
    return rememberedBadges(this.gc.memory, slotsIn(this.gc, 'rememberedSet'));
  }
}
