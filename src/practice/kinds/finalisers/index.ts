/** The student puts in order what OCaml's major collections do to finalisers and weak pointers. */
import { releaseOf, type Sentence, type Snapshot } from '../../../protocol';
import { count, say } from '../../../protocol/sentence';
import { Unfit, type Kind, type Puzzle, type SheetPart } from '../../core/exercise';
import { boardOf } from './board';
import { nextRequest, readKey, type Key } from './key';
import { FAULTS, OVER, isFinished, play, stillToCome, type State } from './play';
import { COLLECTIONS, write } from './program';
import { moveFor } from './watched';
import {
  OVER_LABEL,
  hasOnlyFinalise,
  hintsFor,
  introWords,
  outcomeWords,
  taskWords,
} from './words';

const START: State = [[]];

function closingWords({ collections, cells }: Key): Sentence {
  const ran = count(collections.flatMap(({ called }) => called).length, 'finaliser');
  const cleared = count(collections.flatMap((each) => each.cleared).length, 'weak pointer');
  return say`That is the real order. OCaml’s collector ran ${ran}${cells.length > 0 ? ` and cleared ${cleared}` : ''}.`;
}

function sheetOf(key: Key): SheetPart {
  const { collections } = key;
  const subject =
    collections.length === 1 ? 'the next collection' : 'each of the next two collections';
  const deeds = hasOnlyFinalise(key)
    ? 'the finalisers that it runs'
    : 'the weak cells that it clears and the finalisers that it runs';
  const solved = [...collections.map(({ cleared, called }) => [...cleared, ...called]), []];
  return {
    task: say`For ${subject}, list ${deeds}, in the order in which that happens.${key.cells.length > 1 ? ' Cells that are cleared together may be in any order.' : ''}`,
    board: boardOf(key, START, false),
    answer: collections.map((_, index) => outcomeWords(key, index)),
    answerBoard: boardOf(key, solved),
  };
}

function puzzleOf(key: Key): Puzzle<State> {
  return {
    step: key.collections[0].from,
    start: START,
    scene(state) {
      const board = boardOf(key, state);
      if (isFinished(key, state)) return { task: closingWords(key), board };
      return {
        task: taskWords(key, state.length - 1),
        rule: introWords(key),
        board,
        buttons: [{ ...OVER, label: OVER_LABEL }],
      };
    },
    play: (state, move) => play(key, state, move),
    realMove(state) {
      if (isFinished(key, state)) return null;
      const [next] = stillToCome(key, state);
      return next ? moveFor(next) : OVER;
    },
    hints: (state) => hintsFor(key, state.length - 1, stillToCome(key, state)),
    showing: (state) => ({
      from: key.collections[isFinished(key, state) ? 0 : state.length - 1].from,
      to: key.collections.at(-1)!.to,
      view: 'graph',
    }),
    sheet: () => [sheetOf(key)],
  };
}

const finalisers: Kind = {
  faults: FAULTS,
  write,

  async pose(run, level) {
    const requests: Snapshot[] = [];
    while (requests.length < COLLECTIONS[level]) {
      requests.push((await nextRequest(run, requests.at(-1)?.step ?? 0))!);
    }
    return puzzleOf(await readKey(run, requests));
  },

  async poseAt(run, step, { settings }) {
    if ((settings.collector ?? 'ocaml') !== 'ocaml' || releaseOf(settings) !== '4.14') {
      throw new Unfit(
        'This exercise follows the collector of OCaml 4.14. Run the program with that one.',
      );
    }
    const request = await nextRequest(run, Math.max(step - 1, 0));
    if (request === null) {
      throw new Unfit(
        'The program calls neither Gc.major nor Gc.full_major after this step. Go to a step before such a call.',
      );
    }
    const key = await readKey(run, [request]);
    if (stillToCome(key, START).length === 0) {
      throw new Unfit(
        'The next collection runs no finaliser and clears no weak pointer. Go to a step after it.',
      );
    }
    return puzzleOf(key);
  },
};

export default finalisers;
