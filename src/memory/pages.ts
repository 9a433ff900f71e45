/**
 * Saves memory a page at a time. Most of a large heap is the same from one checkpoint to the next,
 * and asking the system for fresh memory costs more than packing and comparing. So each page is
 * packed into a scratch buffer, and copied out only if it differs from the one saved before.
 */
import type { Range } from './address-space';

/** Never changed once made, so any number of checkpoints can hold it. */
export interface Page extends Readonly<Range> {
  readonly packed: Int32Array;
}

/** Writes what describes the addresses of one page to `out`, and returns its length. */
export type Packer = (range: Range, out: Int32Array) => number;

const PAGE_BYTES = 32 * 1024;
/** No packer needs twice the size of its page. */
const scratch = new Int32Array(PAGE_BYTES / 2);

function isInScratch(packed: Int32Array, length: number): boolean {
  if (packed.length !== length) return false;
  const now = scratch;
  for (let index = 0; index < length; index++) if (packed[index] !== now[index]) return false;
  return true;
}

export function savePages(ranges: Range[], pack: Packer, earlier: readonly Page[] = []): Page[] {
  const earlierAt = new Map(earlier.map((page) => [page.start, page]));
  const pages: Page[] = [];
  for (const range of ranges) {
    for (let start = range.start, end; start < range.end; start = end) {
      end = Math.min(start - (start % PAGE_BYTES) + PAGE_BYTES, range.end);
      const length = pack({ start, end }, scratch);
      const old = earlierAt.get(start);
      const isSame = old?.end === end && isInScratch(old.packed, length);
      pages.push(isSame ? old : { start, end, packed: scratch.slice(0, length) });
    }
  }
  return pages;
}
