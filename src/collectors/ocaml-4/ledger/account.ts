/** The Pacing panel's contents, in shares of a cycle. */
import type { BucketsAccount, Pacing, PacingAccount, SliceAccount } from '../../../protocol';
import {
  formatCompact,
  formatCount,
  formatNumber,
  formatPercent,
  sentenceOf,
} from '../../../protocol/format';
import { layOutBuckets } from './buckets';
import { figuresOf, type Ocaml4Pacing, type SliceArithmetic } from './figures';
import { causeOf, ledgerOf, termsOf } from './ledger';

/** As a caption would say it. The ledger has the decimals. */
const roughly = (share: number): string =>
  formatPercent(share < 0.01 ? share : Math.round(share * 100) / 100);

function sliceAccount(slice: SliceArithmetic, { buckets, credit }: Ocaml4Pacing): SliceAccount {
  const { phase, workWords } = slice;
  return {
    figure: roughly(slice.share),
    unit: 'of a cycle',
    outcome: phase === 'idle' ? 'starts a cycle' : `may ${phase} ${formatCount(workWords, 'word')}`,
    terms: termsOf(slice, buckets.length).map(({ share, ...term }) => ({
      ...term,
      figure: roughly(share),
    })),
    ...(credit > 0 && {
      inHand: { name: sentenceOf('[[Credit|credit]] in hand'), figure: roughly(credit) },
    }),
    cause: causeOf(slice, buckets.length),
    ledger: ledgerOf(slice, buckets.length),
  };
}

function bucketsAccount(pacing: Ocaml4Pacing): BucketsAccount {
  const bars = layOutBuckets(pacing).map(({ ahead, share, fullness }) => ({
    name: `${ahead === 0 ? 'Current bucket' : `${ahead} ahead`}: ${formatPercent(share)}`,
    fullness,
  }));
  const about =
    bars.length === 1
      ? 'With `window_size` 1 there is one bucket, so each debt falls on one slice.'
      : `Each debt is spread over ${bars.length} buckets, and each minor heap’s worth of allocation moves on by one. The current one is first; the fullest holds ${formatPercent(Math.max(...pacing.buckets))}.`;
  return { bars, about: sentenceOf(about) };
}

function summarise(slice: SliceArithmetic | null): string {
  if (!slice) return 'no slice yet';
  if (slice.phase === 'idle') return 'last slice began a cycle';
  return `last slice ${formatCompact(slice.workWords)} ${slice.workWords === 1 ? 'word' : 'words'}`;
}

export function accountOf(figures: Pacing): PacingAccount {
  const pacing = figuresOf(figures);
  const { lastSlice, allocatedWords, outsideShare, backlog, credit, buckets } = pacing;
  return {
    summary: summarise(lastSlice),
    slice: lastSlice && sliceAccount(lastSlice, pacing),
    standing: {
      'New major words': formatNumber(allocatedWords),
      ...(outsideShare > 0 && { 'Owed for outside memory': formatPercent(outsideShare) }),
      Backlog: formatPercent(backlog),
      'Credit from Gc.major_slice': formatPercent(credit),
      'In the buckets': formatPercent(buckets.reduce((sum, share) => sum + share, 0)),
    },
    buckets: bucketsAccount(pacing),
    exceptions: sentenceOf(
      '`Gc.major`, `full_major` and `compact` are not paced: they do whole cycles at once.',
    ),
  };
}
