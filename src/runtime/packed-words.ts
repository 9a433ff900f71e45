import type { Range } from './heap/address-space';
import type { Memory } from './heap/memory';

/**
 * A copy of some memory in about half the space. In a pointer, a header or a small integer, the
 * high half of the word only repeats the sign of the low half, and need not be kept.
 */
export interface PackedWords extends Readonly<Range> {
  /** The low halves; or both halves, if `wide` is null. */
  readonly halves: Int32Array;
  /** For each other word, the index in memory of its high half, then that half. */
  readonly wide: Int32Array | null;
}

export function pack({ halves }: Memory, { start, end }: Range): PackedWords {
  const first = start >> 2;
  const lows = new Int32Array((end - start) >> 3);
  const wide: number[] = [];
  for (let word = 0, at = first; word < lows.length; word++, at += 2) {
    const low = halves[at];
    lows[word] = low;
    if (halves[at + 1] === low >> 31) continue;
    // Strings and floats gain nothing.
    if (wide.push(at + 1, halves[at + 1]) > lows.length / 4) {
      return { start, end, halves: halves.slice(first, end >> 2), wide: null };
    }
  }
  return { start, end, halves: lows, wide: Int32Array.from(wide) };
}

export function unpack({ halves }: Memory, { start, halves: kept, wide }: PackedWords): void {
  if (wide === null) return halves.set(kept, start >> 2);
  for (let word = 0, at = start >> 2; word < kept.length; word++, at += 2) {
    halves[at] = kept[word];
    halves[at + 1] = kept[word] >> 31;
  }
  for (let index = 0; index < wide.length; index += 2) halves[wide[index]] = wide[index + 1];
}

export const packedBytes = ({ halves, wide }: PackedWords): number =>
  halves.byteLength + (wide?.byteLength ?? 0);
