/** Do a collection by Cheney's algorithm: copy, forward, and move the scan pointer. */
import { Unfit, type Kind } from '../../core/exercise';
import { collectionAt, requireCollector } from '../shared/collection';
import { readKey } from './key';
import { writeProgram } from './program';
import { puzzleFor } from './puzzle';

const MAX_MOVES = 32;

const copying: Kind = {
  faults: [
    'copied-twice',
    'nothing-to-follow',
    'roots-first',
    'ahead-of-scan',
    'field-order',
    'scan-too-soon',
  ],
  write: writeProgram,
  pose: async (run) => puzzleFor(await readKey(run, await collectionAt(run, 0))),

  async poseAt(run, step, { settings }) {
    requireCollector(settings, 'copying');
    const key = await readKey(run, await collectionAt(run, step));
    if (key.moves.length > MAX_MOVES) {
      throw new Unfit(
        `This collection takes ${key.moves.length} moves, and ${MAX_MOVES} is the most for an exercise. Keep fewer blocks alive.`,
      );
    }
    return puzzleFor(key);
  },
};

export default copying;
