/**
 * Packs words into about half the space. In a pointer, a header or a small integer, the high half
 * only repeats the sign of the low half, and need not be kept.
 *
 * The low halves come first. Then, for each other word, come the index in memory of its high half
 * and that half. Where that would gain little, as among strings and floats, the words are copied as
 * they are; the length tells the two forms apart.
 */
import type { Range } from './heap/address-space';
import type { Memory } from './heap/memory';
import type { Page } from './pages';

export function packWords({ halves }: Memory, { start, end }: Range, out: Int32Array): number {
  const first = start >> 2;
  const count = (end - start) >> 3;
  const longest = count + (count >> 1);
  let length = count;
  for (let word = 0, at = first; word < count; word++, at += 2) {
    const low = halves[at];
    out[word] = low;
    if (halves[at + 1] === low >> 31) continue;
    out[length++] = at + 1;
    out[length++] = halves[at + 1];
    if (length > longest) {
      out.set(halves.subarray(first, end >> 2));
      return count * 2;
    }
  }
  return length;
}

export function unpackWords({ halves }: Memory, { start, end, packed }: Page): void {
  const count = (end - start) >> 3;
  if (packed.length === count * 2) return halves.set(packed, start >> 2);
  for (let word = 0, at = start >> 2; word < count; word++, at += 2) {
    const low = packed[word];
    halves[at] = low;
    halves[at + 1] = low >> 31;
  }
  for (let index = count; index < packed.length; index += 2) {
    halves[packed[index]] = packed[index + 1];
  }
}
