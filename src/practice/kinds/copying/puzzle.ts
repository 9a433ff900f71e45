import type { Step } from '../../../protocol';
import { say } from '../../../protocol/sentence';
import type { Puzzle, SheetPart } from '../../core/exercise';
import { listed, named } from '../shared/words';
import { boardOf } from './board';
import { START, advance, allStates, duePointers, nextMove, type State } from './cheney';
import type { Key } from './key';
import { refusalOf } from './refusals';
import { hintsFor, moveWords, taskWords } from './words';

/** Before the first of the run's moves that the student has not made. */
function firstStepLeft(key: Key, { copies, turned, scanned }: State): Step {
  const left = key.moves.find(({ state }) => {
    const [pointer] = duePointers(key, state);
    return pointer
      ? !turned.includes(pointer)
      : !copies.slice(0, scanned).includes(state.copies[state.scanned]);
  });
  return left ? left.step - 1 : key.step;
}

function sheetOf(key: Key): SheetPart[] {
  const order =
    key.roots.length > 1 ? say`, taking ${listed(key.roots.map(named), 'and then')}` : [];
  return [
    {
      task: say`Collect by Cheney’s algorithm${order}. Draw each copy in to-space with its pointers,
        and write a forwarding pointer on each block that has been copied.`,
      board: boardOf(key, START, false),
      answer: key.moves.map(({ state }) => moveWords(key, state, duePointers(key, state).at(0))),
      answerBoard: boardOf(key, allStates(key).at(-1)!, false),
    },
  ];
}

export const puzzleFor = (key: Key): Puzzle<State> => ({
  step: key.step,
  start: START,
  scene: (state) => ({ task: taskWords(key, state), board: boardOf(key, state) }),
  play(state, { act, on }) {
    const pointer = [...key.roots, ...key.fields].find(({ id }) => id === on);
    const refusal = refusalOf(key, state, act, pointer);
    return refusal ?? { state: advance(state, pointer), said: moveWords(key, state, pointer) };
  },
  realMove: (state) => nextMove(key, state),
  hints: (state) => hintsFor(key, state),
  showing: (state) => ({ from: firstStepLeft(key, state), to: key.endStep, view: 'map' }),
  sheet: () => sheetOf(key),
});
