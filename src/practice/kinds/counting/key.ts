/** What the run did to the counts, and what it leaked. */
import type { RunApi, Step } from '../../../protocol';
import type { Move } from '../../core/board';
import { readHeap, type HeapBlock } from '../../core/heap';
import {
  assignmentSteps,
  nodeGraph,
  readAssignments,
  type Assignment,
} from '../shared/assignments';
import { blockSpot, shortestPaths, type Graph } from '../shared/graph';

export type Counts = ReadonlyMap<HeapBlock, number>;

export interface Key {
  /** Just before the first assignment, and after all that the last sets off. */
  step: Step;
  endStep: Step;
  graph: Graph;
  assignments: Assignment[];
  /** For each assignment, in the run's order. */
  moves: Move[][];
  counts: Counts;
  /** A freed block has none. */
  endCounts: Counts;
}

export const countOf = ({ detail }: HeapBlock): number => Number(detail.block.note?.text);

const EFFECTS = ['gainStore', 'loseStore', 'loseField', 'free'];

/** The run lets go of a dead block's fields and then frees it. Here both begin with one move. */
async function readEffects(run: RunApi, graph: Graph, from: Step): Promise<[Move[], Step]> {
  const moves: Move[] = [];
  const add = (act: string, id: number): void => {
    const block = graph.blocks.find((each) => each.id === id);
    if (!block) return;
    const on = blockSpot(block);
    const isRepeat = act === 'free' && moves.some((move) => move.act === act && move.on === on);
    if (!isRepeat) moves.push({ act, on });
  };
  for (let step = from; ; step++) {
    const { kind, block, other } = (await run.snapshot(step + 1)).event;
    if (!EFFECTS.includes(kind)) return [moves, step];
    if (kind === 'loseField') add('free', other);
    add(kind === 'free' ? 'free' : kind === 'gainStore' ? 'gain' : 'lose', block);
  }
}

export async function readKey(run: RunApi, source: string): Promise<Key> {
  const steps = await assignmentSteps(run, source, ['write']);
  const step = steps[0] - 1;
  const heap = await readHeap(run, step);
  const graph = nodeGraph(heap);
  const assignments = await readAssignments(run, source, steps, heap, graph);
  const effects: [Move[], Step][] = [];
  for (const each of steps) effects.push(await readEffects(run, graph, each));
  const endStep = effects[effects.length - 1][1];
  const endCounts = new Map<HeapBlock, number>();
  for (const block of graph.blocks) {
    const detail = await run.inspect(endStep, block.id);
    if (detail && detail.block.state !== 'free')
      endCounts.set(block, countOf({ ...block, detail }));
  }
  const counts = new Map(graph.blocks.map((block) => [block, countOf(block)]));
  const moves = effects.map(([each]) => each);
  return { step, endStep, graph, assignments, moves, counts, endCounts };
}

/** The blocks that the run calls garbage. Null unless they are just those that no path leads to. */
export async function readLeak(run: RunApi, step: Step, graph: Graph): Promise<HeapBlock[] | null> {
  const paths = shortestPaths(graph.pointers);
  const leaked: HeapBlock[] = [];
  for (const block of graph.blocks) {
    const isGarbage = (await run.whyAlive(step, block.id))?.verdict === 'garbage';
    if (isGarbage === paths.has(block)) return null;
    if (isGarbage) leaked.push(block);
  }
  return leaked;
}
