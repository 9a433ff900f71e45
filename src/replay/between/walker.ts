/**
 * Goes to the waypoints that lie between steps: calls, returns and new lines.
 *
 * Nothing about them is recorded. When one is wanted, the viewer runs from a checkpoint with the
 * user's code watched, and counts them from each step. A program can run for seconds between two
 * steps, so a long walk leaves bookmarks: checkpoints that also hold the count.
 */
import {
  compareInstants,
  offsetOf,
  stepOf,
  type Between,
  type Direction,
  type Instant,
  type Step,
  type Stride,
  type WaypointKind,
} from '../../protocol';
import type { ProgramGuide } from '../../explain';
import { NEVER, type Player, type Saved, type Script, type Watcher } from '../recording/player';
import type { FirstPass } from '../time/first-pass';
import type { Route, Viewer } from '../time/viewer';
import { eventAt, Tracker } from './tracker';

const MAX_BOOKMARKS = 3;
/** Walking this long again is not felt. */
const LEAST_SPACING_MS = 10;
/** Bookmarks get no more than one part in this many of a walk's time. */
const SPACING_PER_SAVE = 4;

interface Start {
  saved: Saved;
  tracker: Tracker;
  /** A walk from it numbers all the waypoints after this. */
  known: Between;
}

/** Returns true to stop at the waypoint. */
type Visit = (step: Step, offset: number, kind: WaypointKind) => boolean;

const TAKES: Readonly<Record<Stride, (kind: WaypointKind) => boolean>> = {
  line: () => true,
  call: (kind) => kind !== 'line',
  overflow: (kind) => kind === 'overflow',
};

const isAfter = (step: Step, offset: number, other: Between): boolean =>
  step > other.step || (step === other.step && offset > other.offset);

export class Walker {
  private bookmarks: Start[] = [];
  /** The run that the bookmarks belong to. */
  private interventions: Script['interventions'];
  private spacingMs = LEAST_SPACING_MS;

  constructor(
    private readonly script: Script,
    private readonly pass: FirstPass,
    private readonly viewer: Viewer,
    private readonly guide: ProgramGuide,
  ) {
    this.interventions = script.interventions;
  }

  /** How the viewer gets there. An offset beyond the last is taken as the next step. */
  routeTo(at: Instant): Step | Route {
    if (typeof at === 'number') return at;
    if (!(at.offset >= 1 && at.step >= 0) || at.step > this.pass.tally.step) return at.step;
    return {
      key: `${at.step}+${at.offset}`,
      plan: () => {
        const start = this.startBefore(at);
        const arrives: Visit = (step, offset) => step === at.step && offset >= at.offset;
        return { saved: start.saved, watcher: this.watcher(start, at.step, arrives) };
      },
    };
  }

  /** Null if there is no such waypoint, or the search is called off. */
  async find(
    from: Instant,
    stride: Stride,
    direction: Direction,
    signal: AbortSignal,
  ): Promise<Between | null> {
    const step = this.pass.clamp(stepOf(from));
    // The program's last step is shown as the program ends, after the waypoints that follow it.
    const offset = offsetOf(from) || (step === this.pass.programEnd ? Infinity : 0);
    const found = await (direction === 'forward'
      ? this.next({ step, offset }, TAKES[stride], signal)
      : this.previous({ step, offset: Math.max(offset - 1, 0) }, TAKES[stride], signal));
    return signal.aborted ? null : found;
  }

  private async next(
    from: Between,
    takes: (kind: WaypointKind) => boolean,
    signal: AbortSignal,
  ): Promise<Between | null> {
    const { pass } = this;
    const start = this.startBefore({ ...from, offset: from.offset + 1 });
    let found = null as Between | null;
    const watcher = this.watcher(start, NEVER - 1, (step, offset, kind) => {
      if (takes(kind) && isAfter(step, offset, from)) found = { step, offset };
      return found !== null;
    });
    // It may be a loop that never ends, and never calls.
    const isExplored = ({ rt }: Player): boolean =>
      pass.state !== 'paused' || rt.machine.ticks <= pass.player.rt.machine.ticks;
    const goesOn = (player: Player): boolean => watcher.goesOn!(player) && isExplored(player);
    await this.viewer.scan(start.saved, { ...watcher, goesOn }, signal);
    const step = found?.step ?? 0;
    await pass.until(() => signal.aborted || pass.tally.step >= step);
    return pass.tally.step >= step ? found : null;
  }

  /** The last one that is not after `limit`. */
  private async previous(
    limit: Between,
    takes: (kind: WaypointKind) => boolean,
    signal: AbortSignal,
  ): Promise<Between | null> {
    const last = limit.offset > 0 ? limit : { step: limit.step - 1, offset: Infinity };
    if (last.step < 0 || signal.aborted) return null;
    const start = this.startBefore(last);
    const found = { step: -1, offset: 0 };
    const watcher = this.watcher(start, last.step, (step, offset, kind) => {
      if (takes(kind)) [found.step, found.offset] = [step, offset];
      return step === last.step && offset >= last.offset;
    });
    await this.viewer.scan(start.saved, watcher, signal);
    return found.step >= 0 ? found : this.previous(start.known, takes, signal);
  }

  /** The latest place to walk from that numbers this waypoint. */
  private startBefore(at: Between): Start {
    const { viewer, script } = this;
    if (this.interventions !== script.interventions) this.bookmarks = [];
    this.interventions = script.interventions;
    const saved = viewer.checkpointBefore(at.step);
    const known = { step: saved.isStart ? 0 : saved.step + 1, offset: 0 };
    return this.bookmarks
      .filter((bookmark) => compareInstants(bookmark.known, at) < 0)
      .reduce((best, each) => (compareInstants(each.known, best.known) >= 0 ? each : best), {
        saved,
        tracker: new Tracker(this.guide),
        known,
      });
  }

  /** Goes no further than the step after `lastStep`. */
  private watcher(start: Start, lastStep: Step, visit: Visit): Watcher {
    const tracker = start.tracker.copy();
    const { interventions } = this.script;
    let saveAtMs = performance.now() + this.spacingMs;
    return {
      due: lastStep + 1,
      visit: () => true,
      pcs: this.guide.waypoints.pcs,
      stopsAt(pc, { rt, step }) {
        const kind = tracker.pass(rt, step, pc);
        const stops =
          kind !== null && step >= start.known.step && visit(step, tracker.offset, kind);
        return stops ? eventAt(pc, kind) : null;
      },
      goesOn: (player) => {
        const isWorthSaving = performance.now() >= saveAtMs && player.step >= start.known.step;
        // Bookmarks are outside the checkpoints' budget, so none is made of a very large heap.
        const hasRoom = player.rt.space.usedBytes <= this.pass.checkpoints.budgetBytes / 2;
        if (isWorthSaving && interventions === this.interventions && hasRoom) {
          this.bookmark(player, tracker);
          saveAtMs = performance.now() + this.spacingMs;
        }
        return true;
      },
    };
  }

  private bookmark(player: Player, tracker: Tracker): void {
    const startMs = performance.now();
    const known = tracker.positionAt(player.step);
    const bookmark = { saved: player.save(), tracker: tracker.copy(), known };
    this.bookmarks = [...this.bookmarks, bookmark].slice(-MAX_BOOKMARKS);
    this.spacingMs = Math.max(LEAST_SPACING_MS, (performance.now() - startMs) * SPACING_PER_SAVE);
  }
}
