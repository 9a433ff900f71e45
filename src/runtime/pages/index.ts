/**
 * Saves stretches of memory a page at a time, and puts them back. Most of a large heap is the same
 * from one checkpoint to the next, so they share the pages that have not changed.
 */
import type { Range } from '../../memory/address-space';
import { PAGE_BYTES, Packer, type Page } from './packer';

export type { Page };

/** What its objects cost, roughly. */
const PAGE_OBJECT_BYTES = 250;

/** Without its base. */
export const sizeOfPage = ({ packed }: Page): number => packed.length + PAGE_OBJECT_BYTES;

/** It keeps nothing from one page to the next that matters, so every runtime can use the one. */
let shared: Packer | undefined;
const packer = (): Packer => (shared ??= new Packer());

function forEachPage(ranges: readonly Range[], visit: (range: Range) => void): void {
  for (const range of ranges) {
    for (let start = range.start, end; start < range.end; start = end) {
      end = Math.min(start - (start % PAGE_BYTES) + PAGE_BYTES, range.end);
      visit({ start, end });
    }
  }
}

/** `onPage` hears of each as it is made or shared, and may throw to give up. */
export function savePages(
  bytes: Uint8Array,
  ranges: readonly Range[],
  earlier: readonly Page[] = [],
  onPage?: (page: Page) => void,
): Page[] {
  const earlierAt = new Map<number, Page>();
  for (const page of earlier) earlierAt.set(page.start, page);
  const pages: Page[] = [];
  forEachPage(ranges, (range) => {
    const old = earlierAt.get(range.start);
    const page = packer().pack(bytes, range, old?.end === range.end ? old : undefined);
    onPage?.(page);
    pages.push(page);
  });
  return pages;
}

export function restorePages(bytes: Uint8Array, pages: readonly Page[]): void {
  for (const page of pages) packer().unpack(bytes, page);
}

export function clearPages(bytes: Uint8Array, ranges: readonly Range[]): void {
  forEachPage(ranges, (range) => packer().clear(bytes, range));
}
