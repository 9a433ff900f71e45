/** Do the passes of a mark-compact collection: new addresses, and then the pointers. */
import { Unfit, type Kind } from '../../core/exercise';
import { collectionAt, requireCollector } from '../shared/collection';
import { addressOf, readKey } from './key';
import { writeProgram } from './program';
import { puzzleFor } from './puzzle';

/** Of the user's own program. With more, the exercise ends after the addresses. */
const MAX_POINTERS = 8;

const compaction: Kind = {
  faults: [
    'dead-block',
    'forgot-header',
    'counted-dead',
    'overlap',
    'gap',
    'changed-order',
    'dead-pointer',
    'stale',
    'astray',
  ],
  write: writeProgram,

  async pose(run, level) {
    const key = await readKey(run, await collectionAt(run, 0));
    return puzzleFor({ ...key, asksPointers: level === 3 });
  },

  async poseAt(run, step, { settings }) {
    requireCollector(settings, 'mark-compact');
    const key = await readKey(run, await collectionAt(run, step));
    if ([...key.assigned.keys()].every((block) => addressOf(key, block) === block.place.word)) {
      throw new Unfit('No block moves in this collection: that takes garbage before a live block.');
    }
    return puzzleFor({ ...key, asksPointers: key.toUpdate.length <= MAX_POINTERS });
  },
};

export default compaction;
