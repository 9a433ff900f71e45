/** What the marking exercise says. */
import type { Sentence } from '../../../protocol';
import { capitalised, say } from '../../../protocol/sentence';
import type { Hint, Refusal } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import {
  blockSpot,
  holdersOf,
  isHeldWeakly,
  isOnCycle,
  pointersFrom,
  pointersTo,
  spotsAlong,
  type Graph,
} from '../shared/graph';
import { agree, blockList, named, pointerWords } from '../shared/words';
import { leads, whiteBlocks, type Colouring, type Colours } from './rules';

export const FAULTS = ['not-found', 'white-child', 'skips-grey', 'stops-early'] as const;
type Fault = (typeof FAULTS)[number];

const refusal = (fault: Fault, reason: Sentence, lit: string[]): Refusal => ({
  fault,
  reason,
  lit,
});

export const STOP_LABEL = 'Marking is over';

export const TASK = say`Press a block to turn it [[grey]] once a [[root]] or a grey block points to
  it, then [[black]] once it points to nothing [[white]]. Any such order is right. End with
  “${STOP_LABEL}”.`;

export const CLOSING = say`Black blocks survive this collection, and white ones do not.`;

export const SHEET_TASK = say`Mark this heap. List your moves in order, each turning one block grey
  or black. Which blocks stay white?`;

function notFound(graph: Graph, block: HeapBlock): Refusal {
  const holders = holdersOf(graph, block);
  const unheld = isHeldWeakly(block)
    ? say`Only weak pointers lead to ${named(block)}, and marking does not follow those.`
    : say`Nothing points to ${named(block)}, so the collector has no way to find it.`;
  const reason =
    holders.length === 0
      ? unheld
      : say`No root or grey block points to ${named(block)}. Only ${blockList(holders)}
          ${agree(holders, 'does, and it is', 'do, and they are')} white.`;
  const lit = [blockSpot(block), ...pointersTo(graph, block).map(({ id }) => id)];
  return refusal('not-found', reason, lit);
}

/** For a move that is not legal. */
export function whyNot(graph: Graph, colours: Colours, { act, block }: Colouring): Refusal {
  if (act === 'grey') return notFound(graph, block);
  if (!colours.grey.includes(block)) {
    const reason = say`${named(block)} is white. Only a grey block can turn black: a block is first
      found and put on the work list, and then scanned.`;
    return refusal('skips-grey', reason, [blockSpot(block)]);
  }
  const lead = leads(graph, colours).find(({ from }) => from === block)!;
  const reason = say`${capitalised(pointerWords(lead))} points to ${named(lead.to)}, which is still
    white. A black block is never scanned again, so that pointer would not be followed.`;
  return refusal('white-child', reason, spotsAlong([lead]));
}

export function whyNotOver(graph: Graph, colours: Colours): Refusal {
  const { grey } = colours;
  if (grey.length > 0) {
    const reason = say`${blockList(grey)} ${agree(grey, 'is', 'are')} still grey. Marking goes on
      until the work list is empty.`;
    return refusal('stops-early', reason, grey.map(blockSpot));
  }
  const [lead] = leads(graph, colours);
  const reason = say`${capitalised(pointerWords(lead))} points to ${named(lead.to)}, which is still
    white. It would be freed while it is in use.`;
  return refusal('stops-early', reason, spotsAlong([lead]));
}

/** `colours` is from before the move. */
export function moveWords(graph: Graph, colours: Colours, { act, block }: Colouring): Sentence {
  if (act === 'grey') {
    const lead = leads(graph, colours).find(({ to }) => to === block)!;
    return say`${named(block)} is found through ${pointerWords(lead)}. It turns grey, and joins the
      work list.`;
  }
  const children = [...new Set(pointersFrom(graph, block).map(({ to }) => to))];
  const why =
    children.length === 0
      ? say`it has no pointer to follow`
      : say`${blockList(children)} ${agree(children, 'has', 'have')} been found`;
  return say`${named(block)} turns black, and leaves the work list: ${why}.`;
}

export function endWords(graph: Graph, colours: Colours): Sentence {
  const white = whiteBlocks(graph, colours);
  if (white.length === 0) return say`No block stays white, so this collection frees none of them.`;
  const verdict = say`${blockList(white)} ${agree(white, 'stays', 'stay')} white: no root leads to
    ${agree(white, 'it, so it is', 'them, so they are')} [[garbage]].`;
  const cycle = white.filter((block) => isOnCycle(graph, block));
  if (cycle.length > 0) {
    return say`${verdict} Being on a cycle does not save ${blockList(cycle)}.`;
  }
  const inward = graph.pointers.find(
    ({ from, to }) => from !== null && white.includes(from) && !white.includes(to),
  );
  if (inward) {
    return say`${verdict} Pointing to ${named(inward.to)} does not save ${named(inward.from!)}.`;
  }
  return say`${verdict} Marking never had to look at ${agree(white, 'it', 'them')}.`;
}

export function hintsFor(graph: Graph, colours: Colours, move: Colouring | undefined): Hint[] {
  if (!move) {
    return [
      { text: say`Marking ends when no block is grey, and no root points to a white one.` },
      { text: say`Look at the work list, and at what each root points to.` },
      { text: say`Nothing is left to follow. Press “${STOP_LABEL}”.` },
    ];
  }
  const { act, block } = move;
  const telling = { text: say`Turn ${named(block)} ${act}.`, lit: [blockSpot(block)] };
  if (act === 'black') {
    return [
      { text: say`A grey block is finished with once none of its fields points to a white block.` },
      {
        text: say`Look at the fields of ${agree(colours.grey, 'the', 'each')} block on the work list.`,
        lit: colours.grey.map(blockSpot),
      },
      telling,
    ];
  }
  const lead = leads(graph, colours).find(({ to }) => to === block)!;
  return [
    {
      text: say`Grey means found, but not yet scanned. Follow an arrow from a root or a grey block:
        if it ends at a white block, that one turns grey.`,
    },
    { text: say`Follow ${pointerWords(lead)}.`, lit: [lead.id] },
    telling,
  ];
}
