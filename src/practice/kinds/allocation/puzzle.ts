import type { Sentence } from '../../../protocol';
import { say } from '../../../protocol/sentence';
import type { Puzzle } from '../../core/exercise';
import { boardOf } from './board';
import type { Key } from './key';
import { placeHints, placeMove, placeTask, playPlace } from './placing';
import { sheetOf } from './sheet';
import { START, blockAt, isSweeping, touchingPairs, type State } from './state';
import { playSweep, sweepHints, sweepMove, sweepTask } from './sweeping';

function taskOf(key: Key, state: State): Sentence {
  if (isSweeping(key, state)) return sweepTask(key, state);
  if (state.placed < key.requests.length) return placeTask(key, state);
  return say`Each strip had the same holes and the same requests. The policy alone decides what is
    left for later blocks, and OCaml 4.14’s default is [[best-fit]].`;
}

function showingOf(key: Key, state: State): ReturnType<Puzzle['showing']> {
  if (!isSweeping(key, state)) {
    const { steps } = key.requests.at(state.placed) ?? key.requests.at(-1)!;
    return { ...steps, view: 'map' };
  }
  const [pair] = touchingPairs(key, state);
  const from = pair ? blockAt(key, pair[1].word).step : key.blocks[state.swept].step - 1;
  return { from, to: key.sweepEnd, view: 'map' };
}

export const puzzleFor = (key: Key): Puzzle<State> => ({
  step: key.step,
  start: START,
  scene: (state) => ({
    task: taskOf(key, state),
    board: boardOf(key, state),
    step: isSweeping(key, state) ? key.step : showingOf(key, state).from,
  }),
  play: (state, move) => (isSweeping(key, state) ? playSweep : playPlace)(key, state, move),
  realMove: (state) => (isSweeping(key, state) ? sweepMove : placeMove)(key, state),
  hints: (state) => (isSweeping(key, state) ? sweepHints : placeHints)(key, state),
  showing: (state) => showingOf(key, state),
  sheet: () => sheetOf(key),
});
