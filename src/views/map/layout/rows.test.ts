import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BLOCK_STATES } from '../../../protocol';
import { rowsOf, TEARINGS } from './rows';

const states = {
  white: { holds: 'value' },
  free: { holds: 'space' },
  unused: { holds: 'nothing' },
};

/** Each run is a state and a number of words. */
function rowsFor(runs, options = {}) {
  let end = 0;
  const blocks = {
    count: runs.length,
    startWord: runs.map(([, words]) => (end += words) - words),
    words: runs.map(([, words]) => words),
    state: runs.map(([state]) => BLOCK_STATES.indexOf(state)),
    id: runs.map((_, index) => index + 1),
    flags: runs.map(() => 0),
  };
  const usual = {
    columns: 16,
    labelSlots: 4,
    tearing: 'free',
    regionsApart: false,
    selection: null,
  };
  return rowsOf({ blocks, digest: null, regions: [{ startWord: 0 }], totalWords: end }, states, {
    ...usual,
    ...options,
  });
}

const spans = (rows) => rows.map(({ startWord, endWord }) => `${startWord}-${endWord}`);

describe('breaking an area into rows', () => {
  it('puts a long free run and the blocks after it in one row', () => {
    const [row, ...others] = rowsFor([
      ['free', 184],
      ['white', 2],
      ['white', 3],
      ['white', 3],
    ]);
    expect(others).toEqual([]);
    expect(row.parts.map(({ kind, slots }) => `${kind} ${slots}`)).toEqual([
      'words 7',
      'tear 1',
      'words 2',
      'words 3',
      'words 3',
    ]);
  });

  it('keeps a block in its column as others are cut from the free run', () => {
    for (let cut = 2; cut < 180; cut += 2) {
      const taken = Array.from({ length: cut / 2 }, () => ['white', 2]);
      const last = rowsFor([['free', 189 - cut], ...taken, ['white', 3]]).at(-1);
      expect(last.parts.at(-1)).toMatchObject({ startWord: 189, slots: 3 });
      expect(last.parts.reduce((sum, { slots }) => sum + slots, 0)).toBe(last.capacity);
    }
  });

  it('ends a row at the nearer edge of a small block', () => {
    expect(
      spans(
        rowsFor([
          ['white', 14],
          ['white', 3],
          ['white', 15],
        ]),
      ),
    ).toEqual(['0-17', '17-32']);
    expect(
      spans(
        rowsFor([
          ['white', 15],
          ['white', 3],
          ['white', 14],
        ]),
      ),
    ).toEqual(['0-15', '15-32']);
  });

  it('tears the empty part, and then long blocks, only as room runs short', () => {
    const runs = [
      ['unused', 48],
      ['white', 48],
    ];
    expect(TEARINGS.map((tearing) => rowsFor(runs, { tearing }).length)).toEqual([6, 4, 2]);
    expect(rowsFor(runs, { tearing: 'blocks', selection: 2 })).toHaveLength(4);
  });

  it('leaves a hole between blocks its length', () => {
    expect(
      rowsFor([
        ['white', 2],
        ['free', 28],
        ['white', 2],
      ]),
    ).toHaveLength(2);
  });

  it('leaves the first row short in an area that fills from its end', () => {
    const runs = [
      ['unused', 58],
      ['white', 6],
    ];
    const options = { columns: 12, fillsBackwards: true };
    expect(spans(rowsFor(runs, options))).toEqual([
      '0-4',
      '4-16',
      '16-28',
      '28-40',
      '40-52',
      '52-64',
    ]);
    expect(rowsFor(runs, options)[0]).toMatchObject({ indent: 8, capacity: 12 });
    expect(spans(rowsFor(runs, { ...options, tearing: 'empty' }))).toEqual(['0-64']);
  });

  it('accounts for every word once, and never splits a block of three words', () => {
    const run = fc.tuple(
      fc.constantFrom('white', 'free', 'unused'),
      fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 200 })),
    );
    const setting = fc.record({
      columns: fc.constantFrom(8, 12, 16, 24),
      fillsBackwards: fc.boolean(),
      tearing: fc.constantFrom(...TEARINGS),
    });
    fc.assert(
      fc.property(fc.array(run, { minLength: 1, maxLength: 30 }), setting, (runs, options) => {
        const parts = rowsFor(runs, options).flatMap((row) => row.parts);
        let word = 0;
        for (const { startWord, endWord } of parts) {
          expect(startWord).toBe(word);
          expect((word = endWord)).toBeGreaterThan(startWord);
        }
        let start = 0;
        for (const [, words] of runs) {
          if (words <= 3) expect(spans(parts)).toContain(`${start}-${start + words}`);
          start += words;
        }
        expect(word).toBe(start);
      }),
      { seed: 1 },
    );
  });
});
