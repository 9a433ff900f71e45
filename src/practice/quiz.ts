/** Which kinds of exercise can be made of the moment that is on show. */
import { messageOf, type RunStore } from '../app';
import { Unfit, type Puzzle } from './core/exercise';
import { KIND_NAMES, type KindName } from './core/names';
import { loadKind } from './kinds';

export type Candidate = { kind: KindName; puzzle: Puzzle } | { kind: KindName; whyNot: string };

export async function* candidatesHere(store: RunStore): AsyncGenerator<Candidate> {
  store.actions.pause();
  const { loaded, step, selection } = store.getState();
  if (!loaded) return;
  const { program, settings } = loaded;
  const context = { source: program.kind === 'source' ? program.text : '', settings, selection };
  for (const name of KIND_NAMES) {
    try {
      const kind = await loadKind(name);
      if (kind.poseAt) yield { kind: name, puzzle: await kind.poseAt(store.api, step, context) };
    } catch (error) {
      const whyNot = error instanceof Unfit ? error.message : `It failed: ${messageOf(error)}`;
      yield { kind: name, whyNot };
    }
  }
}
