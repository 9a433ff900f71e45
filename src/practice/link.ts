/** `#practice=marking&level=2&seed=7`. A level or a seed that is left out is 1. */
import { exerciseId, type ExerciseId } from './core/names';
import { checkEdition } from './lecturer/sets';

export const fragmentOfExercise = ({ kind, level, seed }: ExerciseId): string =>
  `practice=${kind}${level === 1 ? '' : `&level=${level}`}&seed=${seed}`;

/** Null if no kind is named. Throws an error that says what is wrong with the link. */
export function readExercise(parameters: URLSearchParams): ExerciseId | null {
  const kind = parameters.get('practice');
  if (!kind) return null;
  checkEdition(parameters.get('edition') ?? '1');
  return exerciseId(kind, parameters.get('level') ?? '1', parameters.get('seed') ?? '1');
}
