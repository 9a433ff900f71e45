/** The student's way through the collections, and why a move is not the next. */
import type { Sentence } from '../../../protocol';
import { capitalised, code, say } from '../../../protocol/sentence';
import { isSameMove, type Move } from '../../core/board';
import type { Refusal, Verdict } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import { blockSpot, pointersFrom, shortestPaths, spotsAlong } from '../shared/graph';
import { named, pathWords } from '../shared/words';
import type { Key } from './key';
import { badgeOf, moveFor, spotOf, type Watch } from './watched';
import { doneWords, overWords, watchWords } from './words';

/** What has happened in each collection so far. The last list is the present one's. */
export type State = Watch[][];

export const OVER: Move = { act: 'over' };

export const FAULTS = [
  'alive',
  'revived',
  'before-clearing',
  'last-before-finalise',
  'older-first',
  'unfinished',
] as const;

const refusal = (fault: (typeof FAULTS)[number], reason: Sentence, lit: string[]): Refusal => ({
  fault,
  reason,
  lit,
});

export const isFinished = (key: Key, state: State): boolean =>
  state.length > key.collections.length;

/** What the present collection has yet to do, in the run's order. */
export function stillToCome(key: Key, state: State): Watch[] {
  const { cleared, called } = key.collections[state.length - 1];
  return [...cleared, ...called].filter((watch) => !state.at(-1)!.includes(watch));
}

function stillAlive(key: Key, watch: Watch): Refusal | null {
  const path = shortestPaths(key.graph.pointers).get(watch.block);
  if (!path) return null;
  const outcome =
    watch.sort === 'clear'
      ? say`${watchWords(key, watch)} stays full`
      : say`${badgeOf(watch)} does not run`;
  return refusal(
    'alive',
    say`${named(watch.block)} is still reached ${pathWords(path)}, so ${outcome}.`,
    spotsAlong(path),
  );
}

/** For a block that is neither alive nor freed. */
function revived(key: Key, state: State, block: HeapBlock): Refusal {
  const due = key.collections[state.length - 1].called.filter(({ sort }) => sort === 'finalise');
  const waits = say`Weak pointers and ${code('finalise_last')} wait until a block is freed.`;
  const own = due.find((each) => each.block === block);
  if (own) {
    const reason = say`${named(block)} outlives this collection, since its finaliser ${badgeOf(own)} is given the block itself. ${waits}`;
    return refusal('revived', reason, [blockSpot(block)]);
  }
  const starts = due.flatMap((each) => pointersFrom(key.graph, each.block));
  const path = shortestPaths(key.graph.pointers, starts).get(block)!;
  const holder = due.find((each) => each.block === path[0].from)!;
  return refusal(
    'revived',
    say`${named(block)} outlives this collection: ${named(holder.block)} is kept for its finaliser ${badgeOf(holder)}, and leads to it. ${waits}`,
    [blockSpot(holder.block), ...spotsAlong(path)],
  );
}

/** Names only what comes just before it. */
function tooSoon(key: Key, watch: Watch, before: Watch): Refusal {
  const lit = [spotOf(before)];
  const start = say`${capitalised(watchWords(key, watch))} will run, but not yet.`;
  if (before.sort === 'clear') {
    const reason = say`${start} A collection does its clearing before it calls any function, and ${watchWords(key, before)} still points to ${named(before.block)}, which it frees.`;
    return refusal('before-clearing', reason, lit);
  }
  const other = say`${capitalised(watchWords(key, before))} is due too`;
  return before.sort === watch.sort
    ? refusal(
        'older-first',
        say`${start} ${other}, and was added later: the newest goes first.`,
        lit,
      )
    : refusal(
        'last-before-finalise',
        say`${start} ${other}, and ${code('finalise')} goes before ${code('finalise_last')}, whichever is newer.`,
        lit,
      );
}

function unfinished(key: Key, left: Watch): Refusal {
  const what = left.sort === 'clear' ? 'still points to it' : 'has yet to run';
  const subject = left.sort === 'clear' ? watchWords(key, left) : badgeOf(left);
  return refusal(
    'unfinished',
    say`There is more to come: no root leads to ${named(left.block)}, and ${subject} ${what}.`,
    [spotOf(left)],
  );
}

export function play(key: Key, state: State, move: Move): Verdict<State> {
  const left = stillToCome(key, state);
  if (isSameMove(move, OVER)) {
    if (left.length > 0) return unfinished(key, left.at(-1)!);
    return { state: [...state, []], said: overWords(key, state.length - 1) };
  }
  const watch = [...key.cells, ...key.finalisers].find((each) => isSameMove(moveFor(each), move))!;
  const place = left.indexOf(watch);
  if (place < 0) return stillAlive(key, watch) ?? revived(key, state, watch.block);
  if (place > 0 && watch.sort !== 'clear') return tooSoon(key, watch, left[place - 1]);
  return { state: [...state.slice(0, -1), [...state.at(-1)!, watch]], said: doneWords(key, watch) };
}
