/** The student picks the garbage, and then cuts the fewest pointers that free a block. */
import type { Kind } from '../../core/exercise';
import { CollectorSteps } from '../shared/steps';
import { readKey, readOwnKey } from './key';
import { targetIn, write } from './program';
import { puzzleFor } from './puzzle';

const reachability: Kind = {
  faults: ['reachable', 'garbage-left', 'wasted-cut', 'cuts-garbage'],
  write,
  pose: async (run, _level, { source, settings }) =>
    puzzleFor(await readKey(new CollectorSteps(run, settings), targetIn(source))),
  poseAt: async (run, step, moment) =>
    puzzleFor(await readOwnKey(new CollectorSteps(run, moment.settings), step, moment)),
};

export default reachability;
