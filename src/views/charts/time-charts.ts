/** What each chart over time plots, from a run's timeline. */
import { heapNameOf } from '../../app/collector';
import type { Details } from '../../app/details';
import type { CollectorAbout, SeriesName, Step, Timeline } from '../../protocol';
import { formatCompact, formatNumber, formatPercent } from '../common/format';
import { activitiesOf } from '../timeline/activities';

/** Two runs of one program take different steps, but agree on the program's position. */
export type Axis = 'step' | 'position';

export interface Point {
  step: Step;
  x: number;
  y: number;
}

export interface Trace {
  name: string;
  /** A design token. */
  colour: string;
  /** A `level` holds until the next point. Each point of the others is one collection. */
  shape: 'level' | 'dots' | 'bars';
  filled?: boolean;
  points: Point[];
}

export interface TimeChartSpec {
  title: string;
  note: string;
  /** Said in place of a plot with no points. */
  empty?: string;
  /** The top of the y axis, where that does not depend on the data. */
  top?: number;
  format(y: number): string;
  formatTick(y: number): string;
  traces(timeline: Timeline, axis: Axis, about: CollectorAbout): Trace[];
}

const WORDS = { format: formatNumber, formatTick: formatCompact };

function level(
  timeline: Timeline,
  axis: Axis,
  series: SeriesName,
): Pick<Trace, 'shape' | 'points'> {
  const { step, [axis]: x, [series]: y } = timeline.series;
  return {
    shape: 'level',
    points: Array.from(step, (at, row) => ({ step: at, x: x[row], y: y[row] })),
  };
}

const heapTraces = (timeline: Timeline, axis: Axis): Trace[] => [
  { name: 'heap', colour: 'ink', ...level(timeline, axis, 'heapWords') },
  { name: 'live', colour: 'success', filled: true, ...level(timeline, axis, 'liveWords') },
  { name: 'free', colour: 'blue-line', ...level(timeline, axis, 'freeWords') },
];

/** One point for each minor collection, or for all of those that share a row. */
export function promotionRates({ series }: Timeline, axis: Axis): Point[] {
  const { step, minorCollections, minorWords, youngWords, promotedWords } = series;
  const collectedWords = (row: number): number => minorWords[row] - youngWords[row];
  const points: Point[] = [];
  // A collector may count what it has promoted a step or two before it empties the minor heap.
  let counted = promotedWords[0];
  for (let row = 1; row < step.length; row++) {
    const words = collectedWords(row) - collectedWords(row - 1);
    if (minorCollections[row] === minorCollections[row - 1] || words <= 0) continue;
    const y = (promotedWords[row] - counted) / words;
    counted = promotedWords[row];
    points.push({ step: step[row], x: series[axis][row], y });
  }
  return points;
}

function pauseTraces({ pauses, series }: Timeline, axis: Axis, about: CollectorAbout): Trace[] {
  let row = 0;
  const points = pauses.map(({ step, workWords }) => {
    while (series.step[row + 1] <= step) row++;
    return { step, x: axis === 'step' ? step : series.position[row], y: workWords };
  });
  const traces = activitiesOf(about).map(({ key, name, token }): Trace => ({
    name,
    // The timeline's black would be lost on a dark ground.
    colour: token === 'phase-mark' ? 'black-line' : token,
    shape: 'bars',
    points: points.filter((_, index) => pauses[index].activity === key),
  }));
  return traces.filter((trace) => trace.points.length > 0);
}

const OUTSIDE: TimeChartSpec = {
  title: 'Outside the heap',
  note: 'Words held by bigarrays and Out_of_heap. Gc.stat does not count them.',
  ...WORDS,
  traces: (timeline, axis) => [
    {
      name: 'outside',
      colour: 'outside-line',
      filled: true,
      ...level(timeline, axis, 'outsideWords'),
    },
  ],
};

const PROMOTION: Omit<TimeChartSpec, 'title' | 'note'> = {
  top: 1,
  format: formatPercent,
  formatTick: formatPercent,
  traces: (timeline, axis) => [
    {
      name: 'promoted',
      colour: 'young-line',
      shape: 'dots',
      points: promotionRates(timeline, axis),
    },
  ],
};

/** Outside memory may dwarf the heap, so it has its own chart, in a run that has any. */
export function timeChartsFor(
  timelines: Timeline[],
  about: CollectorAbout,
  { chartNotes, promotion }: Details,
): TimeChartSpec[] {
  const hasOutside = timelines.some(({ series }) => series.outsideWords.some((words) => words > 0));
  const heapName = heapNameOf(about);
  const heapTitle = heapName[0].toUpperCase() + heapName.slice(1);
  return [
    { title: heapTitle, note: chartNotes.heap, ...WORDS, traces: heapTraces },
    ...(hasOutside ? [OUTSIDE] : []),
    ...(promotion ? [{ ...promotion.chart, ...PROMOTION }] : []),
    {
      title: 'Work per pause',
      note: chartNotes.pauses,
      empty: 'The collector does no work in these steps.',
      ...WORDS,
      traces: pauseTraces,
    },
  ];
}
