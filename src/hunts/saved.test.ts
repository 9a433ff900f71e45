import { afterEach, expect, test, vi } from 'vitest';
import fixture from './fixtures/storage-v1.json';
import { readHunt, saveHunt } from './saved';

function stubStorage(items: Record<string, string>) {
  vi.stubGlobal('localStorage', {
    getItem: (key: string) => items[key] ?? null,
    setItem: (key: string, value: string) => (items[key] = value),
  });
  return items;
}

afterEach(() => vi.unstubAllGlobals());

test('version 1 is read, and is what is written', () => {
  stubStorage({ ...fixture });
  const pages = { source: 'let () = print_string "mine"\n', draftId: 'mjjuq1c0-4fzk2a' };
  expect(readHunt('pages')).toEqual({ ...pages, isSolved: false });
  expect(readHunt('jobs')).toEqual({ source: null, draftId: null, isSolved: true });

  const written = stubStorage({});
  saveHunt('pages', pages);
  saveHunt('jobs', { isSolved: true });
  expect(written).toEqual(fixture);
});

test.each(['{', '7', '{"source":7}'])('%s is read as a hunt not yet begun', (text) => {
  stubStorage({ 'camlscope.hunt.v1.chat': text });
  expect(readHunt('chat')).toEqual({ source: null, draftId: null, isSolved: false });
});

test('what storage refuses is kept for the visit', () => {
  vi.stubGlobal('localStorage', undefined);
  saveHunt('sensor', { source: 'mine' });
  saveHunt('sensor', { isSolved: true });
  expect(readHunt('sensor')).toEqual({ source: 'mine', draftId: null, isSolved: true });
});
