/** The student says which young blocks survive only through the remembered set. */
import type { Sentence } from '../../../protocol';
import { count, say } from '../../../protocol/sentence';
import type { Board } from '../../core/board';
import type { Puzzle, Refusal } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import { gatheringPuzzle } from '../shared/gathering';
import { blockSpot, pointersTo, spotsAlong, type Pointer } from '../shared/graph';
import { blockList, listed, named, pathWords, shortPointerWords } from '../shared/words';
import type { BoxDress } from './board';
import { isYoung, type Survival } from './survival';

const pointerList = (pointers: Pointer[]): Sentence => listed(pointers.map(shortPointerWords));

function whyNot({ graph, rootPaths }: Survival, block: HeapBlock): Refusal {
  const name = named(block);
  const path = rootPaths.get(block);
  if (path) {
    const way =
      path.length === 1
        ? pathWords(path)
        : say`from the root ${named(path[0])}, through ${pointerList(path.slice(1))}`;
    const reason = say`${name} survives without the set. It is reached ${way}, with no old block on the way.`;
    return { fault: 'rooted', reason, lit: spotsAlong(path) };
  }
  const holders = pointersTo(graph, block);
  const why =
    holders.length === 0
      ? say`no root or field keeps it now`
      : say`it is held only by ${pointerList(holders)}, which the collection never comes to`;
  const reason = say`${name} is [[garbage]], and dies with or without the set: ${why}.`;
  return { fault: 'garbage', reason, lit: [...holders.map(({ id }) => id), blockSpot(block)] };
}

export function lossPuzzle(survival: Survival, draw: (dress: BoxDress) => Board): Puzzle {
  const { graph, from, to, setPaths, lost } = survival;
  const lastPointerTo = (block: HeapBlock): Pointer => setPaths.get(block)!.at(-1)!;
  return gatheringPuzzle({
    step: from,
    showing: { from, to, view: 'map' },
    offer: { act: 'lost', label: 'Would be lost' },
    candidates: graph.blocks.filter(isYoung),
    wanted: lost,
    picked: { look: 'chosen' },
    draw,
    question: say`A [[minor collection]] comes next. Which young blocks, if any, survive it only
      thanks to the [[remembered set]], and would be lost without it?`,
    sheetTask: say`A minor collection follows. Circle the young blocks that survive it only thanks to
      the remembered set.`,
    rule: say`A [[minor collection]] follows pointers from the [[roots|root]], but stops at any old
      block. It also starts from each remembered field, as it is now. Find what only that reaches.`,
    lead: (block) => ({
      text: say`Follow ${shortPointerWords(lastPointerTo(block))}. Can a root get there without going
        through an old block?`,
      lit: [lastPointerTo(block).id],
    }),
    whyWanted(block) {
      const [start, ...rest] = setPaths.get(block)!;
      const onward = rest.length > 0 ? say`, through ${pointerList(rest)}` : [];
      return say`${named(block)} is found from the entry for ${shortPointerWords(start)}${onward}. No
        root leads to it through young blocks alone.`;
    },
    whyNot: (block) => whyNot(survival, block),
    whyUnfinished(left) {
      const [start] = setPaths.get(left[0])!;
      const reason = say`You have not picked ${count(left.length, 'block')} that would be lost. Start
        at ${shortPointerWords(start)}, and go on for as long as the blocks are young.`;
      return { fault: 'missed', reason, lit: [start.id] };
    },
    answer:
      lost.length === 0
        ? say`Nothing would be lost this time: the remembered set leads to no young block that the
          roots miss.`
        : say`Without the remembered set, ${blockList(lost)} would be lost.`,
    moral:
      lost.length === 0
        ? say`The [[write barrier]] cannot know which entries will matter, so it makes them all.`
        : say`With no set, an old block would be left pointing at room that is used again.
          A small check at each store spares the [[minor collection]] a search of the whole
          [[major heap]].`,
  });
}
