/** The finalisers and weak cells at one step, and the part of the heap that decides their fate. */
import type { FinaliserCard, RunApi, Step } from '../../../protocol';
import type { Move } from '../../core/board';
import { Unfit } from '../../core/exercise';
import { readHeap, type Heap, type HeapBlock } from '../../core/heap';
import { blockSpot, graphOf, pointersFrom, shortestPaths, type Graph } from '../shared/graph';

const MAX_BLOCKS_READ = 80;
const MAX_BLOCKS_DRAWN = 10;
const MAX_WATCHES = 12;

export interface Finaliser {
  sort: FinaliserCard['kind'];
  block: HeapBlock;
  /** From 1, in the order of the calls that added them. */
  number: number;
  /** The run's. */
  id: number;
}

export interface Cell {
  sort: 'clear';
  block: HeapBlock;
  /** From 0, among the full cells of all weak arrays. */
  number: number;
  array: HeapBlock;
  field: number;
  /** Such as "cell 0". */
  name: string;
}

/** Something that waits for a block to die. */
export type Watch = Finaliser | Cell;

export interface Watched {
  graph: Graph;
  finalisers: Finaliser[];
  cells: Cell[];
}

export const spotOf = (watch: Watch): string =>
  watch.sort === 'clear' ? `cell:${watch.number}` : blockSpot(watch.block);

export const moveFor = (watch: Watch): Move =>
  watch.sort === 'clear'
    ? { act: 'clear', on: spotOf(watch) }
    : { act: 'run', on: spotOf(watch), value: watch.number };

/** Such as "F2". */
export const badgeOf = ({ sort, number }: Finaliser): string =>
  `${sort === 'finalise' ? 'F' : 'L'}${number}`;

/** The starts, and all that they lead to. */
export function reachedFrom(graph: Graph, starts: HeapBlock[]): Set<HeapBlock> {
  const pointers = starts.flatMap((start) => pointersFrom(graph, start));
  return new Set([...starts, ...shortestPaths(graph.pointers, pointers).keys()]);
}

function cellsIn(heap: Heap): Cell[] {
  if (heap.blocks.some(({ detail }) => detail.description === 'an ephemeron')) {
    throw new Unfit(
      'This heap has an ephemeron. The exercise knows only finalisers and weak arrays.',
    );
  }
  const full = heap.blocks.flatMap((array) =>
    array.fields
      .filter(({ kind, target }) => kind === 'weak' && target !== null)
      .map(({ target, index, name }) => ({
        block: heap.block(target!),
        array,
        field: index,
        name,
      })),
  );
  return full.map((cell, number) => ({ ...cell, sort: 'clear', number }));
}

function finalisersIn(heap: Heap): Finaliser[] {
  const { watching, queued, running } = heap.snapshot.finalisers;
  if (queued.total + running.total > 0) {
    throw new Unfit('Finalisers are already under way. Go to a step before that collection.');
  }
  if (watching.total > watching.items.length)
    throw new Unfit('There are too many finalisers to order by hand.');
  return watching.items
    .filter(({ valueId }) => heap.blocks.some(({ id }) => id === valueId))
    .map(({ kind, valueId, id }, index) => ({
      sort: kind,
      block: heap.block(valueId),
      number: index + 1,
      id,
    }));
}

/** The weak arrays, and each block on a way to a watched one from a root or from another. */
function partThatMatters(heap: Heap, targets: HeapBlock[], arrays: HeapBlock[]): Graph {
  const whole = graphOf(heap);
  const held = whole.roots.map(({ target }) => heap.block(target));
  const blocks = [...reachedFrom(whole, [...held, ...targets, ...arrays])].filter(
    (block) =>
      arrays.includes(block) || targets.some((each) => reachedFrom(whole, [block]).has(each)),
  );
  const isDrawn = (block: HeapBlock | null): boolean => block === null || blocks.includes(block);
  return {
    roots: whole.roots.filter(({ target }) => isDrawn(heap.block(target))),
    blocks: [...new Set([...whole.blocks.filter(isDrawn), ...blocks])],
    pointers: whole.pointers.filter(({ from, to }) => isDrawn(from) && isDrawn(to)),
    helpers: [],
  };
}

/** Throws `Unfit`. */
export async function readWatched(run: RunApi, step: Step): Promise<Watched> {
  const heap = await readHeap(run, step, MAX_BLOCKS_READ);
  const finalisers = finalisersIn(heap);
  const cells = cellsIn(heap);
  const targets = [...finalisers, ...cells].map(({ block }) => block);
  if (targets.length === 0) {
    throw new Unfit(
      'No block has a finaliser or a weak pointer when the program next asks for a major collection.',
    );
  }
  const graph = partThatMatters(
    heap,
    targets,
    cells.map(({ array }) => array),
  );
  if (targets.length > MAX_WATCHES || graph.blocks.length > MAX_BLOCKS_DRAWN) {
    throw new Unfit(
      `This is too much to order by hand. The most that fit are ${MAX_WATCHES} finalisers and weak pointers, among ${MAX_BLOCKS_DRAWN} blocks.`,
    );
  }
  return { graph, finalisers, cells };
}
