/** For the user's own heap: give each block's count, and then find the leak, if there is one. */
import type { RunApi, Sentence, Step } from '../../../protocol';
import { count, say } from '../../../protocol/sentence';
import type { Board, Offer } from '../../core/board';
import { Unfit, type OwnMoment, type Puzzle } from '../../core/exercise';
import { readHeap, type HeapBlock } from '../../core/heap';
import {
  blockAtSpot,
  blockSpot,
  graphOf,
  pointersTo,
  type Graph,
  type Pointer,
} from '../shared/graph';
import { graphBoard } from '../shared/pane';
import { inSequence } from '../shared/sequence';
import { listed, named } from '../shared/words';
import { counted, withLegend, type BoxDress } from './board';
import { countOf, readLeak } from './key';
import { leakPuzzle } from './leak';
import { COLLECTOR } from './program';

const MAX_BLOCKS = 10;
/** Counts lag behind the pointers for a few steps after each allocation, store and return. */
const SETTLING_STEPS = 12;

const fieldsTo = (graph: Graph, block: HeapBlock): Pointer[] =>
  pointersTo(graph, block).filter(({ from }) => from !== null);

const rootsTo = (graph: Graph, block: HeapBlock): number =>
  pointersTo(graph, block).length - fieldsTo(graph, block).length;

const isSettled = (graph: Graph): boolean =>
  graph.blocks.every((block) => {
    const total = fieldsTo(graph, block).length + Math.min(rootsTo(graph, block), 1);
    return total > 0 && total === countOf(block);
  });

const RULE = say`A block’s [[count]] is 1 for each field that points to it, and 1 more if any
  [[root]] holds it, however many do.`;

function holdersWords(graph: Graph, block: HeapBlock): Sentence {
  const [fields, roots] = [fieldsTo(graph, block).length, rootsTo(graph, block)];
  const holders = [count(fields, 'field'), count(roots, 'root')];
  const once = roots > 1 ? ', and the roots count as 1' : '';
  return say`${named(block)} is held by ${listed(holders)}${once}`;
}

/** The state is the blocks whose counts have been given. */
function givingPuzzle(graph: Graph, step: Step): Puzzle<HeapBlock[]> {
  const max = Math.max(9, graph.pointers.length);
  const offer: Offer = { act: 'count', label: 'Its count', asks: { min: 0, max } };
  const nextAfter = (given: HeapBlock[]): HeapBlock | undefined =>
    graph.blocks.find((block) => !given.includes(block));
  const boardOf = (given: HeapBlock[], offers?: Offer[]): Board =>
    graphBoard(graph, {
      box: (block) =>
        given.includes(block) ? counted(countOf(block)) : { ...counted('?'), offers },
    });
  const arrowsTo = (block: HeapBlock): string[] => pointersTo(graph, block).map(({ id }) => id);
  const answerFor = (block: HeapBlock): Sentence =>
    say`${holdersWords(graph, block)}: its count is ${countOf(block)}.`;
  return {
    step,
    start: [],
    scene: (given) => ({
      task: say`Press each block, and give its reference [[count]]. All the [[roots|root]] that hold
        a block count as 1 between them.`,
      board: boardOf(given, [offer]),
    }),
    play(given, { on, value }) {
      const block = blockAtSpot(graph, on);
      if (value === countOf(block)) return { state: [...given, block], said: answerFor(block) };
      const fault = Number(value) > countOf(block) ? 'too-high' : 'too-low';
      return { fault, reason: say`${holdersWords(graph, block)}.`, lit: arrowsTo(block) };
    },
    realMove(given) {
      const next = nextAfter(given);
      return next ? { act: offer.act, on: blockSpot(next), value: countOf(next) } : null;
    },
    hints(given) {
      const next = nextAfter(given)!;
      return [
        { text: RULE },
        { text: say`Look at the arrows that lead to ${named(next)}.`, lit: arrowsTo(next) },
        { text: answerFor(next), lit: [blockSpot(next)] },
      ];
    },
    showing: () => ({ from: step - 1, to: step, view: 'graph' }),
    sheet: () => [
      {
        task: say`Write each block’s reference count. The roots that hold it count as 1.`,
        board: boardOf([]),
        answer: graph.blocks.map(answerFor),
      },
    ],
  };
}

async function settledGraph(run: RunApi, from: Step): Promise<[Graph, Step]> {
  const { lastStep } = await run.progress();
  for (let step = from; step <= Math.min(from + SETTLING_STEPS, lastStep); step++) {
    const graph = graphOf(await readHeap(run, step));
    if (!isSettled(graph)) continue;
    const { length } = graph.blocks;
    if (length < 2 || length > MAX_BLOCKS) {
      throw new Unfit(
        `Counting needs from 2 to ${MAX_BLOCKS} blocks of data, and the heap has ${length} here.`,
      );
    }
    return [graph, step];
  }
  throw new Unfit(
    'The counts here are not yet up to date, or include pointers that the library holds. ' +
      'Try just after an assignment has been counted.',
  );
}

export async function poseAt(run: RunApi, at: Step, { settings }: OwnMoment): Promise<Puzzle> {
  if (settings.collector !== COLLECTOR) {
    throw new Unfit('Only reference counting keeps counts. Choose that collector in Settings.');
  }
  const [graph, step] = await settledGraph(run, at);
  const leaked = await readLeak(run, step, graph);
  if (!leaked) throw new Unfit('Something that the board cannot show keeps a block alive here.');
  const giving = givingPuzzle(graph, step);
  const draw = (dress: BoxDress): Board =>
    withLegend(
      graphBoard(graph, { box: (block) => ({ ...counted(countOf(block)), ...dress(block) }) }),
    );
  return inSequence(giving, leakPuzzle({ graph, leaked, step, showing: giving.showing([]), draw }));
}
