/** How far the user has got in each lesson. Each has a key of its own, so tabs never clash. */
import { readShaped, writeStored } from '../app';

export interface Progress {
  /** The index of the stop last shown. */
  stop: number;
  finished: boolean;
}

const LATEST = 'latest-lesson';
const keyOf = (id: string): string => `lesson.${id}`;

export function readProgress(id: string): Progress | null {
  const data = readShaped(keyOf(id), 'progress');
  return data ? { stop: data.stop, finished: data.finished } : null;
}

/** The id of the lesson that was open last. */
export const latestLesson = (): string | null => readShaped(LATEST, 'latestLesson')?.id ?? null;

/** A lesson that has been finished stays so when it is taken again. */
export function recordProgress(id: string, stop: number, isLast: boolean): void {
  const finished = isLast || (readProgress(id)?.finished ?? false);
  writeStored(keyOf(id), { version: 1, stop, finished }, 'Your place in the lessons');
  writeStored(LATEST, { version: 1, id });
}
