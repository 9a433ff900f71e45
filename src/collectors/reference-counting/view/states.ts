/** How each block is drawn, and what the legend says of that. */
import type { StateWords } from '../../../explain/collector-spaces';
import type { Recording } from '../../../explain/collector-view';
import { Colour, type Block } from '../../../memory/value';
import type { BlockState } from '../../../protocol';
import { colourState } from '../../textbook/view/marking';
import type { ReferenceCounting } from '../collector';
import { Flag } from '../header';
import { leakReader } from './leaks';

type Legend = Partial<Record<BlockState, StateWords>>;

const COUNTING: Legend = {
  used: { names: ['in use'], meaning: 'its count is above zero' },
  white: {
    names: ['white: count is 0', 'white'],
    meaning: 'its count is zero, and it waits to be freed',
  },
  leaked: {
    names: ['leaked (only the page knows)', 'leaked'],
    meaning:
      'garbage that a cycle holds for ever. The page finds it by a trace that the collector does not have',
  },
  suspect: {
    names: ['candidate'],
    meaning: 'its count has fallen but not to zero, so the next trial deletion starts from it',
  },
};

const ON_TRIAL: Legend = {
  ...COUNTING,
  grey: { names: ['grey: on trial', 'grey'], meaning: 'on trial, and not yet known to be alive' },
  black: { names: ['black: alive', 'black'], meaning: 'tried, and found to be held from outside' },
  white: { names: ['white: dead', 'white'], meaning: 'tried, and held only by other dead blocks' },
};

export const legendOf = ({ trial }: ReferenceCounting): Legend =>
  trial.pass === null ? COUNTING : ON_TRIAL;

export const isAtZero = ({ cascade, headers }: ReferenceCounting, block: Block): boolean =>
  (block === cascade.dying || headers.has(block, Flag.Listed)) && headers.countOf(block) === 0;

export function stateReader(
  gc: ReferenceCounting,
  recording: Recording,
): (block: Block) => BlockState {
  const { memory } = gc.host;
  let isLeaked: ((block: Block) => boolean) | undefined;
  return (block) => {
    if (memory.colourOf(block) !== Colour.Black) return colourState(memory, block);
    if (gc.trial.pass !== null && gc.headers.has(block, Flag.Visited)) return 'black';
    if (isAtZero(gc, block)) return 'white';
    if (gc.collectsCycles) return gc.trial.isCandidate(block) ? 'suspect' : 'used';
    isLeaked ??= leakReader(gc, recording);
    return isLeaked(block) ? 'leaked' : 'used';
  };
}
