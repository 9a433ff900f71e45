import type { StoreApi } from 'zustand';
import type { RunApi, Snapshot, Step } from '../worker/protocol';
import { reportFailure } from './failures';
import { lastStepOf, type RunState } from './state';
import { coalesce, nextFrame, sleep } from './timing';

const STEP_MOTION_MS = 420;
/** Any shorter, and a motion is only a flicker. */
const SHORTEST_MOTION_MS = 60;
const TIMELINE_REST_MS = 250;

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

  constructor(
    private readonly store: StoreApi<RunState>,
    private readonly api: RunApi,
  ) {}

  /** Settles when the step is on show. */
  moveTo(step: Step): Promise<void> {
    const last = lastStepOf(this.store.getState());
    this.store.setState({ step: Math.max(0, Math.min(Math.round(step), last)) });
    return this.refresh();
  }

  readonly refresh = coalesce(
    () =>
      this.fetch(
        'show this step',
        ({ step, viewports, selection, showGarbage, highlightSite }) =>
          this.api.snapshot(step, { viewports, selection, showGarbage, highlightSite }),
        (snapshot) => this.show(snapshot),
      ),
    nextFrame,
  );

  readonly refreshTimeline = coalesce(
    () =>
      this.fetch(
        'draw the timeline',
        () => this.api.timeline(),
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
    if (previous?.step === snapshot.step) return this.store.setState({ snapshot });
    const direction = previous && snapshot.step < previous.step ? 'backward' : 'forward';
    this.store.setState({ snapshot, previous, direction, motionMs: motionMs(state) });
  }
}
