/**
 * The file that a student hands in: their name, and what they did in each exercise. It is a stored
 * format. It holds no marks, which only playing it again can give.
 */
import * as z from 'zod/mini';
import type { Entry } from '../core/attempt';
import { entrySchema } from '../core/entries';
import { EDITION, exerciseId, type ExerciseId } from '../core/names';
import { checkEdition, MAX_EXERCISES } from './sets';

export const MOVES_FORMAT = 'camlscope-moves';
export const MOVES_VERSION = 1;
export const MOVES_LIMIT_BYTES = 4 * 2 ** 20;
export const MAX_NAME_LETTERS = 200;
export const MAX_ENTRIES = 10_000;

export interface Work {
  id: ExerciseId;
  entries: readonly Entry[];
}

/** An exercise of a file that cannot be read. The file's others still can. */
export interface DamagedWork {
  id: ExerciseId | null;
  problem: string;
}

export interface Moves<Each = Work> {
  name: string;
  /** Of the set, or empty. */
  title: string;
  works: Each[];
}

/** The message is for the user. */
export class MovesError extends Error {
  /** Whose file it is, if that much can be read. */
  constructor(
    message: string,
    readonly student = '',
  ) {
    super(message);
  }
}

// Zod would otherwise try `new Function`, which the content security policy reports.
z.config({ jitless: true });

const nameSchema = z.string().check(z.regex(/\S/), z.maxLength(MAX_NAME_LETTERS));

const fileSchema = z.object({
  version: z.literal(MOVES_VERSION),
  edition: z.int(),
  name: nameSchema,
  title: z.catch(z.string(), ''),
  exercises: z.array(z.unknown()),
});
const idSchema = z.object({
  kind: z.string().check(z.maxLength(100)),
  level: z.number(),
  seed: z.number(),
});
const entriesSchema = z.object({ entries: z.array(entrySchema) });

/** One entry to a line, so that a lecturer can read it. */
export function textOfMoves({ name, title, works }: Moves): string {
  const exercises = works.map(({ id: { kind, level, seed }, entries }) => {
    const lines = entries.map((entry) => `\n      ${JSON.stringify(entry)}`).join(',');
    const id = `"kind": "${kind}", "level": ${level}, "seed": ${seed}`;
    return `\n    { ${id}, "entries": [${lines}\n    ] }`;
  });
  const head = { format: MOVES_FORMAT, version: MOVES_VERSION, edition: EDITION, name, title };
  const opening = JSON.stringify(head, null, 2).replace(/\n}$/, ',');
  return `${opening}\n  "exercises": [${exercises.join(',')}\n  ]\n}\n`;
}

/** Such as `Ada-Lovelace-Week-3.moves.json`, which every system can save. */
export function fileNameOfMoves(name: string, subject: string): string {
  const plain = (text: string): string[] => text.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  const stem = [...[...plain(name), ...plain(subject)].join('-')].slice(0, 60).join('');
  return `${stem || 'camlscope'}.moves.json`;
}

function valid<Shape>(schema: z.ZodMiniType<Shape>, value: unknown): Shape {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [field, index] = result.error.issues[0].path;
  if (field === undefined) throw new Error('It is not an object.');
  if (typeof index === 'number') throw new Error(`Move ${index + 1} is not written as a move.`);
  throw new Error(`Its “${String(field)}” is missing or not valid.`);
}

function workOf(value: unknown, index: number): Work | DamagedWork {
  let id: ExerciseId | null = null;
  try {
    const { kind, level, seed } = valid(idSchema, value);
    id = exerciseId(kind, String(level), String(seed));
    const { entries } = valid(entriesSchema, value);
    if (entries.length <= MAX_ENTRIES) return { id, entries };
    throw new Error(`It has ${entries.length} moves, and the limit is ${MAX_ENTRIES}.`);
  } catch (error) {
    const problem = `Exercise ${index + 1} of the file cannot be read. ${(error as Error).message}`;
    return { id, problem };
  }
}

/** True of a damaged file of moves too, if its first line or two are whole. */
export const looksLikeMoves = (text: string): boolean =>
  /^\s*\{/.test(text) && RegExp(`"format"\\s*:\\s*"${MOVES_FORMAT}"`).test(text);

function jsonOf(text: string): Record<string, unknown> | null {
  if (text.trim() === '') throw new MovesError('The file is empty.');
  try {
    return JSON.parse(text);
  } catch {
    if (!text.includes(MOVES_FORMAT)) return null;
    throw new MovesError('The file is cut short or damaged: its content is not JSON.');
  }
}

/** Throws `MovesError`. */
export function parseMoves(text: string): Moves<Work | DamagedWork> {
  const value = jsonOf(text);
  if (value?.format === 'camlscope') {
    throw new MovesError('This is a saved program, from Share, and not a file of moves.');
  }
  if (value?.format !== MOVES_FORMAT) throw new MovesError('This is not a file of moves.');
  try {
    if (typeof value.version === 'number' && value.version > MOVES_VERSION) {
      throw new Error(
        `It is in format ${value.version}, from a newer Camlscope. This one reads format ${MOVES_VERSION}.`,
      );
    }
    const { edition, name, title, exercises } = valid(fileSchema, value);
    checkEdition(String(edition));
    if (exercises.length === 0) throw new Error('It has no exercises.');
    if (exercises.length > MAX_EXERCISES) {
      throw new Error(`It has ${exercises.length} exercises, and the limit is ${MAX_EXERCISES}.`);
    }
    return { name, title, works: exercises.map(workOf) };
  } catch (error) {
    throw new MovesError((error as Error).message, nameSchema.safeParse(value.name).data);
  }
}
