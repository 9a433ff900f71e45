/** The rules of Cheney's algorithm, for whatever order the roots are taken in. */
import type { Move } from '../../core/board';
import type { HeapBlock } from '../../core/heap';
import type { Pointer } from '../shared/graph';

export interface FromSpace {
  /** By address. */
  blocks: HeapBlock[];
  /** In the order in which the run takes them. */
  roots: Pointer[];
  /** Each block's, in order. */
  fields: Pointer[];
}

export interface State {
  /** To-space, by address. */
  copies: readonly HeapBlock[];
  /** The roots and fields that lead into to-space, in the order in which they came to. */
  turned: readonly Pointer[];
  /** How many copies lie behind the scan pointer. */
  scanned: number;
}

export const START: State = { copies: [], turned: [], scanned: 0 };

export const SCAN: Move = { act: 'scan', on: 'scan' };

/** Where the copy with this index starts, or would. */
export const wordOfCopy = ({ copies }: State, index: number): number =>
  copies.slice(0, index).reduce((sum, { words }) => sum + words, 0);

/** A block's pointers into from-space, or for null the roots'. */
export const waitingIn = (space: FromSpace, state: State, holder: HeapBlock | null): Pointer[] =>
  (holder ? space.fields : space.roots).filter(
    (pointer) => pointer.from === holder && !state.turned.includes(pointer),
  );

/** The pointers that may be taken now. If there are none, the scan pointer moves. */
export function duePointers(space: FromSpace, state: State): Pointer[] {
  const roots = waitingIn(space, state, null);
  const copy = state.copies.at(state.scanned);
  return roots.length > 0 || !copy ? roots : waitingIn(space, state, copy).slice(0, 1);
}

export const actFor = ({ copies }: State, { to }: Pointer): 'copy' | 'forward' =>
  copies.includes(to) ? 'forward' : 'copy';

export function nextMove(space: FromSpace, state: State): Move | null {
  const [pointer] = duePointers(space, state);
  if (pointer) return { act: actFor(state, pointer), on: pointer.id };
  return state.scanned < state.copies.length ? SCAN : null;
}

/** Takes a pointer that is due, or with none moves the scan pointer. */
export function advance(state: State, pointer?: Pointer): State {
  if (!pointer) return { ...state, scanned: state.scanned + 1 };
  const copies = actFor(state, pointer) === 'copy' ? [...state.copies, pointer.to] : state.copies;
  return { ...state, copies, turned: [...state.turned, pointer] };
}

/** From the start to the end, with the roots in the run's order. */
export function allStates(space: FromSpace): State[] {
  const states = [START];
  for (const state of states) {
    if (nextMove(space, state)) states.push(advance(state, duePointers(space, state).at(0)));
  }
  return states;
}
