/** For the user's own run: what its next minor collection would lose with no remembered set. */
import type { RunApi, Step } from '../../../protocol';
import { Unfit, type OwnMoment, type Puzzle } from '../../core/exercise';
import { readHeap, type HeapBlock } from '../../core/heap';
import { graphOf, type Graph } from '../shared/graph';
import { heapsBoard } from './board';
import { lossPuzzle } from './loss';
import { isYoung, readSurvival, rememberedIn, type Survival } from './survival';

/** How many blocks are read, how many can be drawn, and how many are best. */
const MAX_READ = 80;
const MAX_DRAWN = 12;
const COMFORTABLE = 9;
const MAX_STEPS_AHEAD = 5000;

const within = (graph: Graph, blocks: HeapBlock[]): Graph => ({
  ...graph,
  blocks,
  roots: graph.roots.filter(({ target }) => blocks.some(({ id }) => id === target)),
  pointers: graph.pointers.filter(
    ({ from, to }) => blocks.includes(to) && (from === null || blocks.includes(from)),
  ),
});

/** The survivors and the blocks of the remembered fields; and the young garbage, if there is room. */
function drawnPart({ graph, entries, rootPaths, setPaths }: Survival): [Graph, string] {
  const needed = graph.blocks.filter(
    (block) =>
      rootPaths.has(block) || setPaths.has(block) || entries.some(({ from }) => from === block),
  );
  if (needed.length > MAX_DRAWN) {
    throw new Unfit(
      `The next minor collection concerns ${needed.length} blocks, and ${MAX_DRAWN} is the most that fit.`,
    );
  }
  const full = graph.blocks.filter((block) => needed.includes(block) || isYoung(block));
  const hasRoom = full.length <= COMFORTABLE || full.length === needed.length;
  const omitted = `old blocks with no remembered field${hasRoom ? '' : ', young garbage'}`;
  const note = `The heap at the next minor collection, without ${omitted} or helper functions.`;
  return [within(graph, hasRoom ? full : needed), note];
}

async function nextMinor(run: RunApi, step: Step): Promise<Step> {
  const start = await run.find({
    from: Math.max(step - 1, 0),
    direction: 'forward',
    filters: [{ events: ['minorStart'] }],
    until: step + MAX_STEPS_AHEAD,
  });
  const { programEnd } = await run.progress();
  if (start === null || start > (programEnd ?? Infinity)) {
    throw new Unfit(
      'No minor collection comes soon after this step. Call Gc.minor () after a store.',
    );
  }
  return start;
}

export async function poseAt(run: RunApi, at: Step, { settings }: OwnMoment): Promise<Puzzle> {
  if ((settings.collector ?? 'ocaml') !== 'ocaml') {
    throw new Unfit('Only OCaml’s own collector has a remembered set. Choose it in Settings.');
  }
  const step = await nextMinor(run, at);
  const heap = await readHeap(run, step, MAX_READ);
  const whole = graphOf(heap);
  const holders = rememberedIn(heap.snapshot).map(({ holder }) => holder?.id);
  if (!whole.blocks.some(({ id }) => holders.includes(id))) {
    throw new Unfit(
      'At the next minor collection the remembered set holds no field of yours. ' +
        'Store a new block in one that has already survived a collection.',
    );
  }
  const survival = await readSurvival(run, whole, step);
  const [graph, note] = drawnPart(survival);
  return lossPuzzle({ ...survival, graph }, (box) => ({
    ...heapsBoard(graph, survival.entries, { box }),
    note,
  }));
}
