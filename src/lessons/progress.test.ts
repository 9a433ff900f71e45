import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { loadShapes } from '../app';
import { COURSE } from './catalogue';
import fixture from './fixtures/progress-v1.json';
import { latestLesson, readProgress, recordProgress } from './progress';

await loadShapes();

let stored;
beforeEach(() => {
  stored = new Map(Object.entries(fixture).map(([key, value]) => [key, JSON.stringify(value)]));
  vi.stubGlobal('localStorage', {
    getItem: (key) => stored.get(key) ?? null,
    setItem: (key, value) => stored.set(key, value),
  });
});
afterEach(() => vi.unstubAllGlobals());

test('version 1 progress is read whole', () => {
  expect(readProgress('minor-heap')).toEqual({ stop: 3, finished: false });
  expect(readProgress('values')).toEqual({ stop: 7, finished: true });
  expect(readProgress('alarms')).toBeNull();
  expect(latestLesson()).toBe('minor-heap');
});

test('the ids that progress is stored under are all still in the course', () => {
  const released = `values bytes minor-heap write-barrier three-colours sweeping policies pacing
    compaction gc-stat finalisers resurrection alarms weak sharing outside bigarrays leak`;
  expect(COURSE.map(({ id }) => id)).toEqual(expect.arrayContaining(released.split(/\s+/)));
});

test('a finished lesson stays finished when it is taken again, and others are left alone', () => {
  recordProgress('values', 0, false);
  expect(readProgress('values')).toEqual({ stop: 0, finished: true });
  expect(readProgress('minor-heap')).toEqual({ stop: 3, finished: false });
  expect(latestLesson()).toBe('values');
});

test.each(['{', 'null', '{"version":1,"stop":-1,"finished":true}'])('%s is no progress', (text) => {
  stored.set('camlscope.lesson.values', text);
  expect(readProgress('values')).toBeNull();
});
