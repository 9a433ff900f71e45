import { restorePages, savePages, type Page } from './pages';

/** A shorter array is quicker to copy than to pack. */
const LEAST_LENGTH = 4096;

type Numbers = number[] | Int32Array;

/** Null unless it holds nothing but 32-bit integers. */
function asInt32(array: readonly unknown[]): Int32Array | null {
  const numbers = new Int32Array(array.length);
  for (let i = 0; i < array.length; i++) {
    const item = array[i];
    if (typeof item !== 'number' || !Object.is(item, item | 0)) return null;
    numbers[i] = item;
  }
  return numbers;
}

const bytesOf = ({ buffer, byteOffset, byteLength }: Int32Array): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/**
 * A long array of integers, as a checkpoint keeps it. A remembered set or a mark stack can be far
 * larger than a packed heap, and most of it is what an earlier collection left there.
 */
export class PackedArray {
  private constructor(
    readonly pages: readonly Page[],
    private readonly length: number,
    private readonly isTyped: boolean,
  ) {}

  /** Null for any other value. It shares what it can with `earlier`, whatever array that was. */
  static of(value: object, earlier?: PackedArray): PackedArray | null {
    const isTyped = value instanceof Int32Array;
    if (!(isTyped || Array.isArray(value)) || value.length < LEAST_LENGTH) return null;
    const numbers = isTyped ? value : asInt32(value);
    if (numbers === null) return null;
    const whole = { start: 0, end: numbers.byteLength };
    const pages = savePages(bytesOf(numbers), [whole], earlier?.pages);
    return new PackedArray(pages, numbers.length, isTyped);
  }

  unpack(): Numbers {
    const numbers = new Int32Array(this.length);
    restorePages(bytesOf(numbers), this.pages);
    if (this.isTyped) return numbers;
    const array: number[] = [];
    for (let i = 0; i < numbers.length; i++) array.push(numbers[i]);
    return array;
  }
}
