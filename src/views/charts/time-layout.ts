/** Where the axes and marks of a chart over time go, inside its plotting area. */
import { area, curveStepAfter, line, scaleLinear } from 'd3';
import { formatCompact, formatNumber } from '../common/format';
import type { Point, TimeChartSpec, Trace } from './time-charts';

export interface Frame {
  fromX: number;
  toX: number;
  widthPx: number;
  heightPx: number;
  remPx: number;
}

export interface Tick {
  atPx: number;
  text: string;
}

export interface Shape {
  trace: Trace;
  /** 0 for the run on show, and 1 for the one that it is compared with. */
  run: number;
  line: string;
  fill: string;
}

export interface TimeLayout {
  xTicks: Tick[];
  yTicks: Tick[];
  shapes: Shape[];
  xPx(x: number): number;
  xAt(px: number): number;
}

const X_TICK_REM = 6;
const Y_TICK_REM = 2.25;
/** With more points than this, dots would hide the line. */
const MOST_DOTS = 120;

/** A level is known at the edges too, from the points on either side of them. */
export function pointsInView({ shape, points }: Trace, fromX: number, toX: number): Point[] {
  const inside = points.filter(({ x }) => x >= fromX && x <= toX);
  if (shape !== 'level') return inside;
  const before = points.findLast(({ x }) => x < fromX);
  const known = before && inside[0]?.x !== fromX ? [{ ...before, x: fromX }, ...inside] : inside;
  const goesOn = known.length > 0 && points.at(-1)!.x > toX;
  return goesOn ? [...known, { ...known.at(-1)!, x: toX }] : known;
}

type ToPx = (point: Point) => number;

function pathsOf(
  trace: Trace,
  run: number,
  x: ToPx,
  y: ToPx,
  frame: Frame,
): Omit<Shape, 'trace' | 'run'> {
  const { shape, points, filled } = trace;
  const { heightPx, widthPx, remPx } = frame;
  if (shape === 'level') {
    const below = area<Point>(x, heightPx, y).curve(curveStepAfter);
    const fill = filled && run === 0 ? below(points) : null;
    return { line: line<Point>(x, y).curve(curveStepAfter)(points) ?? '', fill: fill ?? '' };
  }
  if (shape === 'dots') {
    const r = remPx * 0.22;
    const dot = (point: Point): string =>
      `M${x(point) - r},${y(point)}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
    const fill = points.length <= MOST_DOTS ? points.map(dot).join('') : '';
    return { line: line<Point>(x, y)(points) ?? '', fill };
  }
  const barPx = Math.max(1, Math.min(remPx * 0.5, widthPx / points.length / 5));
  // A pause that did no work still gets a stub. The second run's bars stand beside the first's.
  const bar = (point: Point): string =>
    `M${x(point) + (run - 0.5) * barPx},${heightPx}V${Math.min(y(point), heightPx - 1)}h${barPx}V${heightPx}z`;
  return { line: '', fill: points.map(bar).join('') };
}

export function layOutTimeChart(spec: TimeChartSpec, runs: Trace[][], frame: Frame): TimeLayout {
  const { fromX, toX, widthPx, heightPx, remPx } = frame;
  const visible = runs.map((traces) =>
    traces.map((trace) => ({ ...trace, points: pointsInView(trace, fromX, toX) })),
  );
  const highest = visible
    .flat()
    .reduce((most, { points }) => points.reduce((m, { y }) => Math.max(m, y), most), 1);
  const yCount = Math.max(2, Math.floor(heightPx / (Y_TICK_REM * remPx)));
  const xScale = scaleLinear([fromX, Math.max(toX, fromX + 1)], [0, widthPx]);
  const yScale = scaleLinear([0, spec.top ?? highest], [heightPx, 0]).nice();
  const rounded = (px: number): number => Math.round(px * 10) / 10;
  const [x, y]: ToPx[] = [(point) => rounded(xScale(point.x)), (point) => rounded(yScale(point.y))];

  const xs = xScale.ticks(Math.max(2, widthPx / (X_TICK_REM * remPx))).filter(Number.isInteger);
  // Zoomed in on a long run, short labels would all read the same.
  const formatX = fromX === 0 ? formatCompact : formatNumber;
  const ys = yScale
    .ticks(yCount)
    .filter((tick) => spec.top !== undefined || Number.isInteger(tick));
  return {
    xTicks: xs.map((tick) => ({ atPx: xScale(tick), text: formatX(tick) })),
    yTicks: ys.map((tick) => ({ atPx: yScale(tick), text: spec.formatTick(tick) })),
    shapes: visible.flatMap((traces, run) =>
      traces.map((trace) => ({ trace, run, ...pathsOf(trace, run, x, y, frame) })),
    ),
    xPx: xScale,
    xAt: (px) => Math.max(fromX, Math.min(Math.round(xScale.invert(px)), toX)),
  };
}

export function nearestPoint(points: Point[], x: number): Point | undefined {
  let nearest: Point | undefined;
  for (const point of points) {
    if (!nearest || Math.abs(point.x - x) < Math.abs(nearest.x - x)) nearest = point;
  }
  return nearest;
}

/** The steps at which something that the chart plots happens, in order. */
export function stepsOfInterest(traces: Trace[]): number[] {
  const steps = traces.flatMap(({ shape, points }) =>
    points
      .filter(({ y }, index) => shape !== 'level' || index === 0 || y !== points[index - 1].y)
      .map(({ step }) => step),
  );
  return [...new Set(steps)].sort((a, b) => a - b);
}
