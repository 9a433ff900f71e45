import type { HeapBlock } from '../../core/heap';
import { blockSpot, type Pointer } from '../shared/graph';
import type { Key } from './key';

export interface Task extends Key {
  /** Whether pass 2 is part of the exercise. */
  asksPointers: boolean;
}

/** The spots of the blocks and pointers that have been given their new addresses. */
export type State = readonly string[];

export const isPlaced = (state: State, block: HeapBlock): boolean =>
  state.includes(blockSpot(block));

export const blocksLeft = ({ assigned }: Key, state: State): HeapBlock[] =>
  [...assigned.keys()].filter((block) => !isPlaced(state, block));

export const pointersLeft = ({ asksPointers, toUpdate }: Task, state: State): Pointer[] =>
  asksPointers ? toUpdate.filter(({ id }) => !state.includes(id)) : [];

/** The spot of what a block leaves in the strip "Before". */
export const oldSpot = ({ name }: HeapBlock): string => `old:${name}`;
