import { useMemo, useState, type JSX, type KeyboardEvent, type MouseEvent } from 'react';
import { useActions, useRun } from '../../app';
import type { CollectorAbout, Step, Timeline } from '../../protocol';
import { formatNumber, usePalette } from '../common';
import { Figure, framePx, TEXT_REM } from './Figure';
import { layOutLegend, readingAt, SAMPLE_EM, type LegendEntry } from './legend';
import { Mark, Plot } from './Marks';
import type { Axis, TimeChartSpec } from './time-charts';
import { layOutTimeChart, nearestPoint, stepsOfInterest } from './time-layout';

export interface NamedRun {
  name: string;
  timeline: Timeline;
  about: CollectorAbout;
}

interface TimeChartProps {
  spec: TimeChartSpec;
  /** The run on show, and perhaps another to compare it with. Keep the array between renders. */
  runs: NamedRun[];
  axis: Axis;
  fromX: number;
  toX: number;
  widthPx: number;
  /** The height that the whole figure may take, and the most of it that the plot may. */
  roomPx: number;
  tallestRem: number;
}

const SHORTEST_PLOT_REM = 3;
const GUTTER_REM = 2.75;
const LEGEND_ROW_REM = 1.125;
const AXIS_REM = 1.25;
const AXIS_NAMES: Readonly<Record<Axis, string>> = { step: 'step', position: 'program’s progress' };

function Legend({ entry, value }: { entry: LegendEntry; value: string }): JSX.Element {
  const { token, remPx } = usePalette();
  const { trace, run, label, xPx, row } = entry;
  const em = TEXT_REM * remPx;
  const sample =
    trace.shape === 'bars'
      ? { line: '', fill: `M${em * 0.6},${-em * 0.4}h${em * 0.7}v${em * 0.8}h${-em * 0.7}z` }
      : { line: `M0,0H${em * 1.3}`, fill: '' };
  return (
    <g transform={`translate(${xPx} ${(row + 0.5) * LEGEND_ROW_REM * remPx})`}>
      <Mark shape={{ trace, run, ...sample }} />
      <text x={SAMPLE_EM * em} dy="0.34em" data-reading={trace.name}>
        {label}{' '}
        <tspan fill={token('ink')} fontWeight={650}>
          {value}
        </tspan>
      </text>
    </g>
  );
}

/** A click goes to that time; with the focus here, ← and → go from one change to the next. */
export function TimeChart(props: TimeChartProps): JSX.Element {
  const { spec, runs, axis, fromX, toX, widthPx, roomPx, tallestRem } = props;
  const { token, remPx } = usePalette();
  const { seek } = useActions();
  const step = useRun(({ snapshot }) => snapshot?.step ?? 0);
  const nowX = useRun(({ snapshot }) => snapshot?.[axis] ?? 0);
  const [hoverX, setHoverX] = useState<number | null>(null);

  const { traces, frame, layout, legend, topPx } = useMemo(() => {
    const traces = runs.map(({ timeline, about }) => spec.traces(timeline, axis, about));
    const names = runs.map(({ name }) => name);
    const legend = layOutLegend(spec, traces, names, TEXT_REM * remPx, widthPx);
    const topPx = (((legend.at(-1)?.row ?? -1) + 1) * LEGEND_ROW_REM + 0.5) * remPx;
    const leftPx = roomPx - framePx(spec.note, widthPx, remPx) - topPx - AXIS_REM * remPx;
    const heightPx = Math.max(Math.min(leftPx, tallestRem * remPx), SHORTEST_PLOT_REM * remPx);
    const frame = { fromX, toX, remPx, widthPx: widthPx - GUTTER_REM * remPx, heightPx };
    return { traces, frame, legend, topPx, layout: layOutTimeChart(spec, traces, frame) };
  }, [spec, runs, axis, fromX, toX, widthPx, roomPx, tallestRem, remPx]);

  /** Under the pointer, or at the nearest collection in a chart of collections. */
  function targetOf({ clientX, currentTarget }: MouseEvent): { x: number; step: Step } {
    const x = layout.xAt(clientX - currentTarget.getBoundingClientRect().left);
    const shapes = layout.shapes.filter(({ run }) => run === 0);
    const isExact = axis === 'step' && shapes[0]?.trace.shape === 'level';
    const points = isExact ? [] : shapes.flatMap(({ trace }) => trace.points);
    return nearestPoint(points, x) ?? { x, step: axis === 'step' ? x : step };
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!['ArrowLeft', 'ArrowRight'].includes(event.key) || event.shiftKey || event.altKey) return;
    event.preventDefault();
    const steps = stepsOfInterest(traces[0]);
    const next =
      event.key === 'ArrowRight'
        ? steps.find((at) => at > step)
        : steps.findLast((at) => at < step);
    if (next !== undefined) void seek(next);
  }

  const rule = (x: number, colour: string, width: number): JSX.Element => (
    <line
      x1={layout.xPx(x)}
      x2={layout.xPx(x)}
      y2={frame.heightPx}
      stroke={token(colour)}
      strokeWidth={width}
    />
  );
  const isNowInView = nowX >= fromX && nowX <= toX;
  const readX = hoverX ?? (isNowInView ? nowX : null);
  const isEmpty = layout.shapes.every(({ trace }) => trace.points.length === 0);
  return (
    <Figure
      title={spec.title}
      note={spec.note}
      widthPx={widthPx}
      heightPx={topPx + frame.heightPx + AXIS_REM * remPx}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {legend.map((entry) => {
        const value = readX === null ? '–' : readingAt(spec, entry.trace, readX);
        return <Legend key={`${entry.run} ${entry.trace.name}`} entry={entry} value={value} />;
      })}
      <g transform={`translate(${GUTTER_REM * remPx} ${topPx})`}>
        <Plot layout={layout} frame={frame} axisName={AXIS_NAMES[axis]} />
        {isEmpty && (
          <text x={frame.widthPx / 2} y={frame.heightPx / 4} dy="0.3em" textAnchor="middle">
            {spec.empty}
          </text>
        )}
        {isNowInView && rule(nowX, 'accent', 1.5)}
        {hoverX !== null && rule(hoverX, 'ink-soft', 1)}
        <rect
          className="chart-surface"
          width={frame.widthPx}
          height={frame.heightPx}
          fill="none"
          pointerEvents="all"
          onPointerMove={(event) => setHoverX(targetOf(event).x)}
          onPointerLeave={() => setHoverX(null)}
          onClick={(event) => void seek(targetOf(event).step)}
        >
          {hoverX !== null && <title>{`Go to ${AXIS_NAMES[axis]} ${formatNumber(hoverX)}`}</title>}
        </rect>
      </g>
    </Figure>
  );
}
