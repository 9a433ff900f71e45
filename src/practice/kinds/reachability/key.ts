/** Which blocks the run takes for garbage, and which block is to be cut free. */
import type { Step } from '../../../protocol';
import { Unfit, type OwnMoment } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import { pointersTo, shortestPaths, type Graph, type Path, type Pointer } from '../shared/graph';
import { readGraph } from '../shared/reading';
import { lastRequest, type CollectorSteps, type Stretch } from '../shared/steps';
import { minimumCuts } from './cuts';

const STARTS = ['collectionStart', 'cycleStart', 'rotate'];
const ENDS = ['collectionEnd', 'cycleEnd'];

export interface Goal {
  target: HeapBlock;
  /** Every right answer. They are of one size. */
  cuts: Pointer[][];
}

export interface Key {
  step: Step;
  graph: Graph;
  /** To each block that is alive. */
  paths: Map<HeapBlock, Path>;
  garbage: HeapBlock[];
  /** Null if a user's heap has no block that a cut or two would free. */
  goal: Goal | null;
  shown: Stretch;
}

function checkedPaths(graph: Graph, garbage: HeapBlock[]): Key['paths'] {
  const paths = shortestPaths(graph.pointers);
  const odd = graph.blocks.find((block) => paths.has(block) === garbage.includes(block));
  if (!odd) return paths;
  throw new Unfit(
    `These pointers alone do not decide whether ${odd.name} is garbage. ` +
      'Try a step at which the program is running, and not the collector.',
  );
}

const goalFor = ({ pointers }: Graph, target: HeapBlock): Goal => ({
  target,
  cuts: minimumCuts(pointers, target),
});

/** The garbage is what the program's last collection frees. */
export async function readKey(steps: CollectorSteps, targetName: string): Promise<Key> {
  const shown = (await steps.stretchAt(await lastRequest(steps.run), STARTS, ENDS))!;
  const { graph } = await readGraph(steps.run, shown.from);
  const garbage = [...(await steps.ofBlocks(graph.blocks, ['sweepFree'], shown)).keys()];
  const target = graph.blocks.find(({ name }) => name === targetName)!;
  const paths = checkedPaths(graph, garbage);
  return { step: shown.from, graph, paths, garbage, goal: goalFor(graph, target), shown };
}

/** The selected block if it will do, or else the most shared, and of those the farthest. */
function ownGoal(graph: Graph, paths: Key['paths'], selection: number | null): Goal | null {
  const goals = [...paths.keys()]
    .reverse()
    .sort((a, b) => pointersTo(graph, b).length - pointersTo(graph, a).length)
    .map((block) => goalFor(graph, block))
    .filter(({ cuts }) => cuts.length > 0);
  return goals.find(({ target }) => target.id === selection) ?? goals[0] ?? null;
}

/** The run may never collect again, so the garbage is what its own analysis calls so. */
export async function readOwnKey(
  steps: CollectorSteps,
  step: Step,
  { selection }: OwnMoment,
): Promise<Key> {
  const { run } = steps;
  const { graph } = await readGraph(run, step);
  const garbage: HeapBlock[] = [];
  for (const block of graph.blocks) {
    if ((await run.whyAlive(step, block.id))?.verdict === 'garbage') garbage.push(block);
  }
  const paths = checkedPaths(graph, garbage);
  const goal = ownGoal(graph, paths, selection);
  if (garbage.length === 0 && !goal) {
    throw new Unfit(
      'Nothing here is garbage, and no block can be freed by cutting a field or two. ' +
        'Try a step at which some block is held only by another.',
    );
  }
  const to = (await steps.stretchAt(step, STARTS, ENDS))?.to ?? (await run.progress()).lastStep;
  return { step, graph, paths, garbage, goal, shown: { from: Math.min(step, to - 1), to } };
}
