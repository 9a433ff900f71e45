/** Sweep a stretch of OCaml 4.14's major heap, and place requests in it under each policy. */
import type { Kind } from '../../core/exercise';
import { readKey } from './key';
import { writeProgram } from './program';
import { puzzleFor } from './puzzle';

const allocation: Kind = {
  faults: [
    'out-of-order',
    'freed-live',
    'kept-dead',
    'not-touching',
    'too-small',
    'not-next',
    'not-first',
    'not-smallest',
    'tie',
  ],
  write: writeProgram,
  pose: async (run, _level, program) => puzzleFor(await readKey(run, program)),
};

export default allocation;
