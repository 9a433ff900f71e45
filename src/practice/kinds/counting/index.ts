/** Reference counting: keep the counts through some assignments, and then find the leak. */
import type { Kind } from '../../core/exercise';
import { inSequence } from '../shared/sequence';
import { ledgerBoard } from './board';
import { keepingPuzzle } from './keeping';
import { readKey, readLeak } from './key';
import { leakPuzzle } from './leak';
import { ledgersOfRun, pointersIn } from './ledger';
import { poseAt } from './own';
import { write } from './program';

const counting: Kind = {
  faults: ['too-high', 'too-low', 'not-zero', 'about-to-gain', 'unfinished', 'reachable', 'missed'],
  write,
  async pose(run, _level, { source }) {
    const key = await readKey(run, source);
    const ledgers = ledgersOfRun(key);
    const end = ledgers[ledgers.length - 1];
    const graph = { ...key.graph, blocks: [...end.counts.keys()], pointers: pointersIn(key, end) };
    const leaked = await readLeak(run, key.endStep, graph);
    if (!leaked) throw new Error('The paths on the board disagree with the run about the leak.');
    const leak = leakPuzzle({
      graph,
      leaked,
      step: key.endStep,
      showing: { from: key.step, to: key.endStep, view: 'graph' },
      draw: (dress) => ledgerBoard(key, end, dress),
    });
    return inSequence(keepingPuzzle(key, ledgers), leak);
  },
  poseAt,
};

export default counting;
