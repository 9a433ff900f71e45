/** The student builds a value's blocks word by word, in any order, and then counts the words. */
import { NO_BLOCK, type Sentence, type Step } from '../../../protocol';
import { code, count, say, words } from '../../../protocol/sentence';
import { isSameMove, spotsOf } from '../../core/board';
import { Unfit, type Kind, type Puzzle, type SheetPart } from '../../core/exercise';
import { boardOf, totalButton } from './board';
import { readKey, wordsIn, type Key } from './key';
import { ROOT, write } from './program';
import {
  START,
  TOTAL,
  afterAnswer,
  letterOf,
  openQuestions,
  rightMove,
  type State,
} from './questions';
import { FAULTS, refuse } from './refusals';
import { answerTo, blockName, hintsFor } from './words';

/** "Show me" goes back no further than this for a block that was made long before. */
const MAX_STEPS_SHOWN = 30;

const RULE = say`The size counts the words after the header. The tag is 0, except that a type’s
  constructors with arguments are numbered 0, 1, 2…, and raw data has tags of its own. Those with
  no argument are integers, numbered apart.`;

function taskOf(key: Key, state: State, value: Sentence): Sentence {
  const [next] = openQuestions(key, state);
  if (!next)
    return say`You have built ${value}: ${count(key.length, 'block')}, and ${words(wordsIn(key))} of memory.`;
  if (next === TOTAL) return say`Every block is built. How many words does ${value} take in all?`;
  return say`Build ${value} as it lies in memory. Press each ?, in any order. A [[block]] starts with a [[header]]: its size and
  [[tag]]. Its [[fields|field]] appear once you give the size.`;
}

function sheetOf(key: Key, value: Sentence): SheetPart {
  let state = START;
  while (openQuestions(key, state).length > 0) {
    state = afterAnswer(key, state, openQuestions(key, state)[0]);
  }
  const board = boardOf(key, START);
  for (const spot of spotsOf(board)) delete spot.offers;
  const blocks = state.present.map((block) => {
    const { fields, tag, form, lastByte } = key[block];
    const padding = form === 'string' ? `, last byte ${lastByte}` : '';
    return say`Block ${letterOf(state, block)} is ${blockName(key, block)}: size ${fields.length}, tag ${tag}${padding}.`;
  });
  return {
    task: say`Draw every block of ${value}, starting from this header. Give each its size and tag, and each field its integer,
    pointer or raw data. Strings have tag 252, a lone float 253 and flat floats 254. How many words are there in all?`,
    board,
    answer: [...blocks, answerTo(key, state, TOTAL)],
    answerBoard: boardOf(key, state),
  };
}

function puzzleOf(key: Key, step: Step, root: string | null): Puzzle<State> {
  const value = root === null ? blockName(key, 0) : [code(root)];
  const to = Math.max(step, 1);
  const firstBirth = Math.min(...key.map(({ bornAt }) => bornAt));
  return {
    step,
    start: START,
    scene: (state) => ({
      task: taskOf(key, state, value),
      rule: RULE,
      board: boardOf(key, state),
      buttons: totalButton(key, state),
    }),
    play(state, move) {
      const asked = openQuestions(key, state).find(({ id }) => id === (move.on ?? TOTAL.id))!;
      if (!isSameMove(move, rightMove(key, state, asked))) return refuse(key, state, asked, move);
      return { state: afterAnswer(key, state, asked), said: answerTo(key, state, asked) };
    },
    realMove(state) {
      const [next] = openQuestions(key, state);
      return next ? rightMove(key, state, next) : null;
    },
    hints: (state) => hintsFor(key, state, openQuestions(key, state)[0]),
    showing: () => ({ from: Math.max(firstBirth - 1, to - MAX_STEPS_SHOWN, 0), to, view: 'map' }),
    sheet: () => [sheetOf(key, value)],
  };
}

const layout: Kind = {
  faults: FAULTS,
  write,

  async pose(run, _level, { source }) {
    const step = (await run.progress()).programEnd!;
    const { roots } = await run.snapshot(step);
    const { target } = roots.flatMap((group) => group.roots).find(({ name }) => name === ROOT)!;
    return puzzleOf(await readKey(run, step, target, source), step, ROOT);
  },

  async poseAt(run, step, { source, selection }) {
    if (selection === null || selection === NO_BLOCK) {
      throw new Unfit(
        'Select a block first: the exercise is to build it, and all that it points to.',
      );
    }
    return puzzleOf(await readKey(run, step, selection, source), step, null);
  },
};

export default layout;
