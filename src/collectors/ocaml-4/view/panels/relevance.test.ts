import { expect, it } from 'vitest';
import { relevanceAt } from './relevance';

it.each([
  ['program', 'allocate', false, []],
  ['program', 'allocate', true, ['Remembered set']],
  ['program', 'barrierMark', false, ['Mark stack']],
  ['minor', 'promote', true, ['Remembered set', 'Copies to scan']],
  ['minor', 'fitChosen', false, ['Copies to scan', 'Free lists']],
  ['mark', 'markFind', true, ['Mark stack']],
  ['clean', 'weakClear', false, ['Weak pointers']],
  ['sweep', 'sweepKeep', false, ['Free lists']],
])('during %s, at %s, with a field remembered: %s, opens %j', (activity, kind, some, titles) => {
  expect(relevanceAt({ activity, kind }, some).open).toEqual(titles);
});
