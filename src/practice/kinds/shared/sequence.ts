/** Two puzzles about one heap, the second of which starts when the first is solved. */
import { say } from '../../../protocol/sentence';
import { isRefusal, type Puzzle } from '../../core/exercise';

interface State {
  part: Puzzle;
  inner: unknown;
}

/** Each has one question on paper. They become one, since the second's board answers the first. */
export function inSequence(first: Puzzle, second: Puzzle): Puzzle<State> {
  return {
    step: first.step,
    start: { part: first, inner: first.start },
    scene: ({ part, inner }) => part.scene(inner),
    realMove: ({ part, inner }) => part.realMove(inner),
    hints: ({ part, inner }) => part.hints(inner),
    play({ part, inner }, move) {
      const verdict = part.play(inner, move);
      if (isRefusal(verdict)) return verdict;
      const goesOn = part === first && first.realMove(verdict.state) === null;
      const state = goesOn ? { part: second, inner: second.start } : { part, inner: verdict.state };
      return { ...verdict, state };
    },
    showing: ({ part, inner }) => ({ ...part.showing(inner), to: second.showing(second.start).to }),
    sheet() {
      const [[a], [b]] = [first.sheet(), second.sheet()];
      const answer = [...a.answer, ...b.answer];
      return [
        { task: say`${a.task} ${b.task}`, board: a.board, answer, answerBoard: b.answerBoard },
      ];
    },
  };
}
