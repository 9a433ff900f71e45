/** The zoom of a run's timeline, which its charts follow. */
import { createStore, useStore, type StoreApi } from 'zustand';
import { lastStepOf, useRun, useRunQuery, useRunStore, type RunStore } from '../../app';
import type { Step, Timeline } from '../../protocol';
import { followStep, panRange, zoomRange, type StepRange } from './range';

interface Zoom {
  range: StepRange | null;
  /** Around the playhead, unless a step is given. */
  zoomBy(factor: number, around?: Step): void;
  panBy(fraction: number): void;
  showAll(): void;
}

const zooms = new WeakMap<RunStore, StoreApi<Zoom>>();

function createZoom(run: RunStore): StoreApi<Zoom> {
  const lastStep = (): Step => lastStepOf(run.getState());
  const zoom = createStore<Zoom>((set, get) => ({
    range: null,
    zoomBy: (factor, around = run.getState().step) =>
      set({ range: zoomRange(get().range, factor, around, lastStep()) }),
    panBy: (fraction) => set({ range: panRange(get().range, fraction, lastStep()) }),
    showAll: () => set({ range: null }),
  }));
  run.subscribe((state, before) => {
    const { range, showAll } = zoom.getState();
    if (range === null) return;
    if (state.runId !== before.runId) return showAll();
    if (state.step === before.step && lastStepOf(state) >= range.to) return;
    const followed = followStep(range, state.step, lastStepOf(state));
    if (followed !== range) zoom.setState({ range: followed });
  });
  zooms.set(run, zoom);
  return zoom;
}

export function useZoom(): Zoom {
  const run = useRunStore();
  return useStore(zooms.get(run) ?? createZoom(run));
}

/** The finest timeline to hand that covers the range: the whole run's, until the worker answers. */
export function useTimelineOf(range: StepRange | null): Timeline | null {
  const whole = useRun((state) => state.timeline);
  const isCoarse = range !== null && whole !== null && whole.stepsPerSample > 1;
  const { data } = useRunQuery(isCoarse ? (api) => api.timeline(range) : null, [range]);
  return range && data && data.from <= range.from && data.to >= range.to ? data : whole;
}
