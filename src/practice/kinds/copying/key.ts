/** The run's collection, move by move, which the rules must agree with. */
import type { RunApi, Snapshot, Step, StepEvent } from '../../../protocol';
import { Unfit } from '../../core/exercise';
import type { Heap } from '../../core/heap';
import { readStrip, stepIn, type Collection } from '../shared/collection';
import { graphOf, rootSpot, type Pointer } from '../shared/graph';
import { snapshotsOf } from '../shared/snapshots';
import { allStates, duePointers, nextMove, wordOfCopy, type FromSpace, type State } from './cheney';

export interface Key extends FromSpace {
  step: Step;
  endStep: Step;
  /** The steps of the run's moves, with the state that each is made in. */
  moves: { step: Step; state: State }[];
}

/**
 * The roots are those that the collector follows before it reads a copy. Some have no name in the
 * page, such as a field in the static area.
 */
function rootsOf(heap: Heap, events: StepEvent[]): Pointer[] {
  const toSpace = events[0].move!.to.area;
  const end = events.findIndex(({ kind, slot }) => kind === 'scanned' || slot?.area === toSpace);
  const unused = new Map(heap.roots.map(({ key, name }) => [key, name]));
  let others = 0;
  return events.slice(0, end).map(({ root, block }) => {
    const name = unused.get(root ?? '') ?? `unnamed ${++others}`;
    unused.delete(root ?? '');
    return { id: rootSpot({ name }), from: null, name, to: heap.block(block) };
  });
}

function isMoveOf(space: FromSpace, state: State, { event }: Snapshot): boolean {
  const [pointer] = duePointers(space, state);
  if (!pointer) return event.kind === 'scanned' && event.block === state.copies[state.scanned].id;
  if (event.kind !== nextMove(space, state)!.act || event.block !== pointer.to.id) return false;
  if (event.move && event.move.to.word !== wordOfCopy(state, state.copies.length)) return false;
  const field = pointer.from?.fields.find(({ name }) => name === pointer.name);
  return !field || event.slot?.word === wordOfCopy(state, state.scanned) + 1 + field.index;
}

export async function readKey(run: RunApi, collection: Collection): Promise<Key> {
  const step = await stepIn(run, collection, 'copyStart');
  const endStep = await stepIn(run, collection, 'flip');
  const heap = await readStrip(run, step);
  const real = await snapshotsOf(run, ['copy', 'forward', 'scanned'], step, endStep);
  if (real.length === 0) {
    throw new Unfit('Nothing survives this collection. Keep a block in a variable until then.');
  }
  const space: FromSpace = {
    blocks: heap.blocks,
    roots: rootsOf(
      heap,
      real.map(({ event }) => event),
    ),
    fields: graphOf(heap, []).pointers.filter(({ from }) => from !== null),
  };
  const states = allStates(space).slice(0, -1);
  const agrees =
    states.length === real.length &&
    states.every((state, index) => isMoveOf(space, state, real[index]));
  if (!agrees || heap.blocks.some(({ detail }) => detail.suspended)) {
    throw new Unfit(
      'This collection follows more than roots and fields. Try one with no finaliser, ephemeron or continuation.',
    );
  }
  const moves = states.map((state, index) => ({ state, step: real[index].step }));
  return { ...space, step, endStep, moves };
}
