/** The student keeps the counts, one assignment at a time. */
import { code, say } from '../../../protocol/sentence';
import type { Move, Offer } from '../../core/board';
import type { Puzzle } from '../../core/exercise';
import { ledgerBoard, sheetBoard } from './board';
import type { Key } from './key';
import { faultOf, ledgerAfter, type Ledger } from './ledger';
import { LABELS, hintsFor, outcomeOf, refusalOf, saidOf, taskFor } from './words';

const OFFERS: Offer[] = Object.entries(LABELS).map(([act, label]) => ({ act, label }));
const DONE: Offer = { act: 'done', label: 'Line done' };

/** `ledgers` are the run's. The state after the last assignment has no scene: the leak follows. */
export function keepingPuzzle(key: Key, ledgers: Ledger[]): Puzzle<Ledger> {
  const { assignments } = key;
  const realMove = (ledger: Ledger): Move | null => {
    if (ledger.index === assignments.length) return null;
    const next = key.moves[ledger.index].find((move) => faultOf(key, ledger, move) === null);
    return next ?? { act: DONE.act };
  };
  const outcomes = assignments.map(
    (each, index) =>
      say`After ${code(each.code)}, ${outcomeOf(ledgers[index], ledgers[index + 1])}.`,
  );
  return {
    step: key.step,
    start: ledgers[0],
    scene: (ledger) => ({
      task: taskFor(assignments[ledger.index]),
      board: ledgerBoard(key, ledger, () => ({ offers: OFFERS })),
      buttons: [DONE],
      step: assignments[ledger.index].step,
    }),
    play(ledger, move) {
      const fault = faultOf(key, ledger, move);
      if (fault) return refusalOf(key, ledger, move, fault);
      const state = ledgerAfter(key, ledger, move);
      const said =
        move.act === DONE.act ? outcomes[ledger.index] : saidOf(key, ledger, state, move);
      return { state, said };
    },
    realMove,
    hints: (ledger) => hintsFor(key, ledger, realMove(ledger)!),
    showing: ({ index }) => ({ from: assignments[index].step - 1, to: key.endStep, view: 'graph' }),
    sheet: () => [
      {
        task: say`Each block shows its reference count. For each assignment in turn, write down the
          counts that change and the blocks that are freed.`,
        board: sheetBoard(key),
        answer: outcomes,
      },
    ],
  };
}
