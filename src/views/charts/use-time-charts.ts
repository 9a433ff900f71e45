import { useMemo } from 'react';
import { collectorOf, useRun } from '../../app';
import { useDetails } from '../../app/details';
import type { CollectorAbout, Timeline } from '../../protocol';
import { useTimelineOf, useZoom } from '../timeline/zoom';
import { timeChartsFor, type Axis, type TimeChartSpec } from './time-charts';
import type { NamedRun } from './TimeChart';

export interface Comparison {
  /** What the key calls the run on show, and the other. */
  names: readonly [string, string];
  /** The other run's `timeline`. */
  other: Timeline | null;
  /** Its collector, if that is another. */
  otherAbout?: CollectorAbout;
}

interface TimeCharts {
  specs: TimeChartSpec[];
  /** What they all plot. */
  shared: { runs: NamedRun[]; axis: Axis; fromX: number; toX: number };
}

const lastPosition = ({ series }: Timeline): number => series.position.at(-1) ?? 0;

/** Alone, a run is plotted by step, as far as the timeline shows; two are plotted by position. */
export function useTimeCharts(comparison: Partial<Comparison>): TimeCharts | null {
  const about = useRun(collectorOf);
  const details = useDetails();
  const { names: [name, otherName] = ['', ''], other, otherAbout = about } = comparison;
  const whole = useRun((state) => state.timeline);
  const zoom = useZoom();
  const range = other ? null : zoom.range;
  const timeline = useTimelineOf(range);
  const runs = useMemo(
    () => [
      ...(timeline ? [{ name, timeline, about }] : []),
      ...(other ? [{ name: otherName, timeline: other, about: otherAbout }] : []),
    ],
    [timeline, other, name, otherName, about, otherAbout],
  );
  // A chart is laid out again whenever its spec changes.
  const specs = useMemo(
    () =>
      timeChartsFor(
        [whole, other].filter((each) => each != null),
        about,
        details,
      ),
    [whole, other, about, details],
  );
  if (!whole || !timeline) return null;
  const span = other
    ? ({ axis: 'position', fromX: 0, toX: Math.max(...[whole, other].map(lastPosition)) } as const)
    : ({ axis: 'step', fromX: range?.from ?? 0, toX: range?.to ?? whole.to } as const);
  return { specs, shared: { runs, ...span } };
}
