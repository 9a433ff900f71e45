import type { StoreApi } from 'zustand';
import {
  compareInstants,
  MACHINE_AREAS,
  MAX_BLOCKS,
  shownBy,
  type RunApi,
  type Snapshot,
  type Step,
} from '../protocol';
import { reportFailure } from './failures';
import { Snapshots } from './snapshots';
import { exitStepsOf, hasArrived, instantOf, lastStepOf, type RunState } from './state';
import { coalesce, nextFrame, sleep } from './timing';

const STEP_MOTION_MS = 420;
/** Any shorter, and a motion is only a flicker. */
const SHORTEST_MOTION_MS = 60;
const TIMELINE_REST_MS = 250;
/** A leap is over this many steps or more. Motion would tell nothing, and slow the next seek. */
const LEAP_STEPS = 10_000;
/** After a leap, this long without another means that the user has stopped scrubbing. */
const ARRIVED_MS = 300;
const ARRIVAL_POLL_MS = 30;

/** Every question about such a heap is slow enough to hold up the next step. */
function hasLargeHeap({ heap }: Snapshot): boolean {
  const spaces = Object.entries(heap.areas).filter(
    ([area]) => !MACHINE_AREAS.some((each) => each === area),
  );
  return spaces.reduce((sum, [, { blockCount }]) => sum + blockCount, 0) > MAX_BLOCKS;
}

const isFolded = (state: RunState): boolean => !state.isExitOpen && exitStepsOf(state) > 0;

function motionMs({ playing, speed }: RunState): number {
  if (globalThis.matchMedia?.('(prefers-reduced-motion: reduce)').matches) return 0;
  const ms = playing ? Math.min(STEP_MOTION_MS, 800 / speed) : STEP_MOTION_MS;
  return ms < SHORTEST_MOTION_MS ? 0 : ms;
}

/** Keeps the snapshot and the timeline up with what is wanted, one request at a time. */
export class Playhead {
  /** While the worker changes runs, its answers may be about either. */
  private holds = 0;
  private shownRunId = 0;
  private leaptAtMs = -Infinity;
  private readonly snapshots: Snapshots;

  constructor(
    private readonly store: StoreApi<RunState>,
    private readonly api: RunApi,
  ) {
    this.snapshots = new Snapshots(api);
  }

  /** Settles when the step is on show. */
  moveTo(step: Step): Promise<void> {
    const last = lastStepOf(this.store.getState());
    this.store.setState({ step: Math.max(0, Math.min(Math.round(step), last)), between: null });
    return this.refresh();
  }

  /** Opens the library's work at exit, if the step is one of those. */
  unfoldFor(step: Step): void {
    const programEnd = this.store.getState().progress?.programEnd ?? Infinity;
    if (step > programEnd && step !== Infinity) this.setExitOpen(true);
  }

  setExitOpen(isExitOpen: boolean): void {
    if (isExitOpen === this.store.getState().isExitOpen) return;
    this.store.setState({ isExitOpen });
    void this.refreshTimeline();
  }

  readonly refresh = coalesce(
    () =>
      this.fetch(
        'show this step',
        (state) => this.snapshots.at(instantOf(state), state),
        (snapshot) => this.show(snapshot),
      ),
    nextFrame,
  );

  readonly refreshTimeline = coalesce(
    () =>
      this.fetch(
        'draw the timeline',
        (state) => this.api.timeline({ to: isFolded(state) ? lastStepOf(state) : undefined }),
        (timeline) => this.store.setState({ timeline }),
      ),
    () => sleep(TIMELINE_REST_MS),
  );

  /** Shows nothing new until `change` is over. */
  async hold<T>(change: () => Promise<T>): Promise<T> {
    this.holds++;
    try {
      return await change();
    } finally {
      this.holds--;
    }
  }

  /** Settles once the user has stopped scrubbing, so that a slow question holds up no seek. */
  async arrived(): Promise<void> {
    while (this.isScrubbing()) await sleep(ARRIVAL_POLL_MS);
  }

  private isScrubbing(): boolean {
    const { step, snapshot, playing } = this.store.getState();
    if (playing || snapshot === null || !hasLargeHeap(snapshot)) return false;
    const isLeaping = Math.abs(step - snapshot.step) >= LEAP_STEPS;
    return isLeaping || performance.now() < this.leaptAtMs + ARRIVED_MS;
  }

  /** Someone who has taken one step is likely to take the next. */
  private async fetchAhead(step: Step, shown: Snapshot): Promise<void> {
    // The views ask their questions about the step on show first.
    await nextFrame();
    const state = this.store.getState();
    const isWaiting = state.snapshot === shown && hasArrived(state) && !state.playing;
    const exists = step >= 0 && step <= lastStepOf(state);
    if (!isWaiting || !exists || this.holds > 0) return;
    // A failure is reported if the step is ever wanted.
    await this.snapshots.at(step, state).catch(() => {});
  }

  private async fetch<T>(
    doing: string,
    ask: (state: RunState) => Promise<T>,
    apply: (answer: T) => void,
  ): Promise<void> {
    const state = this.store.getState();
    const wanted = (): boolean =>
      this.holds === 0 && this.store.getState().revision === state.revision;
    if (!state.loaded || !wanted()) return;
    try {
      const answer = await ask(state);
      if (wanted()) apply(answer);
    } catch (error) {
      if (!wanted()) return;
      this.store.setState({ playing: false });
      reportFailure(doing, error);
    }
  }

  private show(snapshot: Snapshot): void {
    const state = this.store.getState();
    const previous = this.shownRunId === state.runId ? state.snapshot : null;
    this.shownRunId = state.runId;
    const order = previous ? compareInstants(shownBy(snapshot), shownBy(previous)) : 1;
    if (order === 0) return this.store.setState({ snapshot });
    const direction = order < 0 ? 'backward' : 'forward';
    const stride = snapshot.step - (previous?.step ?? -1);
    const isLeap = Math.abs(stride) >= LEAP_STEPS;
    if (isLeap) this.leaptAtMs = performance.now();
    this.store.setState({ snapshot, previous, direction, motionMs: isLeap ? 0 : motionMs(state) });
    if (Math.abs(stride) === 1 && !snapshot.waypoint && !hasLargeHeap(snapshot)) {
      void this.fetchAhead(snapshot.step + stride, snapshot);
    }
  }
}
