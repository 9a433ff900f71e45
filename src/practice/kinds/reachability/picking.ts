/** The first part: the student picks the garbage. */
import type { Sentence } from '../../../protocol';
import { count, say } from '../../../protocol/sentence';
import type { Hint, Refusal } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import {
  blockSpot,
  holdersOf,
  isHeldWeakly,
  pointersTo,
  rootSpot,
  spotsAlong,
} from '../shared/graph';
import { agree, blockList, named, pathWords } from '../shared/words';
import { without } from './cuts';
import type { Key } from './key';

export const DONE_LABEL = 'That is all';

export const TASK = say`Press each block that is [[garbage]]: one that no path of arrows leads to
  from a [[root]]. Then press “${DONE_LABEL}”.`;

export const SHEET_TASK = say`Cross out each block that is garbage: one that no path of arrows leads
  to from a root.`;

/** Follows "it is garbage:". */
export function whyGarbage({ graph }: Key, block: HeapBlock): Sentence {
  const holders = holdersOf(graph, block);
  if (holders.length === 0) {
    return isHeldWeakly(block) ? say`only weak pointers lead to it` : say`nothing points to it`;
  }
  return say`only ${blockList(holders)} ${agree(holders, 'points', 'point')} to it, and no root
    leads to ${holders.length === 1 ? named(holders[0]) : 'them'}`;
}

export function stillReached({ paths }: Key, block: HeapBlock): Refusal {
  const path = paths.get(block)!;
  const reason = say`${named(block)} is still reached ${pathWords(path)}.`;
  return { fault: 'reachable', reason, lit: spotsAlong(path) };
}

/** The one that is easiest to see comes first. */
export const garbageLeft = ({ graph, garbage }: Key, picked: HeapBlock[]): HeapBlock[] => {
  const unpickedHolders = (block: HeapBlock): number =>
    without(holdersOf(graph, block), picked).length;
  return without(garbage, picked).sort((a, b) => unpickedHolders(a) - unpickedHolders(b));
};

export const someIsLeft = (key: Key, block: HeapBlock): Refusal => ({
  fault: 'garbage-left',
  reason: say`There is more garbage. Look at ${named(block)}: ${whyGarbage(key, block)}.`,
  lit: [blockSpot(block), ...pointersTo(key.graph, block).map(({ id }) => id)],
});

export function summary({ garbage, paths }: Key): Sentence {
  if (garbage.length === 0) return say`Nothing is garbage: a root leads to every block.`;
  const verdict = say`${blockList(garbage)} ${agree(garbage, 'is', 'are')} garbage`;
  if (paths.size === 0) return say`${verdict}, and nothing is alive.`;
  return say`${verdict}. A root leads to the other ${paths.size === 1 ? 'block' : count(paths.size, 'block')}.`;
}

export function hints(key: Key, picked: HeapBlock[]): Hint[] {
  const rule = {
    text: say`Start at each root, and follow every arrow forwards. What you never come to is garbage,
      even if something points to it.`,
    lit: key.graph.roots.map(rootSpot),
  };
  const left = garbageLeft(key, picked);
  if (left.length === 0) {
    return [
      rule,
      { text: say`Try to reach each block that is not struck out. Is there one that you cannot?` },
      { text: say`No garbage is left. Press “${DONE_LABEL}”.` },
    ];
  }
  const [block] = left;
  const sign =
    without(holdersOf(key.graph, block), picked).length === 0
      ? say`a block that nothing points to, or only garbage does`
      : say`blocks on a cycle that no root leads into`;
  return [
    rule,
    { text: say`${count(left.length, 'block')} to go. Look for ${sign}.` },
    { text: say`Press ${named(block)}: ${whyGarbage(key, block)}.`, lit: [blockSpot(block)] },
  ];
}
