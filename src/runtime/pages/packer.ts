/**
 * Packs one page of memory. Every byte is guessed, and only how the guess was wrong is kept, with
 * the zeros squeezed out. There are two ways to guess.
 *
 * - From the page itself. Neighbouring blocks mostly have one shape, so a word is like the one a
 *   fixed distance before it, or goes on from there by the same step, as ids and pointers do.
 * - From an earlier copy, its base. Marking and sweeping touch every page of a heap, but only a byte
 *   of each block. A base has no base of its own, so no page takes more than two steps to unpack.
 */
import type { Range } from '../../memory/address-space';
import { roundUp } from '../../memory/value';
import { GROUP_BYTES, KERNELS_END, Kernels, MASK_BYTES, SAMPLES } from './kernels';
import { VECTOR_BYTES } from './vectors';

/** Larger pages take fewer objects to list, and smaller ones are more often unchanged. */
export const PAGE_BYTES = 64 * 1024;

/** How far back the two numbers lie whose series is continued. If they are one, it is repeated. */
interface Guess {
  readonly nearBytes: number;
  readonly farBytes: number;
}

/** Never changed once made, so any number of checkpoints can hold it. */
export interface Page extends Readonly<Range> {
  readonly packed: Uint8Array;
  /** One of these two is null. */
  readonly guess: Guess | null;
  readonly base: Page | null;
}

/** Enough for blocks of up to 16 words, in memory or in the block table. */
const FARTHEST_BYTES = 768;
/** Each buffer has zeros before it, and room after it for squeezing that gains nothing. */
const BUFFER_SPACING = PAGE_BYTES + PAGE_BYTES / 4 + FARTHEST_BYTES;
const bufferAt = (index: number): number => KERNELS_END + FARTHEST_BYTES + index * BUFFER_SPACING;
const [ZEROS, PRESENT, BASE, SQUEEZED, END] = [0, 1, 2, 3, 4].map(bufferAt);

/** This one leads from either buffer to `ZEROS`. */
const ALL_ZEROS: Guess = { nearBytes: Infinity, farBytes: Infinity };
const GUESSES: Guess[] = [ALL_ZEROS];
for (let nearBytes = 2 * VECTOR_BYTES; 2 * nearBytes <= FARTHEST_BYTES; nearBytes += VECTOR_BYTES) {
  GUESSES.push({ nearBytes, farBytes: nearBytes }, { nearBytes, farBytes: 2 * nearBytes });
}

const back = (place: number, bytes: number): number => Math.max(place - bytes, ZEROS) | 0;

/** A whole page's samples lie a prime number of vectors apart, and so fall in with no pattern. */
const SAMPLED_SHARE = 251 / 256;
/** A page that packs to this share of its size is not worth trying to make smaller. */
const SLIGHT_SHARE = 1 / 24;

const lengthOf = ({ start, end }: Range): number => roundUp(end - start, GROUP_BYTES);
/** What a range packs to if every guess is right. */
const leastBytes = (range: Range): number => (lengthOf(range) / GROUP_BYTES) * MASK_BYTES;
const slightBytes = (range: Range): number => (lengthOf(range) * SLIGHT_SHARE) | 0;

export class Packer {
  private readonly kernels = new Kernels(END);
  private readonly scratch = this.kernels.bytes;
  private lastGuess = ALL_ZEROS;

  /** Returns `earlier`, or its base, if that is the same. It must be of the same range. */
  pack(bytes: Uint8Array, range: Range, earlier?: Page): Page {
    this.load(bytes, range);
    if (earlier === undefined) return this.packAlone(range);
    const isSlight = earlier.base === null && earlier.packed.length <= slightBytes(range);
    return (isSlight ? this.packLike(earlier) : this.packAgainst(earlier)) ?? this.packAlone(range);
  }

  unpack(bytes: Uint8Array, page: Page): void {
    const { start, end, base, packed } = page;
    if (base === null && packed.length === leastBytes(page)) return this.clear(bytes, page);
    this.unpackBase(base ?? page);
    if (base !== null) this.expand(page, BASE, BASE);
    bytes.set(this.scratch.subarray(BASE, BASE + end - start), start);
  }

  /** Writes nothing over zeros, since a page that has never been written takes no memory. */
  clear(bytes: Uint8Array, range: Range): void {
    const least = leastBytes(range);
    this.load(bytes, range);
    if (this.squeeze(range, ZEROS, ZEROS, least) > least) bytes.fill(0, range.start, range.end);
  }

  private load(bytes: Uint8Array, range: Range): void {
    const { start, end } = range;
    this.scratch.set(bytes.subarray(start, end), PRESENT);
    this.scratch.fill(0, PRESENT + end - start, PRESENT + lengthOf(range));
  }

  /** With the same guess. Null if it is no longer slight. */
  private packLike(earlier: Page): Page | null {
    const size = this.squeezeBy(earlier, earlier.guess!, slightBytes(earlier));
    if (size > slightBytes(earlier)) return null;
    return this.isSqueezed(earlier, size)
      ? earlier
      : this.pageOf(earlier, size, earlier.guess, null);
  }

  /** Null if the difference would take more than half of what the base does. */
  private packAgainst(earlier: Page): Page | null {
    const base = earlier.base ?? earlier;
    const mostBytes = (leastBytes(base) + base.packed.length) >> 1;
    this.unpackBase(base);
    const size = this.squeeze(base, BASE, BASE, mostBytes);
    if (size > mostBytes) return null;
    if (size === leastBytes(base)) return base;
    const isSame = earlier !== base && this.isSqueezed(earlier, size);
    return isSame ? earlier : this.pageOf(base, size, null, base);
  }

  private packAlone(range: Range): Page {
    const guess = (this.lastGuess = this.bestGuess(range));
    return this.pageOf(range, this.squeezeBy(range, guess, BUFFER_SPACING), guess, null);
  }

  private bestGuess(range: Range): Guess {
    const stride = ((lengthOf(range) / SAMPLES) * SAMPLED_SHARE) & -VECTOR_BYTES;
    // At the very start there is nothing to go by.
    const skipped = (stride >> 1) & -VECTOR_BYTES;
    const missesOf = ({ nearBytes, farBytes }: Guess): number =>
      this.kernels.misses(
        stride,
        PRESENT + skipped,
        back(PRESENT + skipped, nearBytes),
        back(PRESENT + skipped, farBytes),
      );
    let best = this.lastGuess;
    let fewest = missesOf(best);
    for (let index = 0; index < GUESSES.length && fewest > 0; index++) {
      const misses = missesOf(GUESSES[index]);
      if (misses >= fewest) continue;
      best = GUESSES[index];
      fewest = misses;
    }
    return best;
  }

  private squeezeBy(range: Range, { nearBytes, farBytes }: Guess, mostBytes: number): number {
    return this.squeeze(range, back(PRESENT, nearBytes), back(PRESENT, farBytes), mostBytes);
  }

  private squeeze(range: Range, near: number, far: number, mostBytes: number): number {
    return this.kernels.squeeze(lengthOf(range), SQUEEZED, PRESENT, near, far, mostBytes);
  }

  private unpackBase(base: Page): void {
    const { nearBytes, farBytes } = base.guess!;
    this.expand(base, back(BASE, nearBytes), back(BASE, farBytes));
  }

  private expand(page: Page, near: number, far: number): void {
    this.scratch.set(page.packed, SQUEEZED);
    this.kernels.expand(lengthOf(page), BASE, SQUEEZED, near, far);
  }

  /** Whether what has just been squeezed is what the page holds. */
  private isSqueezed({ packed }: Page, size: number): boolean {
    if (packed.length !== size) return false;
    const { kernels, scratch } = this;
    const whole = { start: 0, end: size };
    const [length, least] = [lengthOf(whole), leastBytes(whole)];
    scratch.set(packed, BASE);
    scratch.copyWithin(BASE + size, SQUEEZED + size, SQUEEZED + length);
    // No error, with the one as the guess for the other. The output lands past what it is reading.
    return kernels.squeeze(length, BASE + length, SQUEEZED, BASE, BASE, least) === least;
  }

  private pageOf(
    { start, end }: Range,
    size: number,
    guess: Guess | null,
    base: Page | null,
  ): Page {
    return { start, end, packed: this.scratch.slice(SQUEEZED, SQUEEZED + size), guess, base };
  }
}
