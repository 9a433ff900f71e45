/** The task, the rule, and what is said of a right move. */
import type { Sentence } from '../../../protocol';
import { capitalised, code, say } from '../../../protocol/sentence';
import type { Hint } from '../../core/exercise';
import { blockSpot } from '../shared/graph';
import { agree, blockList, listed, named } from '../shared/words';
import type { Key } from './key';
import { badgeOf, spotOf, type Watch } from './watched';

export const OVER_LABEL = 'That is all';
const MAX_NAMED = 6;

export const hasOnlyFinalise = ({ cells, finalisers }: Key): boolean =>
  cells.length === 0 && finalisers.every(({ sort }) => sort === 'finalise');

export const hasOneArray = ({ cells }: Key): boolean =>
  cells.every(({ array }) => array === cells[0].array);

/** Whether something waits because its block is revived. */
const hasWaiting = ({ cells, finalisers, collections: [{ revived }] }: Key): boolean =>
  [...cells, ...finalisers].some(
    ({ sort, block }) => sort !== 'finalise' && revived.includes(block),
  );

export const collectionWords = ({ collections }: Key, index: number): string =>
  collections.length === 1 ? 'the collection' : `the ${['first', 'second'][index]} collection`;

/** "F2 on `b`", or "cell 0", with its array if there are several. */
export function watchWords(key: Key, watch: Watch): Sentence {
  if (watch.sort !== 'clear') return say`${badgeOf(watch)} on ${named(watch.block)}`;
  return hasOneArray(key) ? say`${watch.name}` : say`${watch.name} of ${named(watch.array)}`;
}

export function taskWords(key: Key, index: number): Sentence {
  const collection = collectionWords(key, index);
  if (hasOnlyFinalise(key)) {
    return say`Only the real order is right: highest number first. Press each block whose [[finaliser]] (F) runs in
    ${collection}, as no [[root]] leads to it. Then press “${OVER_LABEL}”.`;
  }
  const order = say`Only the real order is right: [[weak cells|weak-pointer]] (any order), then F, then L, each newest first.`;
  return hasWaiting(key)
    ? say`${order} Press all that ${collection} clears or runs. F revives its block and all that it reaches.`
    : say`${order} Press each cell that ${collection} clears and each [[finaliser]] that it runs.`;
}

export const introWords = (key: Key): Sentence =>
  hasOnlyFinalise(key)
    ? say`A finaliser is a function that the collector calls once no root leads to its block.`
    : say`F and L are functions that wait for their block to be garbage. F is given the block, so that
      and all it reaches live one collection more. Only when a block is really freed are its weak
      cells cleared and its L run.`;

export function doneWords(key: Key, watch: Watch): Sentence {
  const block = named(watch.block);
  const subject = capitalised(watchWords(key, watch));
  if (watch.sort === 'clear')
    return say`${subject} is cleared: ${block} is to be freed, and a weak pointer does not keep it.`;
  return watch.sort === 'finalise'
    ? say`${subject} runs. No root leads to ${block}, but the function is given it, so it is kept for now.`
    : say`${subject} runs. It is given only ${code('()')}, since ${block} is gone for good.`;
}

/** After a collection; and after the last, what they have shown. */
export function overWords(key: Key, index: number): Sentence {
  const { revived, cleared, called } = key.collections[index];
  if (revived.length > 0) {
    const who = revived.length > MAX_NAMED ? say`${revived.length} blocks` : blockList(revived);
    const them = agree(revived, 'it', 'them');
    return say`That collection is over. It kept ${who}, though no root leads to ${them}: ${code('Gc.finalise')} revives a
    block, and all that it reaches. Freeing ${them} takes another collection.`;
  }
  return index > 0 && cleared.length + called.length > 0
    ? say`That is all. A ${code('Gc.finalise')} function runs only once, so nothing revived its block again. Only then could weak
      pointers be cleared and ${code('finalise_last')} run.`
    : say`That is all. Nothing happens to a finaliser or a weak pointer while a root leads to its block.`;
}

export function outcomeWords(key: Key, index: number): Sentence {
  const { cleared, called } = key.collections[index];
  const parts = [
    ...(cleared.length > 0
      ? [say`clears ${listed(cleared.map((cell) => watchWords(key, cell)))}`]
      : []),
    ...(called.length > 0
      ? [
          say`runs ${listed(
            called.map((each) => watchWords(key, each)),
            'and then',
          )}`,
        ]
      : []),
  ];
  const deeds =
    parts.length === 2
      ? say`${parts[0]}. Then it ${parts[1]}`
      : (parts[0] ?? 'clears and runs nothing');
  return capitalised(say`${collectionWords(key, index)} ${deeds}.`);
}

export const ruleWords = (key: Key): Sentence =>
  hasOnlyFinalise(key)
    ? say`A [[finaliser]] is due when no [[root]] leads to its block, even if other [[garbage]] does. Of those that are due, the
      highest number runs first.`
    : say`F is due when no [[root]] leads to its block by ordinary pointers. That block, and all that it reaches, is then kept for one
      more collection. Other such blocks are freed: only then are their weak cells cleared and their L due.`;

/** `left` is what the collection has yet to do. */
export function hintsFor(key: Key, index: number, left: Watch[]): Hint[] {
  const [next] = left;
  const { revived, freed } = key.collections[index];
  const dead = key.graph.blocks.filter((block) => revived.includes(block) || freed.includes(block));
  const clue: Hint =
    dead.length === 0
      ? { text: say`Follow the pointers from each root. Is any block left out?` }
      : {
          text: say`No root leads to ${dead.length > MAX_NAMED ? 'the blocks that are lit' : blockList(dead)}. Is anything still due for ${agree(dead, 'it', 'them')} in this collection?`,
          lit: dead.map(blockSpot),
        };
  const telling: Hint = next
    ? {
        text: say`Next, ${watchWords(key, next)} ${next.sort === 'clear' ? 'is cleared' : 'runs'}.`,
        lit: [spotOf(next)],
      }
    : { text: say`This collection does nothing more. Press “${OVER_LABEL}”.` };
  return [{ text: ruleWords(key) }, clue, telling];
}
