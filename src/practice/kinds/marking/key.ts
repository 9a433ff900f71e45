/** What a tracing collector did, from the run's steps. */
import type { BlockState, Step } from '../../../protocol';
import { Unfit } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import type { Graph } from '../shared/graph';
import { readGraph } from '../shared/reading';
import type { CollectorSteps, Stretch } from '../shared/steps';
import { ALL_WHITE, after, colourOf, isLegal, type Colouring, type Colours } from './rules';

// In every tracing collector's words. To copy a block is to make it grey.
const STARTS = ['collectionStart', 'cycleStart', 'rotate'];
const ENDS = ['sweepStart', 'cleanStart', 'cycleEnd', 'addressesStart', 'survivors'];
const FINDS = ['markRoot', 'markFind', 'copy'];
const SCANS = ['markScanned', 'scanned'];

const COLOURS: readonly BlockState[] = ['white', 'grey', 'black', 'dead'];

export interface Key extends Stretch {
  graph: Graph;
  start: Colours;
  /** The run's moves, in its order. */
  moves: (Colouring & { step: Step })[];
}

export const markingAt = (steps: CollectorSteps, step: Step): Promise<Stretch | null> =>
  steps.stretchAt(step, STARTS, ENDS);

export const firstLegal = ({ graph, moves }: Key, colours: Colours): Key['moves'][0] | undefined =>
  moves.find((move) => isLegal(graph, colours, move));

function coloursPartWay(graph: Graph, found: Map<HeapBlock, Step>): Colours {
  const { blocks, pointers } = graph;
  const colours = {
    grey: blocks
      .filter(({ state }) => state === 'grey')
      .sort((a, b) => (found.get(a) ?? 0) - (found.get(b) ?? 0)),
    black: blocks.filter(({ state }) => state === 'black'),
    isOver: false,
  };
  const hidesWhite = pointers.some(
    ({ from, to }) => from?.state === 'black' && colourOf(colours, to) === 'white',
  );
  if (hidesWhite || blocks.some(({ state }) => !COLOURS.includes(state))) {
    throw new Unfit('Three colours do not tell all of this heap. Try the start of a collection.');
  }
  return colours;
}

function checkAgainstRules(key: Key, marked: HeapBlock[]): void {
  const { graph } = key;
  let colours = key.start;
  for (let move = firstLegal(key, colours); move; move = firstLegal(key, colours)) {
    colours = after(colours, move);
  }
  const odd = graph.blocks.find(
    (block) => colourOf(colours, block) !== (marked.includes(block) ? 'black' : 'white'),
  );
  const missed = graph.pointers.find(({ from, to }) => from === null && !marked.includes(to))?.to;
  if (odd ?? missed) {
    throw new Unfit(
      `These pointers alone do not decide the colour of ${(odd ?? missed)!.name}: a finaliser has ` +
        'a say, or the program runs on during marking. Try a collection that is done in one go.',
    );
  }
}

/** From `step`, which is in the stretch. Throws `Unfit` if the rules would end otherwise. */
export async function readKey(steps: CollectorSteps, marking: Stretch, step: Step): Promise<Key> {
  const { run } = steps;
  const { graph } = await readGraph(run, step);
  const marked: HeapBlock[] = [];
  for (const block of graph.blocks) {
    if ((await run.inspect(marking.to, block.id))?.block.state === 'black') marked.push(block);
  }
  const found = await steps.ofBlocks(marked, FINDS, marking);
  const scanned = await steps.ofBlocks(marked, SCANS, marking);
  // A block with nothing to scan may have one step for both of its moves.
  const moves = marked
    .flatMap((block): Key['moves'] => [
      { act: 'grey', block, step: found.get(block) ?? scanned.get(block) ?? marking.to },
      { act: 'black', block, step: scanned.get(block) ?? found.get(block) ?? marking.to },
    ])
    .sort((a, b) => a.step - b.step);
  const start = step === marking.from ? ALL_WHITE : coloursPartWay(graph, found);
  const key = { graph, start, moves, from: step, to: marking.to };
  checkAgainstRules(key, marked);
  return key;
}
