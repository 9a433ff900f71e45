import { describe, expect, it } from 'vitest';
import { REAL_SLICES } from '../../../testing/slices';
import type { SliceArithmetic } from './figures';
import { layOutBuckets } from './buckets';
import { causeOf, ledgerOf, termsOf } from './ledger';

const [first, second] = REAL_SLICES;

/** The second slice of ocamlrun's own log. What it owes is what it puts off and takes on. */
const LOGGED: SliceArithmetic = {
  step: 1,
  trigger: 'automatic',
  phase: 'sweep',
  allocatedWords: second.allocatedWords,
  heapWords: 122_880,
  spaceOverhead: 120,
  allocationShare: second.putOffShare + second.addedShare - first.putOffShare,
  outsideShare: 0,
  backlogShare: first.putOffShare,
  addedShare: second.addedShare,
  creditSpent: 0,
  share: second.share,
  workWords: second.workWords,
};

const steady = {
  allocatedWords: 4468,
  allocationShare: 0.1,
  backlogShare: 0,
  addedShare: 0.1,
  share: 0.1,
};
const slice = (changes: Partial<SliceArithmetic>) => ({ ...LOGGED, ...steady, ...changes });

/** Follows the sum as a reader would, and gives the lines whose figure does not follow. */
function faultsOf(lines: ReturnType<typeof ledgerOf>) {
  let total = 0;
  return lines.filter(({ sign, value }) => {
    const n = parseFloat(value.replaceAll(',', '')) / (value.endsWith('%') ? 100 : 1);
    if (sign === '=') return Math.abs(total - n) > 0.005 * Math.max(n, 0.1);
    total = { '': n, '→': n, '÷': total / n, '×': total * n, '+': total + n, '−': total - n }[sign];
    return false;
  });
}

describe('the ledger', () => {
  it('shows the figures that ocamlrun logs', () => {
    expect(
      ledgerOf(LOGGED, 3).map(({ sign, label, value }) => `${sign} ${label} ${value}`),
    ).toEqual([
      ' New major words 40,000',
      '÷ Allowed per cycle 44,684',
      '= Share of a cycle owed 89.5%',
      '+ Backlog 155.1%',
      '− Put off 214.6%',
      '= Taken on 30%',
      '→ In this slice’s bucket 10%',
      '= Share for this slice 10%',
      '× Work per cycle 204,800',
      '= Words to sweep 20,479',
    ]);
  });

  it.each([
    ['the logged slice', LOGGED, 3, /backlog.*over 30%/],
    [
      'a debt spread earlier',
      slice({ share: 0.25, workWords: 51_200 }),
      5,
      /owed earlier: the window/,
    ],
    ['a steady window', slice({}), 5, /^4,468 words entered/],
    ['steady allocation', slice({}), 1, /^4,468 words entered.*every 44,684 words/],
    // The log's later marking slice does a tenth of a cycle of this heap.
    [
      'marking',
      slice({
        phase: 'mark',
        heapWords: 61_440,
        allocatedWords: 2234,
        workWords: REAL_SLICES.filter(({ isMarking }) => isMarking)[1].workWords,
      }),
      1,
      /^2,234 words/,
    ],
    [
      'a backlog',
      slice({ backlogShare: 0.15, addedShare: 0.25, share: 0.25, workWords: 51_200 }),
      1,
      /backlog/,
    ],
    ['work left undone', slice({ share: 0.4, workWords: 81_920 }), 1, /did not work it off/],
    ['credit', slice({ creditSpent: 0.08, share: 0.02, workWords: 4096 }), 1, /^Credit/],
    [
      'outside memory',
      slice({ outsideShare: 0.2, addedShare: 0.2, share: 0.2, workWords: 40_960 }),
      1,
      /^Custom blocks/,
    ],
    [
      'no allocation',
      slice({ allocatedWords: 0, allocationShare: 0, addedShare: 0, share: 0, workWords: 0 }),
      1,
      /^Nothing was owed/,
    ],
    [
      'a forced slice',
      slice({ trigger: 'forced', share: 0.5, workWords: 102_400 }),
      1,
      /^Gc.major_slice set/,
    ],
    ['the start of a cycle', slice({ phase: 'idle', workWords: 0 }), 1, /only the roots/],
  ])('adds up, and names the cause, for %s', (_, arithmetic, windowSize, cause) => {
    expect(faultsOf(ledgerOf(arithmetic, windowSize))).toEqual([]);
    expect(causeOf(arithmetic, windowSize)).toMatch(cause);
  });
});

it('lists the buckets from the current one, as Gc.get_bucket counts them', () => {
  expect(layOutBuckets({ buckets: [0.1, 0, 0.2], currentBucket: 1 })).toEqual([
    { ahead: 0, share: 0, fullness: 0 },
    { ahead: 1, share: 0.2, fullness: 1 },
    { ahead: 2, share: 0.1, fullness: 0.5 },
  ]);
});

describe('the short sum', () => {
  const read = (each, window = 1) =>
    termsOf(each, window).map(
      ({ sign, share, cause }) => `${sign}${Math.round(share * 100)} ${cause}`,
    );

  it('follows ocamlrun’s log', () => {
    expect(read(LOGGED, 3)).toEqual([
      '90 owed for 40,000 new major words',
      '+155 backlog',
      '−215 put off',
      '−20 spread over later slices',
    ]);
  });

  it('names credit, earlier debts and outside memory only where they count', () => {
    expect(read(slice({}))).toEqual(['10 owed for 4,468 new major words']);
    expect(read(slice({ share: 0, creditSpent: 0.1 })).slice(1)).toEqual(['−10 paid from credit']);
    expect(read(slice({ share: 0.2 })).slice(1)).toEqual(['+10 owed earlier']);
    expect(read(slice({ outsideShare: 1, addedShare: 0.3, share: 0.3 }))).toEqual([
      '100 owed for memory outside the heap',
      '−70 put off',
    ]);
  });
});
