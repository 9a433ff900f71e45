import { expect, test, vi } from 'vitest';
import { say } from '../../protocol/sentence';
import { keyOf } from '../core/names';
import { markAll } from './marking';

const press = (value) => ({ act: 'say', value });

/** Count from 1 to 3. */
const counting = {
  start: 0,
  scene: () => ({
    task: say`Count.`,
    board: { roots: [], panes: [] },
    buttons: [{ act: 'say', label: 'Say', asks: { min: 1, max: 3 } }],
  }),
  play: (state, { value }) =>
    value === state + 1 ? { state: value, said: say`Yes.` } : { fault: 'skip', reason: say`No.` },
  realMove: (state) => (state < 3 ? press(state + 1) : null),
  hints: () => [{ text: say`Add one.` }, { text: say`This one.` }],
};

const id = (seed) => ({ kind: 'counting', level: 1, seed });
const work = (seed, ...entries) => ({
  id: id(seed),
  entries: entries.map((entry) => (typeof entry === 'number' ? press(entry) : entry)),
});
const brief = (rows) =>
  rows.map(({ name, file, id, marks, problems }) =>
    [name, file, id?.seed, marks?.marks, problems.join(' ')].join('|'),
  );

test('marks come from the moves, and each exercise is run once', async () => {
  const pose = vi.fn(async () => counting);
  const rows = await markAll(
    [
      { name: 'Ada', file: 'a', works: [work(1, 1, 2, 3), work(2, 2, 1, 'hint', 2, 3)] },
      { name: 'Bo', file: 'b', works: [work(1, 1, 'show', 2, 3), work(2, 1, 2, 'undo')] },
    ],
    pose,
  );
  const plain = { outOf: 3, isSolved: true, mistakes: 0, hints: 0, wasShown: false };
  expect(rows.map(({ marks }) => marks)).toEqual([
    { ...plain, marks: 3 },
    { ...plain, marks: 2, mistakes: 1, hints: 1 },
    { ...plain, marks: 1, wasShown: true },
    { ...plain, marks: 1, isSolved: false },
  ]);
  expect(pose.mock.calls.map(([each]) => keyOf(each))).toEqual(['counting.1.1', 'counting.1.2']);
});

test('what cannot be replayed has its cause, and the rest is marked', async () => {
  const pose = async ({ seed }) => (seed === 4 ? Promise.reject(new Error('No heap.')) : counting);
  const works = [work(1, 1, 9), work(2, 1, 2, 3, 3), work(3, 1), work(4)];
  expect(brief(await markAll([{ name: 'Ada', file: 'a', works }], pose))).toEqual([
    expect.stringMatching(/^Ada\|a\|1\|\|Move 2 is not one .*"value":9/),
    expect.stringMatching(/^Ada\|a\|2\|\|Move 4 is not one /),
    'Ada|a|3|1|',
    'Ada|a|4||Camlscope failed to replay it: No heap.',
  ]);
});

test('against a set, a student’s files are taken together', async () => {
  const files = [
    { name: 'Zoë Li', file: 'a', works: [work(9, 1), work(2, 1, 2)] },
    { name: '', file: 'b', works: [{ id: null, problem: 'The file is empty.' }] },
    { name: 'zoe\u0308  li', file: 'c', works: [work(1, 1)] },
    { name: 'Bo', file: 'd', works: [work(1, 1), work(2), work(3)] },
    { name: 'Bo', file: 'e', works: [work(1, 1, 2)] },
  ];
  const set = { title: '', exercises: [id(1), id(2), id(3)] };
  expect(brief(await markAll(files, async () => counting, set))).toEqual([
    'Zoë Li|c|1|1|',
    'Zoë Li|a|2|2|',
    'Zoë Li||3|0|Not handed in.',
    'Zoë Li|a|9||Not in the set.',
    '|b|||The file is empty.',
    'Bo|d|1|1|This name has the same exercise again, in e.',
    'Bo|e|1|2|This name has the same exercise again, in d.',
    'Bo|d|2|0|',
    'Bo|d|3|0|',
  ]);
});
