import type { Step } from '../../worker/protocol';
import { Player, type Saved, type Script, type Watcher } from '../recording/player';
import type { Checkpoints } from './checkpoints';
import { letMessagesIn, SLICE_MS } from './yield';

/** Small, so that there is a chance to save shortly before the step that is wanted. */
const FUEL = 500;
/** How far before a step the nearby checkpoint is taken: room to step back in. */
const NEARBY_STEPS = 20_000;
/** A stretch that took less than this to run is not worth a checkpoint. */
const WORTH_SAVING_MS = 2;

/** A pass over some steps that has given way, and will go on from where it is. */
interface Scan {
  evicted: Saved | null;
}

/**
 * The second runtime of a run, which goes over what the first pass has left behind. Seeks and
 * searches share it, since another would cost another heap: a search that is interrupted by a seek
 * is saved, and restored when its turn comes again.
 */
export class Viewer {
  readonly player: Player;
  /** Counts the times that the player has moved, so that what was read from it can be dropped. */
  moves = 0;
  private shown: Step | null = null;
  private scanning: Scan | null = null;
  /** Steps near the playhead are asked for again and again. */
  private nearby: Saved | null = null;

  constructor(
    script: Script,
    private readonly checkpoints: Checkpoints<Saved>,
  ) {
    this.player = new Player(script);
  }

  /** The run has changed. */
  forget(): void {
    this.shown = this.scanning = this.nearby = null;
  }

  checkpointBefore(step: Step): Saved {
    const saved = this.checkpoints.before(step);
    const { nearby } = this;
    return nearby !== null && nearby.step < step && nearby.step > saved.step ? nearby : saved;
  }

  /** Freezes the player at a step that the first pass has reached. */
  show(step: Step): Player {
    const { player } = this;
    if (this.shown === step) return player;
    this.take(null, this.checkpointBefore(step));
    if (step > 0) {
      const watcher: Watcher = { due: step, visit: () => true };
      const startMs = performance.now();
      let hasSaved = false;
      while (player.run(FUEL, watcher)) {
        if (hasSaved || step - player.step > NEARBY_STEPS) continue;
        hasSaved = performance.now() - startMs > WORTH_SAVING_MS;
        if (hasSaved) this.nearby = player.save();
      }
      if (player.step !== step) throw new Error(`The run did not come to step ${step} again.`);
    }
    this.shown = step;
    return player;
  }

  /**
   * Runs from the checkpoint before the step `first` until the watcher freezes the player, giving
   * way to messages now and then.
   */
  async scan(first: Step, watcher: Watcher, signal: AbortSignal): Promise<void> {
    const scan: Scan = { evicted: this.checkpointBefore(first) };
    while (!signal.aborted) {
      if (scan.evicted !== null) this.take(scan, scan.evicted);
      scan.evicted = null;
      const deadlineMs = performance.now() + SLICE_MS;
      let hasMore = true;
      while (hasMore && performance.now() < deadlineMs) hasMore = this.player.run(FUEL, watcher);
      if (!hasMore) break;
      await letMessagesIn();
    }
    if (this.scanning === scan) this.scanning = null;
  }

  private take(scan: Scan | null, saved: Saved): void {
    if (this.scanning !== null) this.scanning.evicted = this.player.save();
    this.scanning = scan;
    this.shown = null;
    this.moves++;
    this.player.restore(saved);
  }
}
