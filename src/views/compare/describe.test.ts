import { expect, test } from 'vitest';
import { DEFAULT_RUN_SETTINGS } from '../../protocol';
import { describeSettings } from './describe';

const settings = (runParameters, rest) => ({ ...DEFAULT_RUN_SETTINGS, runParameters, ...rest });

test.each([
  ['a=2,h=128,O=1000000', 'a=0,h=128,O=1000000', 'best-fit', 'next-fit'],
  ['', 'a=1', 'best-fit', 'first-fit'],
  ['o=120', 'o=40', 'space_overhead 120', 'space_overhead 40'],
  ['', 's=4k', 'minor_heap_size 64', 'minor_heap_size 4,096'],
  ['o=120', '', 'the same collector', 'the same collector'],
])('“%s” beside “%s” is named by what differs', (a, b, first, second) => {
  expect(describeSettings(settings(a), settings(b))).toBe(first);
  expect(describeSettings(settings(b), settings(a))).toBe(second);
});

test('the scale and the page table are named only where they differ', () => {
  const other = settings('', { scale: 'real', nakedPointers: false });
  expect(describeSettings(other, settings(''))).toBe('real scale · no page table');
});

test.each([
  [{}, { ocaml: '5.3' }, 'OCaml 4.14', 'OCaml 5.3'],
  [
    { collector: 'copying' },
    { collector: 'copying', ocaml: '5.3' },
    'on OCaml 4.14',
    'on OCaml 5.3',
  ],
  [{ ocaml: '5.3' }, { ocaml: '5.3', collector: 'copying' }, 'OCaml 5.3', 'Copying'],
  [
    { ocaml: '5.3' },
    { ocaml: '5.3', schedule: 3, nakedPointers: false },
    'schedule 0',
    'schedule 3',
  ],
])('%j beside %j is named by its release or schedule', (a, b, first, second) => {
  expect(describeSettings(settings('', a), settings('', b))).toBe(first);
  expect(describeSettings(settings('', b), settings('', a))).toBe(second);
});
