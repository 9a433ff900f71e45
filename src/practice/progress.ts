/** What the student has done of each exercise. Each has a key of its own, so tabs never clash. */
import * as z from 'zod/mini';
import { readStored, storedKeys, writeStored } from '../app';
import { marksOf, type Attempt, type Entry } from './core/attempt';
import { entrySchema } from './core/entries';
import { exerciseId, keyOf, type ExerciseId } from './core/names';
import type { Result } from './suggestion';

const PREFIX = 'practice.';

const recordSchema = z.object({
  version: z.literal(1),
  savedAt: z.number(),
  /** Of the latest attempt. */
  entries: z.array(entrySchema),
  isSolved: z.boolean(),
  /** The largest share of the marks with which it has ever been solved. */
  best: z.nullable(z.number()),
});

const readRecord = (key: string): z.infer<typeof recordSchema> | undefined =>
  recordSchema.safeParse(readStored(PREFIX + key)).data;

/** For when the browser stores nothing: a set can still be handed in. */
const ofThisVisit = new Map<string, readonly Entry[]>();

export const readEntries = (id: ExerciseId): readonly Entry[] =>
  ofThisVisit.get(keyOf(id)) ?? readRecord(keyOf(id))?.entries ?? [];

export function recordAttempt(id: ExerciseId, attempt: Attempt): void {
  const key = keyOf(id);
  const { entries } = attempt;
  const { marks, outOf, isSolved } = marksOf(attempt);
  const before = readRecord(key)?.best ?? null;
  const best = isSolved ? Math.max(before ?? 0, marks / outOf) : before;
  const record = { version: 1, savedAt: Date.now(), entries, isSolved, best };
  if (writeStored(PREFIX + key, record, 'Your practice')) ofThisVisit.delete(key);
  else ofThisVisit.set(key, entries);
}

function resultAt(key: string): Result[] {
  const record = readRecord(key);
  if (!record) return [];
  const [kind, level, seed] = key.split('.');
  try {
    const { savedAt, isSolved, best } = record;
    return [{ id: exerciseId(kind, level, seed), savedAt, isSolved, best }];
  } catch {
    // A later release has more kinds.
    return [];
  }
}

/** Oldest first. */
export const readResults = (): Result[] =>
  storedKeys()
    .filter((key) => key.startsWith(PREFIX))
    .flatMap((key) => resultAt(key.slice(PREFIX.length)))
    .sort((a, b) => a.savedAt - b.savedAt);
