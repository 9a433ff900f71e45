/** The key of a chart over time, which also reads out each trace's value. */
import type { TimeChartSpec, Trace } from './time-charts';
import { flow, textWidthPx } from './text';

export interface LegendEntry {
  trace: Trace;
  run: number;
  label: string;
  xPx: number;
  row: number;
}

export const SAMPLE_EM = 1.7;
const GAP_EM = 1.2;

/** Each run starts a row. An entry has room for its widest value, so none moves as values change. */
export function layOutLegend(
  spec: TimeChartSpec,
  runs: Trace[][],
  names: string[],
  textPx: number,
  widthPx: number,
): LegendEntry[] {
  const entries: LegendEntry[] = [];
  runs.forEach((traces, run) => {
    const labels = traces.map(({ name }, index) =>
      runs.length > 1 && index === 0 ? `${names[run]}: ${name}` : name,
    );
    const widthsPx = traces.map(({ points }, index) => {
      const widest = spec.format(points.reduce((most, { y }) => Math.max(most, y), 0));
      return textWidthPx(`${labels[index]} ${widest}`, textPx) + (SAMPLE_EM + GAP_EM) * textPx;
    });
    const firstRow = (entries.at(-1)?.row ?? -1) + 1;
    flow(widthsPx, widthPx).forEach(({ xPx, row }, index) =>
      entries.push({ trace: traces[index], run, label: labels[index], xPx, row: firstRow + row }),
    );
  });
  return entries;
}

/** The level at `x`, or the last collection by then. Between two samples a level is not exact. */
export function readingAt(spec: TimeChartSpec, { shape, points }: Trace, x: number): string {
  const index = points.findLastIndex((point) => point.x <= x);
  const [point, next] = [points[index], points.at(index + 1)];
  if (index < 0 || (shape === 'level' && !next && point.x < x)) return '–';
  // A whole collection takes place at one position, so there a level may have several values.
  const other = point.x < x ? next : points.find((each) => each.x === x);
  const isRough = shape === 'level' && other?.y !== point.y;
  return `${isRough ? '≈' : ''}${spec.format(point.y)}`;
}
