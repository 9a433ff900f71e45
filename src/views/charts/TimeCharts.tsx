import { useMemo, type JSX } from 'react';
import { useRun } from '../../app';
import type { Timeline } from '../../worker/protocol';
import { useTimelineOf, useZoom } from '../timeline/zoom';
import { timeChartsFor } from './time-charts';
import { TimeChart } from './TimeChart';

export interface Comparison {
  /** What the key calls the run on show, and the other. */
  names: readonly [string, string];
  /** The other run's `timeline`. */
  other: Timeline | null;
}

const lastPosition = ({ series }: Timeline): number => series.position.at(-1) ?? 0;

/** Alone, a run is plotted by step, as far as the timeline shows; two are plotted by position. */
export function TimeCharts(props: Partial<Comparison> & { widthPx: number }): JSX.Element | null {
  const { names: [name, otherName] = ['', ''], other, widthPx } = props;
  const whole = useRun((state) => state.timeline);
  const zoom = useZoom();
  const range = other ? null : zoom.range;
  const timeline = useTimelineOf(range);
  const runs = useMemo(
    () => [
      ...(timeline ? [{ name, timeline }] : []),
      ...(other ? [{ name: otherName, timeline: other }] : []),
    ],
    [timeline, other, name, otherName],
  );
  if (!whole || !timeline) return null;
  const span = other
    ? ({ axis: 'position', fromX: 0, toX: Math.max(...[whole, other].map(lastPosition)) } as const)
    : ({ axis: 'step', fromX: range?.from ?? 0, toX: range?.to ?? whole.to } as const);
  return (
    <>
      {timeChartsFor(other ? [whole, other] : [whole]).map((spec, index) => (
        <TimeChart
          key={spec.title}
          spec={spec}
          runs={runs}
          widthPx={widthPx}
          plotRem={index === 0 ? 8 : 5}
          {...span}
        />
      ))}
    </>
  );
}
