import type { Outcome } from '../../machine/options';
import type { RunProgress, Step } from '../../protocol';
import { NEVER, Player, type Saved, type Script } from '../recording/player';
import type { Tally } from '../recording/tally';
import { Checkpoints } from './checkpoints';
import { TimelineIndex } from './timeline-index';
import { SLICE_MS, letMessagesIn } from './yield';

export interface FirstPassLimits {
  /** How long it runs before it pauses to ask whether to go on. */
  allowanceMs?: number;
  checkpointBudgetBytes?: number;
  /** Take a checkpoint after every this many calls and loop turns, and not by the clock. */
  checkpointFuel?: number;
}

const ALLOWANCE_MS = 30_000;
/** Leaves room for the collection that is under way when the limit is noticed. */
export const MAX_STEPS: Step = 1_000_000_000;
/** Calls and loop turns between two looks at the clock. */
export const FUEL = 4000;
/** Running this long again fits in a frame, with time left to draw. */
const MIN_SPACING_MS = 3;
/** Running this long again leaves a seek feeling immediate. */
const IMMEDIATE_MS = 18;
/** That is, in a heap that takes no longer than this to save. */
const QUICK_SAVE_MS = 10;
/** Running this long again leaves a seek in the largest heap within a second. */
const TOLERABLE_MS = 300;
/** A checkpoint that did not fit is tried again after this many times what the attempt took. */
const RETRY_FACTOR = 20;
/** A slice runs this much over to finish the exit, so that its steps are never shown unfolded. */
const EXIT_MS = 200;
const MAX_WAIT_MS = 5;
const NURSERY_WORDS_TO_IGNORE = 16_384;

/**
 * How long to run before the next checkpoint. Closer ones make seeking quicker and the first pass
 * slower. They get a twentieth of its time, or more where that keeps a seek immediate.
 * With a larger heap no seek can be, since restoring and walking it take several times as long as
 * saving it: the spacing then grows quickly, as far as is tolerable. They never get over a third.
 */
function spacingFor(saveMs: number): number {
  const wantedMs = IMMEDIATE_MS + 10 * Math.max(saveMs - QUICK_SAVE_MS, 0);
  return Math.max(Math.min(wantedMs, TOLERABLE_MS, saveMs * 19), MIN_SPACING_MS, saveMs * 2);
}

/** Runs the program ahead of the playhead, leaving checkpoints and the timeline's index behind. */
export class FirstPass {
  readonly checkpoints: Checkpoints<Saved>;
  readonly index: TimelineIndex;
  readonly player: Player;
  state: RunProgress['state'] = 'paused';
  pauseReason: string | undefined;
  /** Called after each slice, and when the state changes. */
  onProgress: () => void = () => {};

  /** Time spent running the program, since step 0. */
  private timeMs = 0;
  private saveAtMs = MIN_SPACING_MS;
  /** How full the nursery was when a checkpoint was last put off. */
  private youngWords = 0;
  private lastSaveMs = Infinity;
  private pauseAtMs = 0;
  private isLooping = false;
  private failure: Outcome | null = null;
  private waiting: (() => void)[] = [];

  constructor(
    script: Script,
    private readonly limits: FirstPassLimits,
  ) {
    this.player = new Player(script, true);
    this.player.start();
    this.checkpoints = new Checkpoints(this.player.save(), limits.checkpointBudgetBytes);
    this.index = new TimelineIndex(this.player.recorder.events.activities, NEVER);
    this.index.visit(null, this.player);
  }

  get tally(): Tally {
    return this.player.recorder.tally;
  }

  get outcome(): Outcome | null {
    return this.failure ?? this.player.rt.outcome;
  }

  /** The last step of the user's program, if the run has ended with the library's exit. */
  get programEnd(): Step | null {
    const { outcome } = this;
    return outcome?.kind === 'exit' || outcome?.kind === 'exception' ? this.tally.programEnd : null;
  }

  /** The nearest step that there is. */
  clamp(step: Step): Step {
    return step > 0 ? Math.min(Math.floor(step), this.tally.step) : 0;
  }

  resume(): void {
    if (this.state !== 'paused') return;
    this.pauseAtMs = this.timeMs + (this.limits.allowanceMs ?? ALLOWANCE_MS);
    this.change('running');
    if (!this.isLooping) void this.loop();
  }

  pause(reason?: string): void {
    if (this.state === 'running') this.change('paused', reason);
  }

  /** Forgets `step` and all that came after it, and runs again from the checkpoint before. */
  rerunFrom(step: Step): void {
    this.checkpoints.dropFrom(step);
    const { saved, timeMs } = this.checkpoints.last;
    this.player.restore(saved);
    this.index.rewind(this.player);
    this.timeMs = timeMs;
    this.saveAtMs = timeMs + MIN_SPACING_MS;
    this.failure = null;
    this.state = 'paused';
    this.resume();
  }

  /** Settles once the condition holds, or the pass is no longer running. */
  async until(condition: () => boolean): Promise<void> {
    while (this.state === 'running' && !condition()) {
      await new Promise<void>((resolve) => this.waiting.push(resolve));
    }
  }

  private async loop(): Promise<void> {
    this.isLooping = true;
    while (this.state === 'running') {
      this.runSlice();
      await letMessagesIn();
    }
    this.isLooping = false;
  }

  private runSlice(): void {
    const { checkpointFuel } = this.limits;
    try {
      const deadlineMs = this.timeMs + SLICE_MS;
      const hasTime = (): boolean =>
        this.timeMs < deadlineMs + (this.tally.programEnd === null ? 0 : EXIT_MS);
      while (this.outcome === null && hasTime() && this.tally.step < MAX_STEPS) {
        const startMs = performance.now();
        const hasMore = this.player.run(checkpointFuel ?? FUEL, this.index);
        this.timeMs += performance.now() - startMs;
        if (hasMore && (checkpointFuel !== undefined || this.isTimeToSave())) this.save();
      }
      this.index.noteTip(this.player);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      this.failure = { kind: 'crash', exitCode: 2, message: `Camlscope could not go on: ${cause}` };
    }
    if (this.outcome !== null) {
      this.change('ended');
    } else if (this.tally.step >= MAX_STEPS) {
      this.change('paused', 'The run has reached the limit of a billion steps.');
    } else if (this.timeMs >= this.pauseAtMs) {
      const seconds = Math.round(this.timeMs / 1000);
      this.change('paused', `The program is still running after ${seconds} seconds.`);
    } else {
      this.change('running');
    }
  }

  /** A checkpoint is smallest just after the nursery is emptied, so it waits a little for that. */
  private isTimeToSave(): boolean {
    if (this.timeMs < this.saveAtMs) return false;
    const { nursery } = this.player.rt;
    const hasCollected = nursery.usedWords < Math.max(this.youngWords, NURSERY_WORDS_TO_IGNORE);
    this.youngWords = nursery.usedWords;
    return hasCollected || this.timeMs >= this.saveAtMs + MAX_WAIT_MS;
  }

  private save(): void {
    this.youngWords = 0;

    const startMs = performance.now();
    const saved = this.checkpoints.take(this.player);
    if (saved !== null) this.checkpoints.add(saved, this.timeMs);
    const costMs = performance.now() - startMs;
    // One slow save is a hiccup of the host's, and no reason to leave a long gap.
    const spacingMs =
      saved === null ? costMs * RETRY_FACTOR : spacingFor(Math.min(costMs, this.lastSaveMs));
    this.lastSaveMs = costMs;
    this.saveAtMs = this.timeMs + Math.max(spacingMs, this.checkpoints.spacingMs);
  }

  private change(state: RunProgress['state'], pauseReason?: string): void {
    this.state = state;
    this.pauseReason = pauseReason;
    for (const wake of this.waiting.splice(0)) wake();
    this.onProgress();
  }
}
