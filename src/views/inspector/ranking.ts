/** Turns sizes into bars and short texts. */
import { bytesOf, type Sizes, type WordBits } from '../../protocol';
import { formatCount } from '../common/format';

export interface Sized {
  size: Sizes;
  shared?: Sizes;
}

/** The three lengths are parts of the longest bar. */
export interface Bar<Item extends Sized> {
  item: Item;
  alone: number;
  shared: number;
  outside: number;
}

/** The most bytes first, to one scale. The order may differ between the two sizes of word. */
export function barsOf<Item extends Sized>(items: readonly Item[], bits: WordBits): Bar<Item>[] {
  const ranked = items.toSorted((a, b) => bytesOf(b.size, bits) - bytesOf(a.size, bits));
  return ranked.map((item) => {
    const longest = Math.max(bytesOf(ranked[0].size, bits), 1);
    const { words, outsideBytes } = item.size[bits];
    const sharedWords = item.shared?.[bits].words ?? 0;
    const perWord = bits / 8 / longest;
    const [alone, shared] = [(words - sharedWords) * perWord, sharedWords * perWord];
    return { item, alone, shared, outside: outsideBytes / longest };
  });
}

const LARGEST_EXACT_BYTES = 99_999;
const UNITS = ['bytes', 'kB', 'MB', 'GB', 'TB'];

/** 40,000,056 → "40 MB". The units are powers of 1,000. */
export function bytesText(bytes: number): string {
  if (bytes <= LARGEST_EXACT_BYTES) return formatCount(bytes, 'byte');
  const rounded = Number(bytes.toPrecision(3));
  const unit = Math.min(Math.floor((String(rounded).length - 1) / 3), UNITS.length - 1);
  return `${rounded / 1000 ** unit} ${UNITS[unit]}`;
}

/** In words, unless they would leave out memory outside the heap. */
export function amountText(size: Sizes, bits: WordBits): string {
  const { words, outsideBytes } = size[bits];
  return outsideBytes > 0 ? bytesText(bytesOf(size, bits)) : formatCount(words, 'word');
}
