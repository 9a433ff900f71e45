/** The write barrier: say which stores are remembered, and then what would be lost otherwise. */
import type { RunApi } from '../../../protocol';
import type { Kind } from '../../core/exercise';
import { readHeap } from '../../core/heap';
import { assignmentSteps, nodeGraph, pointersAfter, readAssignments } from '../shared/assignments';
import { inSequence } from '../shared/sequence';
import { GROUNDS, groundOf, judgingPuzzle, storesBoard, type Store, type Stores } from './judging';
import { lossPuzzle } from './loss';
import { poseAt } from './own';
import { write } from './program';
import { readSurvival } from './survival';

async function readStores(run: RunApi, source: string): Promise<Stores> {
  const steps = await assignmentSteps(run, source, ['write', 'remember']);
  const step = steps[0] - 1;
  const heap = await readHeap(run, step);
  const graph = nodeGraph(heap);
  const stores: Store[] = [];
  for (const each of await readAssignments(run, source, steps, heap, graph)) {
    const isRemembered = (await run.snapshot(each.step)).event.kind === 'remember';
    const store = { ...each, place: { ...each.place, from: each.place.from! }, isRemembered };
    if (isRemembered !== (groundOf(store) === 'old-to-young')) {
      throw new Error(`The barrier’s rule disagrees with the run on line ${store.line}.`);
    }
    stores.push(store);
  }
  return { step, graph, stores };
}

const barrier: Kind = {
  faults: [...GROUNDS, 'rooted', 'garbage', 'missed'],
  write,
  async pose(run, level, { source }) {
    const given = await readStores(run, source);
    const { step, graph, stores } = given;
    const filters = [{ events: ['minorStart'] }];
    const start = (await run.find({ from: step, direction: 'forward', filters }))!;
    const pointers = pointersAfter(graph, stores);
    const survival = await readSurvival(run, { ...graph, pointers }, start);
    const loss = lossPuzzle(survival, (box) => storesBoard(given, stores.length, box));
    return inSequence(judgingPuzzle(given, level), loss);
  },
  poseAt,
};

export default barrier;
