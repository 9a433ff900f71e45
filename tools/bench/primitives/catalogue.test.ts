import { expect, test } from 'vitest';
import { declarationsFor, leftOut, linesFor, ourPrimitives } from './catalogue';

test.each(['4.14', '5.3'] as const)('every primitive of %s has a loop or a reason', (release) => {
  const names = [...ourPrimitives(release), 'caml_newcomer'];
  expect(names).toContain('caml_hash');
  expect(leftOut(names, release)).toEqual(['caml_newcomer']);
});

test('a line gives a loop for each choice, and a declaration for each call', () => {
  const lines = { both: 'caml_{a,b} {1,2}', '4.14': 'old', '5.3': 'new' };
  expect(linesFor(lines, '5.3')).toEqual(['caml_a 1', 'caml_a 2', 'caml_b 1', 'caml_b 2', 'new']);
  expect(declarationsFor('try caml_a (caml_b ()) "x y" with _ -> 0 (* caml_c caml_d *)')).toEqual([
    `external caml_a : 'a0 -> 'a1 -> 'result = "caml_a"`,
    `external caml_b : 'a0 -> 'result = "caml_b"`,
  ]);
});
