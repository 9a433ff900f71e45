/** The student finds the blocks that no root reaches, though their counts are not zero. */
import type { Sentence, Step } from '../../../protocol';
import { count, say } from '../../../protocol/sentence';
import type { Board } from '../../core/board';
import type { Puzzle } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import { gatheringPuzzle } from '../shared/gathering';
import {
  blockSpot,
  pointersFrom,
  pointersTo,
  shortestPaths,
  spotsAlong,
  type Graph,
} from '../shared/graph';
import { agree, blockList, named, pathWords } from '../shared/words';
import type { BoxDress } from './board';
import { pointerList } from './words';

export interface Leak {
  /** Of the blocks that have not been freed. */
  graph: Graph;
  leaked: HeapBlock[];
  step: Step;
  showing: ReturnType<Puzzle['showing']>;
  draw(dress: BoxDress): Board;
}

function moralOf({ graph, leaked }: Leak): Sentence {
  if (leaked.length === 0) {
    return say`It takes a [[cycle]] that no root reaches to defeat counting, and here there is none.`;
  }
  const isOnCycle = (block: HeapBlock): boolean =>
    shortestPaths(graph.pointers, pointersFrom(graph, block)).has(block);
  const held = leaked.filter((block) => !isOnCycle(block));
  const more =
    held.length === 0
      ? []
      : say` It keeps ${blockList(held)} too, though ${agree(held, 'that is', 'those are')} on no cycle.`;
  return say`A [[cycle]] holds up its own counts, so counting alone never frees it.${more} A
    collector that traces from the roots has no such trouble.`;
}

export function leakPuzzle(leak: Leak): Puzzle {
  const { graph, leaked } = leak;
  const paths = shortestPaths(graph.pointers);
  const roots = pointersFrom(graph, null).map(({ id }) => id);
  return gatheringPuzzle({
    ...leak,
    offer: { act: 'leak', label: 'Leaked' },
    candidates: graph.blocks,
    wanted: leaked,
    picked: { state: 'leaked', look: 'chosen' },
    question: say`Which blocks, if any, have [[leaked|leak]]? No [[root]] leads to them, and yet
      their counts are not 0.`,
    sheetTask: say`Then circle the blocks that have leaked: no root leads to them, and yet their
      counts are not 0.`,
    rule: say`A count says how many arrows lead to a block, but not where they come from. Follow the
      arrows from the [[roots|root]]: a block that you never come to has leaked.`,
    lead: (block) => ({
      text: say`Can any root get to ${pointerList(pointersTo(graph, block).slice(0, 1))}? See where
        it points.`,
      lit: [pointersTo(graph, block)[0].id],
    }),
    whyWanted: (block) =>
      say`${named(block)} is held only by ${pointerList(pointersTo(graph, block))}, which no root
        can get to.`,
    whyNot: (block) => ({
      fault: 'reachable',
      reason: say`${named(block)} is still reached ${pathWords(paths.get(block)!)}.`,
      lit: spotsAlong(paths.get(block)!),
    }),
    whyUnfinished(left, picked) {
      const onward = graph.pointers.find(
        ({ from, to }) => picked.includes(from!) && left.includes(to),
      );
      const way = onward
        ? say`See where ${pointerList([onward])} leads.`
        : say`Follow the arrows from the roots, and see what you never come to.`;
      const reason = say`No root leads to ${count(left.length, 'block')} that you have not picked. ${way}`;
      return {
        fault: 'missed',
        reason,
        lit: onward ? [onward.id, blockSpot(onward.from!)] : roots,
      };
    },
    answer:
      leaked.length === 0
        ? say`Nothing has leaked: a root leads to every block.`
        : say`${blockList(leaked)} ${agree(leaked, 'has', 'have')} leaked.`,
    moral: moralOf(leak),
  });
}
