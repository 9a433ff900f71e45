import { expect, it } from 'vitest';
import { completed } from '../../app/details';
import ocaml from '../../collectors/ocaml-4/details';
import { SERIES_NAMES } from '../../protocol';
import { columnsOf } from './csv';

it('exports every series under OCaml’s collector', () => {
  expect(columnsOf(completed(ocaml).counters).map(({ series }) => series)).toEqual(SERIES_NAMES);
});

it('exports no minor counter for one heap, and goes by the collector’s names', () => {
  expect(
    columnsOf(completed({}).counters)
      .map(({ heading }) => heading)
      .join(),
  ).toBe(
    'step,position,heap_words,live_words,free_words,outside_words,allocated_words,collections',
  );
});
