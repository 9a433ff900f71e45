/**
 * What `Gc.full_major` does in OCaml 4.14 about finalisers and weak pointers.
 *
 * A block that no root leads to is due for its `Gc.finalise` functions. They will be given it, so it
 * is revived, with all that it reaches. Any other such block is freed: its weak cells are cleared,
 * and its `Gc.finalise_last` functions are due. Functions run only when that is done, so the
 * program sees the cells empty first; then those of `Gc.finalise` run, newest first; then those of
 * `Gc.finalise_last`, newest first.
 */
import type { HeapBlock } from '../../core/heap';
import { shortestPaths } from '../shared/graph';
import { reachedFrom, type Cell, type Finaliser, type Watched } from './watched';

export interface Collection {
  /** The program cannot tell in which order. */
  cleared: Cell[];
  /** In the order in which they run. */
  called: Finaliser[];
  revived: HeapBlock[];
  freed: HeapBlock[];
}

/** If the program and its finalisers change no pointer meanwhile. */
export function predict({ graph, finalisers, cells }: Watched, count: number): Collection[] {
  const alive = shortestPaths(graph.pointers);
  // A weak array may be held by a block that is not drawn.
  const isArray = (block: HeapBlock): boolean => cells.some(({ array }) => array === block);
  const isWatched = (block: HeapBlock): boolean =>
    [...finalisers, ...cells].some((each) => each.block === block);
  let dead = graph.blocks.filter(
    (block) => !alive.has(block) && (isWatched(block) || !isArray(block)),
  );
  let waiting = finalisers.toReversed();
  return Array.from({ length: count }, () => {
    const due = waiting.filter(({ sort, block }) => sort === 'finalise' && dead.includes(block));
    const kept = reachedFrom(
      graph,
      due.map(({ block }) => block),
    );
    const freed = dead.filter((block) => !kept.has(block));
    const called = [...due, ...waiting.filter(({ block }) => freed.includes(block))];
    dead = dead.filter((block) => kept.has(block));
    waiting = waiting.filter((each) => !called.includes(each));
    return {
      cleared: cells.filter(({ block }) => freed.includes(block)),
      called,
      revived: dead,
      freed,
    };
  });
}
