/** How far the user has got in each lesson. Each has a key of its own, so tabs never clash. */
import * as z from 'zod/mini';
import { readStored, writeStored } from '../app';

export interface Progress {
  /** The index of the stop last shown. */
  stop: number;
  finished: boolean;
}

const storedProgress = z.object({
  version: z.literal(1),
  stop: z.int().check(z.nonnegative()),
  finished: z.boolean(),
});
const storedLatest = z.object({ version: z.literal(1), id: z.string() });

const LATEST = 'latest-lesson';
const keyOf = (id: string): string => `lesson.${id}`;

export function readProgress(id: string): Progress | null {
  const { data } = storedProgress.safeParse(readStored(keyOf(id)));
  return data ? { stop: data.stop, finished: data.finished } : null;
}

/** The id of the lesson that was open last. */
export const latestLesson = (): string | null =>
  storedLatest.safeParse(readStored(LATEST)).data?.id ?? null;

/** A lesson that has been finished stays so when it is taken again. */
export function recordProgress(id: string, stop: number, isLast: boolean): void {
  const finished = isLast || (readProgress(id)?.finished ?? false);
  writeStored(keyOf(id), { version: 1, stop, finished }, 'Your place in the lessons');
  writeStored(LATEST, { version: 1, id });
}
