/** Pass 1: why an address is right or wrong for a block. */
import type { Sentence } from '../../../protocol';
import { say, words } from '../../../protocol/sentence';
import type { Hint, Refusal } from '../../core/exercise';
import type { HeapBlock } from '../../core/heap';
import { blockSpot } from '../shared/graph';
import { named } from '../shared/words';
import { addressOf, wordsIn, type Key } from './key';
import { isPlaced, type State } from './state';

function blocksBefore(
  { blocks, assigned }: Key,
  block: HeapBlock,
): Record<'live' | 'dead', HeapBlock[]> {
  const before = blocks.slice(0, blocks.indexOf(block));
  return {
    live: before.filter((each) => assigned.has(each)),
    dead: before.filter((each) => !assigned.has(each)),
  };
}

export function refuseDead({ pointers }: Key, block: HeapBlock): Refusal {
  const holder = pointers.find(({ from, to }) => to === block && from !== block)?.from;
  const aside = holder ? say` ${named(holder)} points to it, but is garbage too.` : [];
  const reason = say`${named(block)} is [[white]]: no root leads to it.${aside} Garbage gets no new
    address, and its words are used again.`;
  return { fault: 'dead-block', reason, lit: [blockSpot(block)] };
}

function tooLow(key: Key, state: State, block: HeapBlock, typed: number): Refusal {
  const { live } = blocksBefore(key, block);
  const other = live.findLast((each) => addressOf(key, each) <= typed)!;
  const start = addressOf(key, other);
  const lit = [blockSpot(other)];
  const missing = addressOf(key, block) - typed;
  if (missing === live.length) {
    const reason = say`Word ${typed} leaves room for the fields of the live blocks before
      ${named(block)}, but each has a [[header]] too: ${named(other)} takes ${words(other.words)}.`;
    return { fault: 'forgot-header', reason, lit };
  }
  if (isPlaced(state, other)) {
    const reason = say`At word ${typed}, ${named(block)} would overlap ${named(other)}, which now
      takes words ${start} to ${start + other.words - 1}.`;
    return { fault: 'overlap', reason, lit };
  }
  if (typed === start) {
    const reason = say`At word ${typed}, ${named(block)} would come before ${named(other)}. Sliding
      keeps the live blocks in their order.`;
    return { fault: 'changed-order', reason, lit };
  }
  const reason = say`At word ${typed}, ${named(block)} would overlap ${named(other)}, which is live,
    comes before it, and will need that word.`;
  return { fault: 'overlap', reason, lit };
}

function tooHigh(key: Key, block: HeapBlock, typed: number): Refusal {
  const { live, dead } = blocksBefore(key, block);
  const extra = typed - addressOf(key, block);
  const counted = extra === wordsIn(dead) ? dead : dead.filter(({ words }) => words === extra);
  if (counted.length > 0) {
    const isAll = counted === dead && dead.length > 1;
    const what = isAll ? 'all the garbage before it' : say`${named(counted[0])}, which is garbage`;
    const reason = say`At word ${typed}, ${named(block)} would leave room for ${what}. Only live
      blocks take room after compaction.`;
    return { fault: 'counted-dead', reason, lit: (isAll ? dead : [counted[0]]).map(blockSpot) };
  }
  const next = [...key.assigned.keys()].at(live.length + 1);
  if (next?.words === extra) {
    const reason = say`At word ${typed}, ${named(block)} would leave room for ${named(next)} to come
      before it. Sliding keeps the live blocks in their order.`;
    return { fault: 'changed-order', reason, lit: [blockSpot(next)] };
  }
  const why =
    live.length === 0
      ? say`no live block comes before it`
      : say`the live blocks before it need fewer words than that`;
  const aside =
    extra === 1 ? ' An address here is that of the header, and words count from 0.' : '';
  const reason = say`At word ${typed}, ${named(block)} would leave a gap: ${why}.${aside}`;
  return { fault: 'gap', reason, lit: live.map(blockSpot) };
}

export const refuseAddress = (key: Key, state: State, block: HeapBlock, typed: number): Refusal =>
  typed < addressOf(key, block) ? tooLow(key, state, block, typed) : tooHigh(key, block, typed);

export function slideWords(key: Key, block: HeapBlock): Sentence {
  const address = addressOf(key, block);
  const { word } = block.place;
  if (address === word)
    return say`${named(block)} stays at word ${word}: no garbage lies before it.`;
  return say`${named(block)} slides from word ${word} to word ${address}, by the
    ${words(word - address)} of garbage before it.`;
}

/** For the first block that has no address yet, so that those before it all have theirs. */
export function addressHints(key: Key, block: HeapBlock): Hint[] {
  const last = blocksBefore(key, block).live.at(-1);
  const lit = [blockSpot(block)];
  const place = last
    ? say`${named(block)} goes straight after ${named(last)}, which now starts at word
        ${addressOf(key, last)} and takes ${words(last.words)}.`
    : say`${named(block)} is the first black block, so nothing need stay before it.`;
  return [
    {
      text: say`The black blocks slide towards word 0, in their order, and leave no gap. So a block’s
        [[new address]] is the total size of the black blocks before it, headers included.`,
    },
    { text: place, lit: last ? [blockSpot(last), ...lit] : lit },
    { text: say`Press ${named(block)}, and give it the address ${addressOf(key, block)}.`, lit },
  ];
}
