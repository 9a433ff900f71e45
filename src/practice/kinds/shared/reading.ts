/** Reading the graph of a run’s heap at one step. */
import type { RunApi, Snapshot, Step } from '../../../protocol';
import { Unfit } from '../../core/exercise';
import { readHeap, type HeapBlock } from '../../core/heap';
import { graphOf, pointersFrom, type Graph } from './graph';
import { withEveryRoot } from './roots';

const MAX_BLOCKS = 12;
const MAX_POINTERS = 24;
const MAX_POINTERS_IN_BLOCK = 6;
const ABSTRACT_TAG = 251;

function checkFields(graph: Graph, block: HeapBlock): void {
  const pointers = pointersFrom(graph, block);
  if (pointers.length > MAX_POINTERS_IN_BLOCK) {
    throw new Unfit(
      `${block.name} has ${pointers.length} pointers, and ${MAX_POINTERS_IN_BLOCK} is the most that fit in one block.`,
    );
  }
  if (pointers.length > 0 && block.detail.header.tag === ABSTRACT_TAG) {
    throw new Unfit(
      'An ephemeron has rules of its own, which this exercise leaves out. Try a step with none.',
    );
  }
}

/** Throws `Unfit` unless the heap is small, and all of it can be drawn. */
export async function readGraph(
  run: RunApi,
  step: Step,
): Promise<{ graph: Graph; snapshot: Snapshot }> {
  const heap = await withEveryRoot(run, await readHeap(run, step));
  const graph = graphOf(heap);
  const { blocks, pointers } = graph;
  if (blocks.length === 0) {
    throw new Unfit('The heap has none of your data here. Try a step after some has been made.');
  }
  if (blocks.length > MAX_BLOCKS || pointers.length > MAX_POINTERS) {
    throw new Unfit(
      `The heap has ${blocks.length} blocks and ${pointers.length} pointers here. ` +
        `At most ${MAX_BLOCKS} blocks and ${MAX_POINTERS} pointers fit.`,
    );
  }
  for (const block of blocks) checkFields(graph, block);
  return { graph, snapshot: heap.snapshot };
}
