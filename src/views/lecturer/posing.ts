/** Runs exercises on a worker of their own, so that the user's run and text stay as they are. */
import { createRunStore } from '../../app';
import type { ExerciseId } from '../../practice/core/names';
import { programOf, puzzleOf } from '../../practice/kinds';
import type { Posed } from './printing';

/** In order. One that is posed already is passed on. Leaving the loop ends the worker. */
export async function* posedAside(exercises: (ExerciseId | Posed)[]): AsyncGenerator<Posed> {
  const store = createRunStore();
  try {
    for (const id of exercises) {
      if ('puzzle' in id) {
        yield id;
        continue;
      }
      const program = await programOf(id);
      if (!(await store.actions.open(program))) {
        throw new Error(store.getState().diagnostics[0]?.message ?? 'Its program did not start.');
      }
      yield { kind: id.kind, id, source: program.source, puzzle: await puzzleOf(id, store.api) };
    }
  } finally {
    store.dispose();
  }
}
