/** The four things that are charted, and how each is put into words. */
import { COST_CHARTS, type Costs, type CostTotals } from '../../../protocol';
import { formatCompact, formatCount, formatNumber } from '../../common/format';

export interface Measure {
  key: keyof typeof COST_CHARTS;
  title: string;
  note: string;
  /** What the runs are ranked by; null for one that cannot be. */
  rank(totals: CostTotals): number | null;
  figure(totals: CostTotals): string;
  detail(costs: Costs): string;
  /** The highest point that is plotted. */
  top(costs: Costs): number;
}

const LONGEST_IN_FULL = 9999;

export const formatFigure = (n: number): string =>
  n > LONGEST_IN_FULL ? formatCompact(n) : formatNumber(n < 10 ? +n.toFixed(1) : Math.round(n));

export const MEASURES: readonly Measure[] = [
  {
    key: 'pauses',
    title: COST_CHARTS.pauses,
    note: 'work done while the program waits',
    rank: ({ longestPause }) => longestPause,
    figure: ({ pauses, longestPause }) =>
      pauses === 0 ? 'none' : `longest ${formatFigure(longestPause)}`,
    detail: ({ totals }) => (totals.pauses === 0 ? '' : formatCount(totals.pauses, 'pause')),
    top: ({ totals }) => totals.longestPause,
  },
  {
    key: 'work',
    title: COST_CHARTS.work,
    note: 'words handled, as it adds up',
    rank: ({ work }) => work,
    figure: ({ work }) => formatFigure(work),
    detail: ({ totals: { workInProgram } }) =>
      workInProgram === 0 ? '' : `${formatFigure(workInProgram)} between pauses`,
    top: ({ totals }) => totals.work,
  },
  {
    key: 'space',
    title: COST_CHARTS.space,
    note: 'live in green, garbage grey, free blue',
    rank: ({ mostUsedWords }) => mostUsedWords,
    figure: ({ mostUsedWords }) => `peak ${formatFigure(mostUsedWords)}`,
    detail: ({ totals }) => `heap ${formatFigure(totals.largestHeapWords)}`,
    top: ({ totals }) => totals.largestHeapWords,
  },
  {
    key: 'linger',
    title: COST_CHARTS.linger,
    note: 'words allocated while it waits',
    rank: ({ meanLingerWords }) => meanLingerWords,
    figure: ({ meanLingerWords }) =>
      meanLingerWords === null ? 'none freed' : `mean ${formatFigure(meanLingerWords)}`,
    detail({ totals: { neverFreedWords }, endsWith }) {
      const when = endsWith === 'program' ? 'never' : 'not yet';
      return neverFreedWords === 0 ? '' : `${formatFigure(neverFreedWords)} ${when} freed`;
    },
    top: ({ samples }) => Math.max(...samples.map(({ lingerWords }) => lingerWords)),
  },
];

/** What fills a chart: the same for every run, so that their charts can be compared. */
export interface Extent {
  lastPosition: number;
  top: number;
}

const lastPositionOf = (runs: readonly Costs[]): number =>
  Math.max(0, ...runs.map(({ samples }) => samples.at(-1)!.position));

export const extentOf = (measure: Measure, runs: readonly Costs[]): Extent => ({
  lastPosition: lastPositionOf(runs),
  top: Math.max(0, ...runs.map(measure.top)),
});

/** The indexes of the runs that do best. None if all do alike, or some were not measured in full. */
export function bestAt({ rank }: Measure, runs: readonly (Costs | null)[]): number[] {
  if (runs.some((costs) => costs === null || costs.endsWith === 'time')) return [];
  const ranks = runs.map((costs) => rank(costs!.totals) ?? Infinity);
  const best = ranks.flatMap((each, index) => (each === Math.min(...ranks) ? [index] : []));
  return best.length === runs.length ? [] : best;
}

/** What the charts run over, and what the reader should know before trusting the figures. */
export function footnoteOf(runs: readonly Costs[]): string {
  const endOf = ({ samples }: Costs): string => formatNumber(samples.at(-1)!.position);
  const isPartial = runs.some(({ endsWith }) => endsWith === 'position');
  const hurried = runs.find(({ endsWith }) => endsWith === 'time');
  return [
    runs.length > 0 &&
      `Across: the program’s position, 0 to ${formatNumber(lastPositionOf(runs))}.`,
    runs.some(({ isSampled }) => isSampled) && 'Space and lingering are sampled.',
    isPartial && 'The program goes on from there, unmeasured.',
    hurried && `Time ran out at position ${endOf(hurried)}, so the totals cannot be compared.`,
  ]
    .filter(Boolean)
    .join(' ');
}
