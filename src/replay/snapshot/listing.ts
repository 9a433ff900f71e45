import type { Listing } from '../../protocol';

/** More than a panel can show. */
export const LISTED = 48;

/** Describes the first few items and counts the rest, stopping at `bound` in case a list loops. */
export function listing<Source, Item>(
  sources: Iterable<Source>,
  describe: (source: Source) => Item,
  { listed = LISTED, bound = Infinity } = {},
): Listing<Item> {
  const items: Item[] = [];
  let total = 0;
  for (const source of sources) {
    if (total < listed) items.push(describe(source));
    if (++total >= bound) break;
  }
  return { items, total };
}

/** The same where the items can be reached by index. */
export const indexedListing = <Item>(
  total: number,
  describe: (index: number) => Item,
  listed = LISTED,
): Listing<Item> => ({
  items: Array.from({ length: Math.min(total, listed) }, (_, index) => describe(index)),
  total,
});
