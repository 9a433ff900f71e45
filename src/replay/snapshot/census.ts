/** Questions that are answered by going over every block. */
import {
  type FoundBlock,
  type FreeSizeClass,
  type Listing,
  type Place,
  type SiteId,
} from '../../protocol';
import type { Explainer } from '../../explain';
import { STATE } from './area-contents';
import type { FrozenMoment } from './frozen-moment';

const PAGE_LENGTH = 100;
/** Best-fit keeps a list for each size up to this. Above it, a class ends at each power of two. */
const LARGEST_EXACT_SIZE = 16;

export function blocksFromSite(
  moment: FrozenMoment,
  explainer: Explainer,
  site: SiteId,
  skip: number,
): Listing<FoundBlock> {
  const found: Listing<FoundBlock> = { items: [], total: 0 };
  for (const area of moment.areas) {
    const contents = moment.contentsOf(area);
    for (let entry = 0; entry < contents.count; entry++) {
      if (!contents.holdsValue(entry) || contents.states[entry] === STATE.forwarded) continue;
      const block = contents.blockOf(entry);
      if (moment.siteOf(block) !== site) continue;
      if (found.total++ < skip || found.items.length === PAGE_LENGTH) continue;
      const place = { area, word: contents.startWords[entry] };
      found.items.push({ block: explainer.ref(block), place });
    }
  }
  return found;
}

export function blockAt(
  moment: FrozenMoment,
  explainer: Explainer,
  { area, word }: Place,
): FoundBlock | null {
  const contents = moment.contentsOf(area);
  const entry = contents.entryAt(word);
  if (entry < 0 || !contents.holdsValue(entry)) return null;
  const place = { area, word: contents.startWords[entry] };
  return { block: explainer.ref(contents.blockOf(entry)), place };
}

export function freeSizes(moment: FrozenMoment): FreeSizeClass[] {
  const classes = new Map<number, FreeSizeClass>();
  for (const { area } of moment.collector.spaces) {
    const contents = moment.contentsOf(area);
    for (let entry = 0; entry < contents.count; entry++) {
      const state = contents.states[entry];
      if (state !== STATE.free && state !== STATE.fragment) continue;
      // Free slots come as one entry for each run, and a slot's padding counts as one fragment.
      const words = contents.wordsOf(entry);
      const { slotWords = words } = contents.regionOf(contents.startWords[entry]);
      const sizeWords = state === STATE.fragment ? 0 : slotWords - 1;
      const isExact = sizeWords <= LARGEST_EXACT_SIZE;
      const maxWords = isExact ? sizeWords : 2 ** (32 - Math.clz32(sizeWords - 1));
      const minWords = isExact ? sizeWords : maxWords / 2 + 1;
      const sizeClass = classes.get(maxWords) ?? { minWords, maxWords, blocks: 0, words: 0 };
      sizeClass.blocks += Math.ceil(words / slotWords);
      sizeClass.words += words;
      classes.set(maxWords, sizeClass);
    }
  }
  return [...classes.values()].sort((a, b) => a.minWords - b.minWords);
}
