/** What the promotion exercise says. */
import type { Sentence } from '../../../protocol';
import { capitalised, say, type Phrase } from '../../../protocol/sentence';
import type { Hint, Refusal } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import {
  blockSpot,
  holdersOf,
  pointersFrom,
  pointersTo,
  spotsAlong,
  type Path,
} from '../shared/graph';
import { agree, blockList, named, pathWords, pointerWords } from '../shared/words';
import { isYoung, type Key } from './key';

export const DONE_LABEL = 'That is all';

export const TASK = say`A [[minor collection]] is starting. Press each block in the [[minor heap]]
  that will survive it and be [[promoted|promotion]], in any order. Then press “${DONE_LABEL}”.`;

export const RULE = say`The collector starts from the roots, and from the [[remembered set]]: the
  fields of old blocks that were given a pointer to a young one. From there it follows young blocks only.`;

export const CLOSING = say`The survivors are now in the [[major heap]], and all of the
  [[minor heap]] can be used again.`;

export const SHEET_TASK = say`A minor collection is starting. Circle each block in the minor heap
  that will survive it.`;

export const rememberedSpot = (field: string): string => `remembered:${field}`;

const litAlong = (path: Path): string[] =>
  path[0].from ? [rememberedSpot(path[0].id), ...spotsAlong(path)] : spotsAlong(path);

const isFromGarbage = ({ garbage }: Key, [start]: Path): boolean =>
  start.from !== null && garbage.includes(start.from);

/** A whole sentence or two, about a survivor that is called `it`. */
export function whySurvives(key: Key, block: HeapBlock, it: Phrase = named(block)): Sentence {
  const path = key.paths.get(block)!;
  const [start, ...rest] = path;
  if (start.from === null) return capitalised(say`${it} is reached ${pathWords(path)}.`);
  const through = blockList(rest.map(({ from }) => from!));
  const leads = rest.length === 0 ? say`points to ${it}` : say`leads to ${it} through ${through}`;
  const reason = say`${capitalised(pointerWords(start))} is in the [[remembered set]], and ${leads}.`;
  if (!isFromGarbage(key, path)) return reason;
  return say`${reason} The old block ${named(start.from)} is garbage, but a minor collection does not trace old
    blocks, so it cannot tell.`;
}

export function notPromoted({ graph, garbage }: Key, block: HeapBlock): Refusal {
  const holders = holdersOf(graph, block);
  const unseen =
    holders.length === 0
      ? say`No root, remembered field or young block holds ${named(block)}, so it is never found.`
      : say`Only ${blockList(holders)} ${agree(holders, 'points', 'point')} to ${named(block)}, and
          no root or remembered field leads to ${holders.length === 1 ? named(holders[0]) : 'them'}.`;
  const lit = [blockSpot(block), ...pointersTo(graph, block).map(({ id }) => id)];
  const outward = pointersFrom(graph, block).find(({ to }) => !garbage.includes(to));
  if (!outward) return { fault: 'unreached', reason: unseen, lit };
  const reason = say`${unseen} Pointing to ${named(outward.to)} does not save it: pointers are
    followed only forwards.`;
  return { fault: 'points-to-live', reason, lit: [...lit, outward.id] };
}

export function missed(key: Key, block: HeapBlock): Refusal {
  const path = key.paths.get(block)!;
  const byField = isFromGarbage(key, path) ? 'misses-kept-by-garbage' : 'misses-remembered';
  return {
    fault: path[0].from === null ? 'misses-rooted' : byField,
    reason: say`Another block survives. ${whySurvives(key, block)}`,
    lit: litAlong(path),
  };
}

export function endWords({ graph, promoted, paths, garbage }: Key): Sentence {
  const survivors = graph.blocks.filter((block) => promoted.has(block));
  const dead = graph.blocks.filter((block) => isYoung(block) && !promoted.has(block));
  const kept =
    survivors.length === 0
      ? say`No block is promoted.`
      : say`${blockList(survivors)} ${agree(survivors, 'is', 'are')} promoted.`;
  const lost =
    dead.length === 0
      ? []
      : say` ${blockList(dead)} ${agree(dead, 'dies', 'die')} in the minor heap.`;
  const undead = survivors.filter((block) => garbage.includes(block));
  if (undead.length > 0) {
    return say`${kept}${lost} ${blockList(undead)} ${agree(undead, 'is', 'are')} garbage too, but
      ${agree(undead, 'waits', 'wait')} with ${named(paths.get(undead[0])![0].from!)} for a
      [[major cycle]].`;
  }
  const remembered = survivors.filter((block) => paths.get(block)![0].from !== null);
  if (remembered.length === 0) return say`${kept}${lost}`;
  return say`${kept}${lost} Without the remembered set, ${blockList(remembered)} would have been
    lost.`;
}

/** `block` is the survivor that is next, if any is left. */
export function hintsFor(key: Key, block: HeapBlock | undefined): Hint[] {
  const rule = {
    text: say`Start from each [[root]] and from each field in the [[remembered set]], whoever owns it.
      Follow arrows only into young blocks. Every young block that you come to survives.`,
  };
  if (!block) {
    return [
      rule,
      {
        text: say`Does a root, a remembered field or a survivor point to a young block that you have not picked?`,
      },
      { text: say`No other block survives. Press “${DONE_LABEL}”.` },
    ];
  }
  const path = key.paths.get(block)!;
  const last = path[path.length - 1];
  return [
    rule,
    { text: say`Follow ${pointerWords(last)}.`, lit: [last.id] },
    { text: say`Press ${named(block)}. ${whySurvives(key, block, 'it')}`, lit: litAlong(path) },
  ];
}
