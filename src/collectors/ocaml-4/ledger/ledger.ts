/** A slice's size as a sum that can be followed, and its main cause in a sentence. */
import type { LedgerLine } from '../../../protocol';
import { formatCount, formatNumber, formatPercent } from '../../../protocol/format';
import type { SliceArithmetic } from './figures';

/** Shares are sums of floats, so two that should be equal may differ in their last bits. */
const exceeds = (a: number, b: number): boolean => a - b > 1e-9;
const words = (count: number): string => formatNumber(Math.round(count * 10) / 10);
const roughly = (count: number): string => words(count < 1000 ? count : Math.round(count));

/** What the program may put in the major heap during one whole cycle. */
export const allowanceWords = (heapWords: number, spaceOverhead: number): number =>
  (2 * heapWords * spaceOverhead) / (3 * (100 + spaceOverhead));

const askedShare = (slice: SliceArithmetic): number =>
  Math.max(slice.allocationShare, slice.outsideShare);
const dueShare = (slice: SliceArithmetic): number => slice.share + slice.creditSpent;

function earning(slice: SliceArithmetic): LedgerLine[] {
  const { allocatedWords, heapWords, spaceOverhead, allocationShare, outsideShare } = slice;
  const overhead = formatNumber(spaceOverhead);
  const lines: LedgerLine[] = [
    {
      sign: '',
      label: 'New major words',
      working: 'promoted or allocated since the slice before',
      value: words(allocatedWords),
    },
    {
      sign: '÷',
      label: 'Allowed per cycle',
      working: `⅔ × heap ${words(heapWords)} × space_overhead ${overhead} ÷ ${formatNumber(100 + spaceOverhead)}`,
      value: roughly(allowanceWords(heapWords, spaceOverhead)),
    },
    { sign: '=', label: 'Share of a cycle owed', value: formatPercent(allocationShare) },
  ];
  if (outsideShare > allocationShare) {
    const working = 'held by custom blocks; the larger share counts';
    lines.push({
      sign: '→',
      label: 'Owed for outside memory',
      working,
      value: formatPercent(outsideShare),
    });
  }
  return lines;
}

function smoothing(slice: SliceArithmetic, windowSize: number): LedgerLine[] {
  const { backlogShare, addedShare, creditSpent } = slice;
  const lines: LedgerLine[] = [];
  const add = (sign: LedgerLine['sign'], label: string, working: string, share: number): void =>
    void lines.push({ sign, label, working, value: formatPercent(share) });
  const owedShare = askedShare(slice) + backlogShare;
  const due = dueShare(slice);

  if (exceeds(backlogShare, 0)) add('+', 'Backlog', 'put off by earlier slices', backlogShare);
  if (exceeds(owedShare, addedShare)) {
    add(
      '−',
      'Put off',
      `a slice takes on ${formatPercent(addedShare)} at most`,
      owedShare - addedShare,
    );
  }
  if (windowSize > 1 || exceeds(addedShare, due)) {
    if (lines.length > 0)
      lines.push({ sign: '=', label: 'Taken on', value: formatPercent(addedShare) });
    add(
      '→',
      'In this slice’s bucket',
      `after spreading over ${formatCount(windowSize, 'bucket')}`,
      due,
    );
  } else if (exceeds(due, addedShare)) {
    add('+', 'Left in the bucket', 'owed earlier, and not yet worked off', due - addedShare);
  }
  if (exceeds(creditSpent, 0)) add('−', 'Credit', 'done ahead by Gc.major_slice', creditSpent);
  if (lines.length === 0) return lines;
  return [
    ...lines,
    { sign: '=', label: 'Share for this slice', value: formatPercent(slice.share) },
  ];
}

function conversion(slice: SliceArithmetic): LedgerLine[] {
  const { phase, heapWords, spaceOverhead, workWords } = slice;
  if (phase === 'idle') return [];
  const heap = `heap ${words(heapWords)}`;
  const [cycleWords, working] =
    phase === 'sweep'
      ? [heapWords / 0.6, `${heap} ÷ 60%: all of it is swept in 60% of a cycle`]
      : [
          (heapWords * 250) / (100 + spaceOverhead) + 1,
          `${heap} × 100 ÷ ${formatNumber(100 + spaceOverhead)} ÷ 40% + 1: the words taken to be live are marked in 40% of a cycle`,
        ];
  return [
    { sign: '×', label: 'Work per cycle', working, value: roughly(cycleWords) },
    { sign: '=', label: `Words to ${phase}`, value: words(workWords) },
  ];
}

export function ledgerOf(slice: SliceArithmetic, windowSize: number): LedgerLine[] {
  if (slice.trigger === 'automatic') {
    return [...earning(slice), ...smoothing(slice, windowSize), ...conversion(slice)];
  }
  const asked: LedgerLine = {
    sign: '',
    label: 'Share of a cycle asked for',
    working: 'Gc.major_slice n asks for what n new words would owe; 0 asks for the next bucket',
    value: formatPercent(slice.share),
  };
  return [asked, ...conversion(slice)];
}

/** One term of the short sum that gives a slice's share. */
export interface Term {
  sign: '' | '+' | '−';
  share: number;
  /** Follows the percentage. */
  cause: string;
}

/** The ledger in one line. The terms add up to the slice's `share`. */
export function termsOf(slice: SliceArithmetic, windowSize: number): Term[] {
  const { allocatedWords, allocationShare, outsideShare, backlogShare, addedShare } = slice;
  if (slice.trigger === 'forced') {
    return [{ sign: '', share: slice.share, cause: 'asked for by Gc.major_slice' }];
  }
  const cause =
    outsideShare > allocationShare
      ? 'owed for memory outside the heap'
      : `owed for ${formatCount(allocatedWords, 'new major word')}`;
  const carried = dueShare(slice) - addedShare;
  const rest: Term[] = [
    { sign: '+', share: backlogShare, cause: 'backlog' },
    { sign: '−', share: askedShare(slice) + backlogShare - addedShare, cause: 'put off' },
    { sign: '+', share: carried, cause: 'owed earlier' },
    {
      sign: '−',
      share: -carried,
      cause: windowSize > 1 ? 'spread over later slices' : 'left for later',
    },
    { sign: '−', share: slice.creditSpent, cause: 'paid from credit' },
  ];
  return [
    { sign: '', share: askedShare(slice), cause },
    ...rest.filter(({ share }) => exceeds(share, 0)),
  ];
}

/** The largest of the things that made the slice the size it is. */
function mainCause(slice: SliceArithmetic, windowSize: number): string {
  const { allocatedWords, heapWords, spaceOverhead, backlogShare, addedShare, share } = slice;
  if (slice.trigger === 'forced') {
    return 'Gc.major_slice set its size. Its work becomes credit, which later slices spend.';
  }
  if (slice.phase === 'idle') {
    return 'A slice that starts a cycle marks only the roots. Its share waits for later slices.';
  }
  if (slice.creditSpent > share)
    return 'Credit from Gc.major_slice paid for most or all of its work.';
  const asked = askedShare(slice);

  if (!exceeds(share, 0))
    return 'Nothing was owed: only words that enter the major heap call for work.';
  if (exceeds(dueShare(slice), 2 * addedShare)) {
    return windowSize > 1
      ? `Most of it was owed earlier: the window spreads each debt over ${windowSize} buckets.`
      : 'Most of it was owed by earlier slices that did not work it off, such as those that only start a cycle.';
  }
  if (backlogShare > asked)
    return 'Most of it is backlog, from allocation that earlier slices could not keep up with.';
  if (slice.outsideShare > slice.allocationShare) {
    return 'Custom blocks, such as bigarrays and channels, took memory outside the heap. A higher custom_major_ratio makes such slices smaller.';
  }
  const allowed = formatCount(Math.round(allowanceWords(heapWords, spaceOverhead)), 'word');
  return `${formatCount(allocatedWords, 'word')} entered the major heap, and the collector aims to finish a whole cycle for every ${allowed}, a figure that space_overhead sets.`;
}

export function causeOf(slice: SliceArithmetic, windowSize: number): string {
  const cause = mainCause(slice, windowSize);
  const isCapped = exceeds(askedShare(slice) + slice.backlogShare, slice.addedShare);
  if (!isCapped || slice.trigger === 'forced' || slice.phase === 'idle') return cause;
  return `${cause} Even more is owed, but no slice takes on over ${formatPercent(slice.addedShare)} of a cycle anew.`;
}
