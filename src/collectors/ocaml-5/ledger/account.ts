/**
 * The Pacing panel's contents. Each word that enters the major heap adds work to one counter, each
 * word swept or marked adds to another, and a slice works until the second has caught up.
 */
import type { LedgerLine, Pacing, PacingAccount, SliceAccount } from '../../../protocol';
import {
  formatCompact,
  formatCount,
  formatNumber,
  formatPercent,
  sentenceOf,
} from '../../../protocol/format';
import { figuresOf, type SliceFigures } from './figures';

const rounded = (n: number): string => formatNumber(Math.round(n * 100) / 100);

const earnedBy = (slice: SliceFigures): number => Math.max(slice.allocationWork, slice.outsideWork);

/** What the program may put in the major heap during one whole cycle. */
const allowanceOf = ({ heapWords, spaceOverhead }: SliceFigures): number =>
  (2 * heapWords * spaceOverhead) / (3 * (100 + spaceOverhead));

function earning(slice: SliceFigures): LedgerLine[] {
  const { allocatedWords, heapWords, spaceOverhead, cycleWork, allocationWork, outsideWork } =
    slice;
  const [heap, whole] = [`heap ${formatNumber(heapWords)}`, formatNumber(100 + spaceOverhead)];
  const lines: LedgerLine[] = [
    {
      sign: '',
      label: 'New major words',
      working: 'promoted or allocated since the slice before',
      value: formatNumber(allocatedWords),
    },
  ];
  if (heapWords > 0) {
    lines.push(
      {
        sign: '÷',
        label: 'Allowed per cycle',
        working: `⅔ × ${heap} × space_overhead ${formatNumber(spaceOverhead)} ÷ ${whole}`,
        value: rounded(allowanceOf(slice)),
      },
      {
        sign: '×',
        label: 'Work per cycle',
        working: `${heap} to sweep, and 100 ÷ ${whole} of it to mark`,
        value: formatNumber(cycleWork),
      },
    );
  }
  lines.push({
    sign: heapWords > 0 ? '=' : '→',
    label: 'Work earned',
    value: formatNumber(allocationWork),
  });
  if (outsideWork <= allocationWork) return lines;
  const working = 'held by custom blocks; the larger of the two counts';
  return [
    ...lines,
    { sign: '→', label: 'Earned by outside memory', working, value: formatNumber(outsideWork) },
  ];
}

export function ledgerOf(slice: SliceFigures): LedgerLine[] {
  if (slice.size === 'whole') return [];
  const value = formatNumber(slice.work);
  if (slice.size === 'ordered') {
    return [
      {
        sign: '',
        label: 'Work asked for',
        working: 'Gc.major_slice n asks for n words of work',
        value,
      },
    ];
  }
  const behind = slice.work - earnedBy(slice);
  if (behind === 0) return earning(slice);
  const balance: LedgerLine =
    behind > 0
      ? {
          sign: '+',
          label: 'Behind',
          working: 'earned before, and not yet done',
          value: formatNumber(behind),
        }
      : {
          sign: '−',
          label: 'Ahead',
          working: 'done before it was earned',
          value: formatNumber(-behind),
        };
  return [...earning(slice), balance, { sign: '=', label: 'Work for this slice', value }];
}

function termsOf(slice: SliceFigures): SliceAccount['terms'] {
  if (slice.size === 'whole') return [];
  if (slice.size === 'ordered')
    return [{ sign: '', figure: formatNumber(slice.work), cause: 'asked for by Gc.major_slice' }];
  const earned = earnedBy(slice);
  const behind = slice.work - earned;
  const source =
    slice.outsideWork > slice.allocationWork
      ? 'memory outside the heap'
      : formatCount(slice.allocatedWords, 'new major word');
  const first = { sign: '', figure: formatNumber(earned), cause: `earned by ${source}` } as const;
  if (behind === 0) return [first];
  const figure = formatNumber(Math.abs(behind));
  return [
    first,
    behind > 0
      ? { sign: '+', figure, cause: 'owed earlier' }
      : { sign: '−', figure, cause: 'done ahead' },
  ];
}

function causeOf(slice: SliceFigures): string {
  if (slice.size === 'whole') return 'The cycle is being run to its end, so nothing limits it.';
  if (slice.size === 'ordered')
    return 'Gc.major_slice set its size. What it does is taken off later slices.';
  const earned = earnedBy(slice);
  if (slice.work <= 0)
    return 'Nothing was owed, so it can only adopt orphans, or close a phase whose work is done.';
  if (slice.work > 2 * earned)
    return 'Most of it was owed already: a slice stops where its cycle ends, and all domains share one debt.';
  if (slice.outsideWork > slice.allocationWork) {
    return 'Custom blocks, such as bigarrays, took memory outside the heap. A higher custom_major_ratio makes such slices smaller.';
  }
  const rate = formatNumber(Math.round((10 * slice.cycleWork) / allowanceOf(slice)) / 10);
  return `Each word that enters the major heap earns about ${rate} words of work, a rate that space_overhead sets.`;
}

function sliceAccount(slice: SliceFigures): SliceAccount {
  const work = Math.max(0, slice.work);
  const task = work > 0 ? `starts by ${slice.task}ing` : 'sweeps and marks nothing';
  return {
    figure: slice.size === 'whole' ? 'All' : formatNumber(work),
    unit: slice.size === 'whole' ? 'the work left' : `${work === 1 ? 'word' : 'words'} of work`,
    outcome: slice.domain === null ? task : `is domain ${slice.domain}’s, and ${task}`,
    terms: termsOf(slice),
    cause: causeOf(slice),
    ledger: ledgerOf(slice),
  };
}

function summarise(slice: SliceFigures | null): string {
  if (!slice) return 'no slice yet';
  if (slice.size === 'whole') return 'last slice not paced';
  return `last slice ${formatCompact(Math.max(0, slice.work))} ${slice.work === 1 ? 'word' : 'words'}`;
}

export function accountOf(figures: Pacing): PacingAccount {
  const { lastSlice, allocatedWords, outsideShare, workOwed, workDone } = figuresOf(figures);
  return {
    summary: summarise(lastSlice),
    slice: lastSlice && sliceAccount(lastSlice),
    standing: {
      'New major words': formatNumber(allocatedWords),
      ...(outsideShare > 0 && { 'Owed for outside memory': formatPercent(outsideShare) }),
      'Work earned so far': formatNumber(workOwed),
      'Work done so far': formatNumber(workDone),
      [workDone > workOwed ? 'Ahead by' : 'Behind by']: formatNumber(Math.abs(workOwed - workDone)),
    },
    exceptions: sentenceOf(
      '`Gc.major`, `full_major`, `compact` and `stat` are not paced, but their work counts as done, so later slices do less.',
    ),
  };
}
