/** Reading the blocks of an area, whether they came whole or as a digest. */
import { BlockFlag, NO_BLOCK, stateAt } from '../../../protocol';
import type { AreaView, BlockColumns, BlockId, HeapDescription } from '../../../protocol';
import type { Region, StateDescription } from '../../../protocol';

import { formatCount } from '../../common/format';

export type States = HeapDescription['states'];

/** An area's view, with its digest, if it has one, in place of its blocks and cells. */
export const digested = (view: AreaView): AreaView =>
  view.digest ? { ...view, blocks: view.digest.blocks, cells: view.digest.cells } : view;

export const holdingAt = (
  states: States,
  blocks: BlockColumns,
  index: number,
): StateDescription['holds'] | 'folded' =>
  blocks.flags[index] & BlockFlag.Folded ? 'folded' : states[stateAt(blocks, index)].holds;

export function regionAt({ regions }: AreaView, word: number): Region | undefined {
  let [low, high] = [0, regions.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (regions[middle].startWord <= word) low = middle + 1;
    else high = middle;
  }
  return regions[low - 1];
}

/** Cuts a list wherever the key changes. */
export function stretchesOf<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => unknown,
): Item[][] {
  const stretches: Item[][] = [];
  items.forEach((item, index) => {
    if (index > 0 && keyOf(item) === keyOf(items[index - 1])) stretches.at(-1)!.push(item);
    else stretches.push([item]);
  });
  return stretches;
}

/** Whether the word is part of its region's own bookkeeping. */
export function isInHead(view: AreaView, word: number): boolean {
  const region = regionAt(view, word);
  return region?.headWords !== undefined && word < region.startWord + region.headWords;
}

/** The same word in another step's view, since labelled regions come and go between others. */
export function sameWordIn(other: AreaView, own: AreaView, word: number): number | null {
  const region = regionAt(own, word);
  if (!region?.label || !other.regions[0]?.label) return word;
  const twin = other.regions.find(({ key }) => key === region.key);
  return twin ? twin.startWord + word - region.startWord : null;
}

/** Raw memory outside the heap is no block, so it goes by the name of its region. */
export function labelAt(view: AreaView, index: number): string {
  const blocks = view.blocks!;
  const region = regionAt(view, blocks.startWord[index]);
  if (blocks.labels?.[index]) return blocks.labels[index];
  if (isInHead(view, blocks.startWord[index])) return 'bookkeeping';
  if (region?.slotWords && blocks.id[index] === NO_BLOCK && stateAt(blocks, index) === 'free') {
    return formatCount(blocks.words[index] / region.slotWords, 'free slot');
  }
  return region?.outside ? region.name : '';
}

/** The index of the block that covers a word, or -1. */
export function blockIndexAt(blocks: BlockColumns, word: number): number {
  let [low, high] = [0, blocks.count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (blocks.startWord[middle] <= word) low = middle + 1;
    else high = middle;
  }
  return low > 0 && word < blocks.startWord[low - 1] + blocks.words[low - 1] ? low - 1 : -1;
}

/** For a `digested` view: the index in its cells of a word of the block at `index`, or -1. */
export function cellIndexOf(view: AreaView, index: number, word: number): number {
  if (!view.cells) return -1;
  const { digest } = view;
  const cell = digest
    ? digest.firstCell[index] + word - digest.blocks.startWord[index]
    : word - view.startWord;
  return cell >= 0 && cell < (digest?.firstCell[index + 1] ?? view.cells.kind.length) ? cell : -1;
}

export interface Found {
  view: AreaView;
  index: number;
  word: number;
  words: number;
}

/** Where a block is, among those that the views have. Its ghost does not count. */
export function findBlock(views: readonly AreaView[], states: States, id: BlockId): Found | null {
  for (const view of views) {
    const { blocks } = view;
    if (!blocks) continue;
    let index = blocks.id.indexOf(id);
    if (index >= 0 && holdingAt(states, blocks, index) === 'ghost') {
      index = blocks.id.indexOf(id, index + 1);
    }
    if (index < 0) continue;
    return { view, index, word: blocks.startWord[index], words: blocks.words[index] };
  }
  return null;
}
