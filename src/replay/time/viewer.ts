import type { Step } from '../../protocol';
import { NEVER, Player, type Saved, type Script, type Watcher } from '../recording/player';
import type { FirstPass } from './first-pass';
import { letMessagesIn, SLICE_MS } from './yield';

/** Small, so that there is a chance to save shortly before the step that is wanted. */
export const FUEL = 500;
/** How far before a step the nearby checkpoint is taken: room to step back in. */
const NEARBY_STEPS = 20_000;
/** A stretch that took less than this to run is not worth a checkpoint. */
const WORTH_SAVING_MS = 2;
/** Someone is waiting for a seek, so only a long one gives way. */
const SEEK_SLICE_MS = 200;
/** Someone who holds a key down, or scrubs, asks again sooner than this. */
const IDLE_MS = 200;

/** The way to a moment that is no step. Its watcher freezes the player there. */
export interface Route {
  /** The same for the same moment. */
  key: string;
  plan(): { saved: Saved; watcher: Watcher };
}

/** A pass over some steps that has given way, and will go on from where it is. */
interface Scan {
  /** Where to go on from, if the player has been used for something else. */
  evicted: Saved | null;
}

/**
 * The second runtime of a run, which goes over what the first pass has left behind. Seeks and
 * searches share it, since another would cost another heap. Seeks take turns and come first: a
 * search that one interrupts is saved, and restored afterwards.
 */
export class Viewer {
  readonly player: Player;
  /** Counts the times that the player has moved, so that what was read from it can be dropped. */
  moves = 0;
  private shown: Step | Route['key'] | null = null;
  private showsProgramEnd = false;
  private lastShown: Step = 0;
  private scanning: Scan | null = null;
  /** Steps near the playhead are asked for again and again. */
  private nearby: Saved | null = null;
  private seeks: Promise<unknown> = Promise.resolve();
  private seeksWaiting = 0;
  private soughtAtMs = -Infinity;

  constructor(
    script: Script,
    private readonly pass: FirstPass,
  ) {
    this.player = new Player(script);
  }

  /** The run has changed. */
  forget(): void {
    this.shown = this.scanning = this.nearby = null;
    this.moves++;
  }

  checkpointBefore(step: Step): Saved {
    const saved = this.pass.checkpoints.before(step);
    const { nearby } = this;
    return nearby !== null && nearby.step < step && nearby.step > saved.step ? nearby : saved;
  }

  /** Freezes the player at a step, or at the last if there are not so many. */
  show(step: Step | Route): Player {
    const journey = this.travel(step, false);
    while (!journey.next().done);
    return this.player;
  }

  /** The same in its turn, letting messages in if it takes long. Nothing moves while `read` runs. */
  seek<Answer>(
    step: Step | Route,
    read: (player: Player) => Answer,
    atEvent = false,
  ): Promise<Answer> {
    this.seeksWaiting++;
    const answer = this.seeks.then(async () => {
      try {
        const journey = this.travel(step, atEvent);
        while (!journey.next().done) await letMessagesIn();
        return read(this.player);
      } finally {
        this.seeksWaiting--;
        this.soughtAtMs = performance.now();
      }
    });
    this.seeks = answer.catch(() => null);
    return answer;
  }

  /** Settles when nobody has asked for a step for a while. */
  async idle(): Promise<void> {
    while (this.seeksWaiting > 0 || performance.now() < this.soughtAtMs + IDLE_MS) {
      await new Promise((resolve) => setTimeout(resolve, IDLE_MS / 2));
    }
  }

  /**
   * Runs from `first`, or the checkpoint before it, until the watcher freezes the player, giving
   * way to messages now and then.
   */
  async scan(first: Step | Saved, watcher: Watcher, signal: AbortSignal): Promise<void> {
    const scan: Scan = {
      evicted: typeof first === 'number' ? this.checkpointBefore(first) : first,
    };
    for (let hasMore = true; hasMore;) {
      while (this.seeksWaiting > 0) await this.seeks;
      if (signal.aborted) break;
      const startMs = performance.now();
      if (scan.evicted !== null) this.take(scan, scan.evicted);
      scan.evicted = null;
      // Two searches of a large heap must not spend all their time changing places.
      const deadlineMs = performance.now() + Math.max(SLICE_MS, performance.now() - startMs);
      while (hasMore && performance.now() < deadlineMs) hasMore = this.player.run(FUEL, watcher);
      if (hasMore) await letMessagesIn();
    }
    if (this.scanning === scan) this.scanning = null;
  }

  /** The program's last step is shown as the program ends, unless it is wanted `atEvent`. */
  private *travel(wanted: Step | Route, atEvent: boolean): Generator<void> {
    if (typeof wanted !== 'number') return yield* this.follow(wanted);
    const { player } = this;
    const step = this.pass.clamp(wanted);
    const toProgramEnd = !atEvent && step === this.pass.programEnd;
    if (this.shown === step && this.showsProgramEnd === toProgramEnd) return;
    this.take(null, this.checkpointBefore(step));
    const { moves } = this;
    const watcher: Watcher = {
      due: toProgramEnd ? NEVER : step,
      visit: () => true,
      onProgramEnd: () => toProgramEnd && player.step === step,
    };
    // Someone who is scrubbing will not be back here, and should not wait for a checkpoint.
    let maySave = Math.abs(step - this.lastShown) <= NEARBY_STEPS;
    const startMs = performance.now();
    let deadlineMs = startMs + SEEK_SLICE_MS;
    while ((step > 0 || toProgramEnd) && player.run(FUEL, watcher)) {
      const nowMs = performance.now();
      if (maySave && step - player.step <= NEARBY_STEPS && nowMs - startMs > WORTH_SAVING_MS) {
        this.nearby = this.pass.checkpoints.take(player);
        maySave = false;
      }
      if (nowMs < deadlineMs) continue;
      yield;
      if (this.moves !== moves) return yield* this.travel(wanted, atEvent);
      deadlineMs = performance.now() + SEEK_SLICE_MS;
    }
    if (player.step !== step) throw new Error(`The run did not come to step ${step} again.`);
    this.shown = this.lastShown = step;
    this.showsProgramEnd = toProgramEnd;
  }

  private *follow(route: Route): Generator<void> {
    if (this.shown === route.key) return;
    const { saved, watcher } = route.plan();
    this.take(null, saved);
    const { moves } = this;
    let deadlineMs = performance.now() + SEEK_SLICE_MS;
    while (this.player.run(FUEL, watcher)) {
      if (performance.now() < deadlineMs) continue;
      yield;
      if (this.moves !== moves) return yield* this.follow(route);
      deadlineMs = performance.now() + SEEK_SLICE_MS;
    }
    this.shown = route.key;
  }

  private take(scan: Scan | null, saved: Saved): void {
    if (this.scanning !== null) this.scanning.evicted = this.player.save();
    this.scanning = scan;
    this.shown = null;
    this.moves++;
    this.player.restore(saved);
  }
}
