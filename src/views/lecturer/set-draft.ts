/** The set that a lecturer is making, as it was typed. The browser keeps it. */
import * as z from 'zod/mini';
import { create } from 'zustand';
import { messageOf, readStored, writeStored } from '../../app';
import { LEVELS } from '../../practice/core/exercise';
import { exerciseId, keyOf, KIND_NAMES, type ExerciseId } from '../../practice/core/names';
import type { ExerciseSet } from '../../practice/lecturer/sets';

const KEY = 'set-draft';
/** Short enough to read out. */
const NEW_SEEDS = 10_000;

const schema = z.object({
  version: z.literal(1),
  title: z.string(),
  rows: z.array(
    z.object({
      /** Follows the row as it is moved, so that the focus does. */
      key: z.int(),
      kind: z.enum(KIND_NAMES),
      level: z.literal(LEVELS),
      seed: z.string(),
    }),
  ),
});

export type SetDraft = z.infer<typeof schema>;
export type DraftRow = SetDraft['rows'][number];

const FIRST: SetDraft = { version: 1, title: '', rows: [] };

export const useSetDraft = create<SetDraft>(() => schema.safeParse(readStored(KEY)).data ?? FIRST);

export function changeDraft(changes: Partial<SetDraft>): void {
  useSetDraft.setState(changes);
  writeStored(KEY, useSetDraft.getState(), 'Your set');
}

export function newSeed(rows: DraftRow[]): string {
  for (;;) {
    const seed = String(Math.floor(Math.random() * NEW_SEEDS));
    if (!rows.some((row) => row.seed === seed)) return seed;
  }
}

export function withRow(rows: DraftRow[], row: Omit<DraftRow, 'key'>): DraftRow[] {
  return [...rows, { ...row, key: Math.max(0, ...rows.map(({ key }) => key)) + 1 }];
}

/** The next kind after the last row's, at its level. */
export function withNextRow(rows: DraftRow[]): DraftRow[] {
  const last = rows.at(-1);
  const kind = KIND_NAMES[last ? (KIND_NAMES.indexOf(last.kind) + 1) % KIND_NAMES.length : 0];
  return withRow(rows, { kind, level: last?.level ?? 1, seed: newSeed(rows) });
}

export const withNewSeeds = (rows: DraftRow[]): DraftRow[] =>
  rows.reduce<DraftRow[]>(
    (done, row) => [...done, { ...row, seed: newSeed([...rows, ...done]) }],
    [],
  );

export const withRowMoved = (rows: DraftRow[], from: number, to: number): DraftRow[] =>
  rows.toSpliced(from, 1).toSpliced(to, 0, rows[from]);

/** Each row's exercise, or else what is wrong with it. */
export function readRows(rows: DraftRow[]): (ExerciseId | string)[] {
  const numbers = new Map<string, number>();
  return rows.map(({ kind, level, seed }, index) => {
    try {
      const id = exerciseId(kind, String(level), seed.trim());
      const earlier = numbers.get(keyOf(id));
      if (earlier) return `This is exercise ${earlier} again. Give it another seed.`;
      numbers.set(keyOf(id), index + 1);
      return id;
    } catch (error) {
      return messageOf(error);
    }
  });
}

/** The set, or else why there is none yet. */
export function setOf({ title, rows }: SetDraft): ExerciseSet | string {
  const read = readRows(rows);
  const wrong = read.findIndex((each) => typeof each === 'string');
  if (wrong >= 0) return `Put exercise ${wrong + 1} right first.`;
  if (rows.length === 0) return 'Add an exercise first.';
  return { title: title.trim(), exercises: read.filter((each) => typeof each !== 'string') };
}
