/** Where the run's compaction put each block, and what each pointer then held. */
import type { RunApi, Step, StepEvent } from '../../../protocol';
import { Unfit } from '../../core/exercise';
import { readHeap, type Heap, type HeapBlock } from '../../core/heap';
import { readStrip, stepIn, type Collection } from '../shared/collection';
import { graphOf, type Pointer } from '../shared/graph';
import { snapshotsOf } from '../shared/snapshots';

export interface Key {
  step: Step;
  /** The start of pass 2, and the end of pass 3. */
  pointersStep: Step;
  endStep: Step;
  /** By address. */
  blocks: HeapBlock[];
  totalWords: number;
  /** The live blocks, in order, with their new addresses and the steps that gave them. */
  assigned: Map<HeapBlock, { address: number; step: Step }>;
  /** Those of roots and of every block, dead or alive. */
  pointers: Pointer[];
  /** Those of roots and live blocks: the ones that the run changes, in its order, and then the rest. */
  toUpdate: Pointer[];
}

export const addressOf = ({ assigned }: Key, block: HeapBlock): number =>
  assigned.get(block)!.address;

export const wordsIn = (blocks: HeapBlock[]): number =>
  blocks.reduce((sum, { words }) => sum + words, 0);

function isOf({ roots }: Heap, { from, name }: Pointer, { root, slot }: StepEvent): boolean {
  if (!from) return roots.some((each) => each.name === name && each.key === root);
  const { index } = from.fields.find((field) => field.name === name)!;
  return slot?.area === from.place.area && slot.word === from.place.word + 1 + index;
}

export async function readKey(run: RunApi, collection: Collection): Promise<Key> {
  const step = await stepIn(run, collection, 'addressesStart');
  const pointersStep = await stepIn(run, collection, 'pointersStart');
  const endStep = await stepIn(run, collection, 'compacted');
  const heap = await readStrip(run, step);
  const steps = await snapshotsOf(run, ['assign', 'update'], step, endStep);
  const after = await readHeap(run, endStep);

  const assigned: Key['assigned'] = new Map();
  for (const { event, step } of steps.filter(({ event }) => event.kind === 'assign')) {
    const address = after.block(event.block).place.word;
    if (address !== wordsIn([...assigned.keys()])) {
      throw new Unfit('This collection leaves a gap between blocks. Try an earlier one.');
    }
    assigned.set(heap.block(event.block), { address, step });
  }

  const { pointers } = graphOf(heap, []);
  const held = pointers.filter(({ from }) => !from || assigned.has(from));
  const changed = steps.flatMap(({ event }) =>
    event.kind === 'update' ? held.filter((pointer) => isOf(heap, pointer, event)) : [],
  );
  const { blocks } = heap;
  const toUpdate = [...new Set([...changed, ...held])];
  const totalWords = wordsIn(blocks);
  return { step, pointersStep, endStep, blocks, totalWords, assigned, pointers, toUpdate };
}
