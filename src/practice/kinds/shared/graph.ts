/** A heap as blocks and the pointers that keep them alive, and the paths along those. */
import type { Root } from '../../../protocol';
import type { Heap, HeapBlock, HeapField } from '../../core/heap';

// The ids of spots. Moves are stored with them.
export const blockSpot = ({ name }: Pick<HeapBlock, 'name'>): string => `block:${name}`;
export const rootSpot = ({ name }: Pick<Root, 'name'>): string => `root:${name}`;
export const fieldSpot = (block: HeapBlock, { index }: Pick<HeapField, 'index'>): string =>
  `field:${block.name}.${index}`;

export interface Pointer {
  /** Its spot. */
  id: string;
  /** Null for a root. */
  from: HeapBlock | null;
  /** Of the root or the field. */
  name: string;
  to: HeapBlock;
}

/** The first is where it starts, and the last leads to the block. */
export type Path = Pointer[];

export interface Graph {
  roots: Root[];
  /** By name, which gives away neither age nor address. */
  blocks: HeapBlock[];
  /** Those of the roots first. Weak ones are left out. */
  pointers: Pointer[];
  /** Closures that are left out: roots hold them, and they have nothing to do with any data. */
  helpers: HeapBlock[];
}

const CLOSURE_TAG = 247;

function helpersIn({ blocks, roots }: Heap): HeapBlock[] {
  const pointsTo = (a: HeapBlock, b: HeapBlock): boolean =>
    a.fields.some(({ target }) => target === b.id);
  const isHeldClosure = ({ id, detail }: HeapBlock): boolean =>
    detail.header.tag === CLOSURE_TAG && roots.some(({ target }) => target === id);
  const data = new Set(blocks.filter((block) => !isHeldClosure(block)));
  for (const block of data) {
    for (const other of blocks) {
      if (pointsTo(block, other) || pointsTo(other, block)) data.add(other);
    }
  }
  return blocks.filter((block) => !data.has(block));
}

export function graphOf(heap: Heap, helpers: HeapBlock[] = helpersIn(heap)): Graph {
  const blocks = heap.blocks
    .filter((block) => !helpers.includes(block))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const roots = heap.roots.filter(({ target }) => !helpers.includes(heap.block(target)));
  const pointers: Pointer[] = roots.map((root) => ({
    id: rootSpot(root),
    from: null,
    name: root.name,
    to: heap.block(root.target),
  }));
  for (const from of blocks) {
    for (const field of from.fields) {
      const { name, kind, target } = field;
      if (target === null || kind === 'weak') continue;
      pointers.push({ id: fieldSpot(from, field), from, name, to: heap.block(target) });
    }
  }
  return { roots, blocks, pointers, helpers };
}

export const blockAtSpot = ({ blocks }: Graph, spot: string | undefined): HeapBlock =>
  blocks.find((block) => blockSpot(block) === spot)!;

export const pointersTo = ({ pointers }: Graph, block: HeapBlock): Pointer[] =>
  pointers.filter(({ to }) => to === block);

/** Null stands for the roots. */
export const pointersFrom = ({ pointers }: Graph, block: HeapBlock | null): Pointer[] =>
  pointers.filter(({ from }) => from === block);

/** A shortest path to each block that these pointers lead to from `starts`, nearest block first. */
export function shortestPaths(
  pointers: Pointer[],
  starts: Pointer[] = pointers.filter(({ from }) => from === null),
): Map<HeapBlock, Path> {
  const paths = new Map<HeapBlock, Path>();
  for (const start of starts) if (!paths.has(start.to)) paths.set(start.to, [start]);
  for (const [block, path] of paths) {
    for (const next of pointers) {
      if (next.from === block && !paths.has(next.to)) paths.set(next.to, [...path, next]);
    }
  }
  return paths;
}

/** For `lit`: each pointer, and the block at the end. */
export const spotsAlong = (path: Path): string[] => [
  ...path.map(({ id }) => id),
  blockSpot(path[path.length - 1].to),
];

/** Each once. A block that points to itself is among its own. */
export const holdersOf = (graph: Graph, block: HeapBlock): HeapBlock[] =>
  graph.blocks.filter((each) => pointersTo(graph, block).some(({ from }) => from === each));

export const isOnCycle = (graph: Graph, block: HeapBlock): boolean =>
  shortestPaths(graph.pointers, pointersFrom(graph, block)).has(block);

export const isHeldWeakly = ({ detail }: HeapBlock): boolean =>
  detail.pointedAtBy.items.some((holder) => 'weak' in holder && holder.weak);
