import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { accountOf, ledgerOf } from './account';

const LOG = readFileSync(new URL('../testing/workload-logged.expected', import.meta.url), 'utf8');
const SPACE_OVERHEAD = 60;

/** The slices of ocamlrun's own log. */
const SLICES = [
  ...LOG.matchAll(
    /heap_words = (\d+)\nallocated_words = (\d+)\n.*\nalloc work-to-do = (\d+)\n.*\n.*\n.*\nextra work-to-do = (\d+)/g,
  ),
].map((match) => {
  const [heapWords, allocatedWords, allocationWork, outsideWork] = match.slice(1).map(Number);
  return {
    step: 1,
    domain: null,
    size: 'owed',
    task: 'sweep',
    spaceOverhead: SPACE_OVERHEAD,
    heapWords,
    allocatedWords,
    allocationWork,
    outsideWork,
    cycleWork: heapWords + Math.floor((heapWords * 100) / (100 + SPACE_OVERHEAD)),
    work: Math.max(allocationWork, outsideWork),
  };
});

/** Follows the sum as a reader would, and gives the lines whose figure does not follow. */
function faultsOf(lines) {
  let total = 0;
  return lines.filter(({ sign, value }) => {
    const n = Number(value.replaceAll(',', ''));
    if (sign === '=') return !(Math.abs(total - n) <= 1.5);
    total = { '': n, '→': n, '÷': total / n, '×': total * n, '+': total + n, '−': total - n }[sign];
    return false;
  });
}

const shown = (slice) =>
  accountOf({ lastSlice: slice, allocatedWords: 0, outsideShare: 0, workOwed: 0, workDone: 0 })
    .slice;

it('has a sum that leads to the work that ocamlrun logs, whether behind or ahead', () => {
  expect(SLICES.length).toBeGreaterThan(10);
  for (const slice of SLICES) {
    for (const balance of [0, 500, -500]) {
      expect(faultsOf(ledgerOf({ ...slice, work: slice.work + balance }))).toEqual([]);
    }
  }
});

it('names what made a slice its size', () => {
  const [steady] = SLICES;
  expect(shown(steady)).toMatchObject({
    figure: '24,589',
    cause: expect.stringContaining('about 6.5 words'),
  });
  expect(shown(SLICES.find((each) => each.outsideWork > each.allocationWork)).cause).toMatch(
    /^Custom blocks/,
  );
  expect(shown({ ...steady, work: 100_000 }).cause).toMatch(/^Most of it was owed already/);
  expect(shown({ ...steady, work: -3 })).toMatchObject({
    figure: '0',
    outcome: 'sweeps and marks nothing',
  });
  expect(shown({ ...steady, size: 'ordered', work: 7 }).ledger).toMatchObject([{ value: '7' }]);
  expect(shown({ ...steady, size: 'whole' })).toMatchObject({ figure: 'All', ledger: [] });
});
