import { useRun } from '../../app';
import type { BlockState } from '../../protocol';

/** What the collector on show calls a state, in a word. */
export const useStateWord = (state: BlockState | undefined): string | undefined =>
  useRun(({ snapshot }) => state && (snapshot?.description.states[state].word ?? state));
