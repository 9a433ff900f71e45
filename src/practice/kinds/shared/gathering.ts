/** A question whose answer is some of the blocks: press each, in any order, and then say so. */
import type { Sentence, Step } from '../../../protocol';
import { say } from '../../../protocol/sentence';
import type { Board, Box, Offer } from '../../core/board';
import type { Hint, Puzzle, Refusal } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import { blockSpot } from './graph';
import { named } from './words';

export interface Gathering {
  step: Step;
  showing: ReturnType<Puzzle['showing']>;
  /** What can be done to each of `candidates`. */
  offer: Offer;
  candidates: HeapBlock[];
  /** In the run's order. */
  wanted: HeapBlock[];
  /** How a block looks once it has been picked. */
  picked: Partial<Box>;
  draw(dress: (block: HeapBlock) => Partial<Box>): Board;
  /** The first is followed by how to answer, and the second is for paper. */
  question: Sentence;
  sheetTask: Sentence;
  rule: Sentence;
  /** Points at the place, without naming the block. */
  lead(block: HeapBlock): Hint;
  whyWanted(block: HeapBlock): Sentence;
  whyNot(block: HeapBlock): Refusal;
  whyUnfinished(left: HeapBlock[], picked: HeapBlock[]): Refusal;
  /** The answer in a sentence, and what it has shown. */
  answer: Sentence;
  moral: Sentence;
}

interface State {
  picked: HeapBlock[];
  isOver: boolean;
}

const ALL: Offer = { act: 'all', label: 'That is all' };

export function gatheringPuzzle(given: Gathering): Puzzle<State> {
  const { step, offer, candidates, wanted } = given;
  const leftIn = ({ picked }: State): HeapBlock[] =>
    wanted.filter((block) => !picked.includes(block));
  const boardOf = ({ picked, isOver }: State): Board =>
    given.draw((block) => {
      if (picked.includes(block)) return given.picked;
      return !isOver && candidates.includes(block) ? { offers: [offer] } : {};
    });

  return {
    step,
    start: { picked: [], isOver: false },
    scene(state) {
      const board = boardOf(state);
      if (state.isOver) return { task: given.answer, board, step };
      return {
        task: say`${given.question} Press each, then “That is all”.`,
        board,
        buttons: [ALL],
        step,
      };
    },
    play(state, move) {
      const left = leftIn(state);
      if (move.act === ALL.act) {
        if (left.length > 0) return given.whyUnfinished(left, state.picked);
        return { state: { ...state, isOver: true }, said: given.moral };
      }
      const block = candidates.find((each) => blockSpot(each) === move.on)!;
      if (!left.includes(block)) return given.whyNot(block);
      const picked = [...state.picked, block];
      return { state: { ...state, picked }, said: given.whyWanted(block) };
    },
    realMove(state) {
      const [next] = leftIn(state);
      if (next) return { act: offer.act, on: blockSpot(next) };
      return state.isOver ? null : { act: ALL.act };
    },
    hints(state) {
      const [next] = leftIn(state);
      const rule = { text: given.rule };
      if (!next) return [rule, { text: say`No such block is left. Press “That is all”.` }];
      return [rule, given.lead(next), { text: say`Press ${named(next)}.`, lit: [blockSpot(next)] }];
    },
    showing: () => given.showing,
    sheet: () => [
      {
        task: given.sheetTask,
        board: boardOf({ picked: [], isOver: true }),
        answer: [given.answer, ...wanted.map(given.whyWanted)],
        answerBoard: boardOf({ picked: wanted, isOver: true }),
      },
    ],
  };
}
