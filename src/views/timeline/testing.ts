import { SERIES_NAMES, type Series, type SeriesName, type Timeline } from '../../protocol';

/** A timeline with the given columns, and zeros in the rest. */
export function timelineOf(
  columns: Partial<Record<SeriesName, number[]>> & { step: number[] },
  rest: Partial<Timeline> = {},
): Timeline {
  const { step } = columns;
  const series = Object.fromEntries(
    SERIES_NAMES.map((name) => [name, Float64Array.from(columns[name] ?? step.map(() => 0))]),
  ) as Series;
  const [from, to] = [step[0], step.at(-1)!];
  return { from, to, stepsPerSample: 1, bands: [], marks: [], pauses: [], series, ...rest };
}
