/**
 * A lecturer's set of exercises. Its link is a stored format, short enough to write on a board:
 *
 *     #set=marking.1.7,copying.2.3&title=Week+3
 */
import { EDITION, exerciseId, keyOf, type ExerciseId } from '../core/names';

export const MAX_EXERCISES = 50;
export const MAX_TITLE_LETTERS = 100;

export interface ExerciseSet {
  /** It may be empty. */
  title: string;
  exercises: ExerciseId[];
}

/** Without the `#`. */
export function fragmentOfSet({ title, exercises }: ExerciseSet): string {
  const rest = new URLSearchParams();
  if (EDITION > 1) rest.set('edition', String(EDITION));
  if (title.trim() !== '') rest.set('title', title.trim());
  // Mail programs take a full stop at the end of a link for the sentence's own.
  const tail = rest.toString().replace(/\.$/, '%2E');
  return `set=${exercises.map(keyOf).join(',')}${tail && `&${tail}`}`;
}

/** Throws unless this release knows what the seeds of that edition mean. */
export function checkEdition(edition: string): void {
  if (!/^[1-9]\d{0,8}$/.test(edition)) {
    throw new Error(`The edition must be a whole number from 1, and not “${edition}”.`);
  }
  if (Number(edition) > EDITION) {
    throw new Error(
      `Its exercises are of edition ${edition}, from a newer Camlscope. This one has edition ${EDITION}.`,
    );
  }
}

function exerciseAt(key: string, index: number): ExerciseId {
  const where = `Exercise ${index + 1} of the set`;
  const parts = key.split('.');
  if (parts.length !== 3) {
    throw new Error(`${where} is “${key}”, and not a kind, a level and a seed, as in marking.1.7.`);
  }
  try {
    return exerciseId(parts[0], parts[1], parts[2]);
  } catch (error) {
    throw new Error(`${where} is “${key}”. ${(error as Error).message}`, { cause: error });
  }
}

/** Null if they name no set. An exercise that is named twice counts once. */
export function readSet(parameters: URLSearchParams): ExerciseSet | null {
  const list = parameters.get('set');
  if (list === null) return null;
  checkEdition(parameters.get('edition') ?? '1');
  // Mail programs break long lines, and a link may end a sentence.
  const keys = list
    .replace(/\s|\.$/g, '')
    .split(',')
    .filter(Boolean);
  const byKey = new Map(keys.map(exerciseAt).map((id) => [keyOf(id), id]));
  if (byKey.size === 0) throw new Error('The set has no exercises.');
  if (byKey.size > MAX_EXERCISES) {
    throw new Error(`The set has ${byKey.size} exercises, and the limit is ${MAX_EXERCISES}.`);
  }
  const title = [...(parameters.get('title') ?? '').trim()].slice(0, MAX_TITLE_LETTERS).join('');
  return { title, exercises: [...byKey.values()] };
}

/** From what a lecturer may paste: a whole link, its embed code, or just the list of exercises. */
export function setInText(text: string): ExerciseSet {
  const link = /\bsrc="([^"]*)"/.exec(text)?.[1].replaceAll('&amp;', '&') ?? text.trim();
  const fragment = link.slice(link.indexOf('#') + 1);
  const isList = !/[#=/]/.test(link);
  const set = readSet(new URLSearchParams(isList ? { set: link } : fragment));
  if (set === null) throw new Error('It names no set: a set’s link has “#set=” in it.');
  return set;
}
