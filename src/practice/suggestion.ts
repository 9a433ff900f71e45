/** What to practise next, from what has been done. */
import { LEVELS, type Level } from './core/exercise';
import { KIND_NAMES, keyOf, type ExerciseId, type KindName } from './core/names';

/** The share of the marks that passes a level. */
export const PASS = 0.8;

export interface Result {
  id: ExerciseId;
  savedAt: number;
  /** At the latest attempt. */
  isSolved: boolean;
  best: number | null;
}

export type Standing = 'new' | 'tried' | 'passed';

export function standingOf(results: Result[], kind: KindName, level: Level): Standing {
  const own = results.filter(({ id }) => id.kind === kind && id.level === level);
  if (own.some(({ best }) => best !== null && best >= PASS)) return 'passed';
  return own.length > 0 ? 'tried' : 'new';
}

/** The first seed that has not been tried. */
export function freshExercise(
  results: Pick<Result, 'id'>[],
  kind: KindName,
  level: Level,
): ExerciseId {
  const tried = new Set(results.map(({ id }) => keyOf(id)));
  let seed = 1;
  while (tried.has(keyOf({ kind, level, seed }))) seed++;
  return { kind, level, seed };
}

export interface Suggestion {
  id: ExerciseId;
  why: string;
}

/** `results` has the latest last. Each kind's first level comes before any kind's second. */
export function suggest(results: Result[]): Suggestion {
  const latest = results.at(-1);
  const fresh = (kind: KindName, level: Level, why: string): Suggestion => ({
    id: freshExercise(results, kind, level),
    why,
  });
  if (!latest) return fresh(KIND_NAMES[0], 1, 'Every collector starts from this idea.');
  const { kind, level } = latest.id;
  if (!latest.isSolved) return { id: latest.id, why: 'You left this one unfinished.' };
  if (standingOf(results, kind, level) !== 'passed') {
    return fresh(kind, level, `Another like the last: ${PASS * 100}% of the marks passes a level.`);
  }
  const isOpen = (name: KindName, from: Level): boolean =>
    LEVELS.every((each) => each < from || standingOf(results, name, each) !== 'passed');
  for (const each of LEVELS) {
    const name = KIND_NAMES.find((candidate) => isOpen(candidate, each));
    if (name) return fresh(name, each, 'It is the first that you have yet to pass.');
  }
  const latestOf = (name: KindName): number => results.findLastIndex(({ id }) => id.kind === name);
  const [stalest] = KIND_NAMES.toSorted((a, b) => latestOf(a) - latestOf(b));
  return fresh(stalest, 3, 'You have passed every kind, and have left this one longest.');
}
