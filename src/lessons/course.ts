import type { RunStore } from '../app';
import { COURSE } from './catalogue';
import { readProgress } from './progress';
import { openLesson } from './session';

/** By id or number. It opens at `stop`, or else where the user left it, unless that was its end. */
export function takeLesson(store: RunStore, which: string | number, stop?: number): Promise<void> {
  const found = COURSE.find(({ id, number }) => id === which || number === which);
  if (!found) throw new Error(`The course has no lesson “${which}”.`);
  const { id, number, lesson } = found;
  const left = readProgress(id)?.stop ?? 0;
  const resumed = left < lesson.stops.length - 1 ? left : 0;
  const next = COURSE[COURSE.indexOf(found) + 1]?.id ?? null;
  return openLesson(store, lesson, { stop: stop ?? resumed, course: { id, number, next } });
}
