import { afterAll, expect, test, vi } from 'vitest';
import stored from './fixtures/storage-v1.json';
import { readName } from './student';

vi.stubGlobal('localStorage', { getItem: (key) => JSON.stringify(stored[key]) ?? null });
afterAll(() => vi.unstubAllGlobals());
// The draft is read as its module is loaded.
const { setOf, useSetDraft } = await import('./set-draft');

test('a set that was being made under version 1 is still there', () => {
  expect(setOf(useSetDraft.getState())).toEqual({
    title: 'Week 3',
    exercises: [
      { kind: 'copying', level: 2, seed: 3 },
      { kind: 'marking', level: 1, seed: 7 },
    ],
  });
});

test('so is the student’s name', () => {
  expect(readName()).toBe('Zoë');
});
