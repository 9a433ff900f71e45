import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { completed } from '../../app/details';
import ocaml from '../../collectors/ocaml-4/details';
import { STAT_FIELDS, type GcStat } from '../../protocol';
import { allocatedWords, layOutStat, rowsNamed } from './fields';

const stat = Object.fromEntries(STAT_FIELDS.map((field) => [field, 10])) as GcStat;
const { counters } = completed(ocaml);

it('has one row for each field that gc.mli declares', () => {
  const [, record] = /^type stat =(.*?)^\}/ms.exec(
    readFileSync('node_modules/ocaml/stdlib/gc.mli', 'utf8'),
  )!;
  const declared = [...record.matchAll(/(\w+) ?: (?:int|float);/g)].map(([, name]) => name);
  const rows = layOutStat('heap', counters, stat).flatMap((group) => group.rows);
  expect(rows.map(({ field }) => field).sort()).toEqual(declared.sort());
});

it('shows what the step changed, and counts a promoted word once', () => {
  const after = { ...stat, minor_words: 70, free_words: 4 };
  const changed = layOutStat('heap', counters, after, stat).flatMap(({ rows }) =>
    rows.filter((row) => row.change),
  );
  expect(changed).toMatchObject([
    { field: 'minor_words', value: 70, change: 60 },
    { field: 'free_words', value: 4, change: -6 },
  ]);
  expect(allocatedWords({ ...after, major_words: 25 })).toBe(85);
});

it('gives the counters that a caption names, once each and in its order', () => {
  const stat = { live_words: 12, heap_words: 192 };
  const groups = layOutStat('heap', counters, stat, { ...stat, live_words: 15 });
  const rows = rowsNamed(['live_words', 'no_such', 'heap_words', 'live_words'], groups);
  expect(rows.map(({ field, value, change }) => [field, value, change])).toEqual([
    ['live_words', 12, -3],
    ['heap_words', 192, 0],
  ]);
});

it('leaves out the counters that mean nothing under a collector, and renames others', () => {
  const own = completed({ counters: { fragments: null, compactions: { meaning: 'Slides.' } } });
  const [allocated, collections, heap, stack] = layOutStat('heap', own.counters, stat);
  expect(allocated.rows).toMatchObject([{ field: 'minor_words', name: 'allocated_words' }]);
  expect(allocated.rows[0].meaning).toContain('Gc.stat calls it minor_words.');
  expect(collections.rows.map(({ name }) => name)).toEqual(['collections', 'compactions']);
  expect(heap.title).toBe('The heap now');
  expect(heap.rows.map(({ field }) => field)).not.toContain('fragments');
  expect(stack.rows).toEqual([]);
});
