import { openDialog, type RunStore } from '../../app';
import { readSet } from '../../practice/lecturer/sets';
import { readExercise } from '../../practice/link';
import { openExercise, openSet } from './open';

/** True if it has opened a program. Throws, with nothing changed, if the link is wrong. */
export async function openPracticeLink(
  store: RunStore,
  parameters: URLSearchParams,
): Promise<boolean> {
  const set = readSet(parameters);
  const id = readExercise(parameters);
  if (set) await openSet(store, set);
  else if (id) await openExercise(store, id);
  else openDialog('practice');
  return set !== null || id !== null;
}
