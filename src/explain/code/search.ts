/** The index of the last item whose key is at most `key`, or -1. The items are sorted by key. */
export function lastAtOrBefore<Item>(
  items: ArrayLike<Item>,
  key: number,
  keyOf: (item: Item) => number,
): number {
  let low = -1;
  let high = items.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (keyOf(items[middle]) <= key) low = middle;
    else high = middle - 1;
  }
  return low;
}
