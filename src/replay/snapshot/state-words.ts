import type { StateWords } from '../../explain/collector-spaces';
import {
  BLOCK_STATES,
  type BlockState,
  type HeapDescription,
  type StateDescription,
} from '../../protocol';

const words = (meaning: string, ...names: string[]): StateWords => ({ names, meaning });

/** For a collector that has no words of its own for a state. */
const PLAIN_WORDS: Readonly<Record<BlockState, StateWords>> = {
  young: words('not yet through a collection', 'young'),
  forwarded: words('copied; this is what it left behind', 'forwarded: moved away', 'forwarded'),
  white: words('not seen yet', 'white: not seen yet', 'white'),
  grey: words('found, but not fully scanned', 'grey: found', 'grey'),
  black: words('found and scanned, so it survives', 'black: scanned', 'black'),
  free: words('room for new blocks', 'free'),
  fragment: words('one word, too small for any block', 'fragment'),
  outside: {
    ...words('the collector never frees or moves it', 'outside the heap', 'outside'),
    word: 'outside the heap',
  },
  unused: { ...words('no block is here', 'empty'), word: 'unused' },
  used: words('allocated, and not yet freed', 'in use'),
  leaked: words('garbage that will never be freed', 'leaked'),
  suspect: words('it may be garbage', 'suspect'),
  dead: words('known to be garbage, and not yet freed', 'dead'),
};

const HOLDS: Readonly<Partial<Record<BlockState, StateDescription['holds']>>> = {
  forwarded: 'ghost',
  free: 'space',
  fragment: 'space',
  unused: 'nothing',
};

export function describeStates(
  own: Partial<Record<BlockState, StateWords>> = {},
): HeapDescription['states'] {
  const described = BLOCK_STATES.map((state): [BlockState, StateDescription] => {
    const { names, meaning, word = names.at(-1)! } = own[state] ?? PLAIN_WORDS[state];
    return [state, { look: state, holds: HOLDS[state] ?? 'value', names, word, meaning }];
  });
  return Object.fromEntries(described) as HeapDescription['states'];
}
