/** Who holds the memory, and which lines allocate it. */
import type { BlockId, BlockRef, Listing, Sentence, SourceSpan } from './basics';

export const WORD_WIDTHS = [64, 32] as const;
export type WordBits = (typeof WORD_WIDTHS)[number];

export interface Size {
  /** With their headers. */
  words: number;
  /** Bigarrays' elements, channels' buffers and the like. */
  outsideBytes: number;
}

/** A run always has 64-bit words. The other size is what the same values would take. */
export type Sizes = Record<WordBits, Size>;

export const bytesOf = (sizes: Sizes, bits: WordBits): number =>
  sizes[bits].words * (bits / 8) + sizes[bits].outsideBytes;

/** Something that holds memory, under the name that the program has for it. */
export interface Holder {
  /** The same from step to step. */
  key: string;
  /** Such as "Cache.table", "Log’s lines" or "blob behind at_exit". */
  name: Sentence;
  /** Set if it is a root itself. */
  rootKey: string | null;
  /** The first block that it holds, or `NO_BLOCK`. */
  target: BlockId;
  size: Sizes;
  /** The part of `size` that other holders reach too. */
  shared: Sizes;
  /** Largest first. `from` is where the two meet, and null if they share only outside memory. */
  sharers: Listing<{ name: Sentence; size: Sizes; from: BlockRef | null }>;
  /** The fields that lead to most of it, largest first. */
  parts: { name: Sentence; target: BlockId; size: Sizes }[];
  notes: Sentence[];
}

/** Each list has the largest first. */
export interface Ranking {
  data: Listing<Holder>;
  /** Functions, modules and classes, without the data above. No word counts twice among these. */
  code: Listing<Holder>;
  /** The program exports nothing, so it is ranked as it was before its variables went. */
  isOfLastLine?: boolean;
}

export interface Allocated {
  blocks: number;
  size: Sizes;
}

/** All that one line has allocated up to a step, whether or not it is still in the heap. */
export interface LineAllocation extends Allocated {
  /** Null for the library's own work, and for a program with no debug section. */
  line: number | null;
  /** The expressions that allocate there, largest first. */
  sites: (Allocated & { span: SourceSpan | null; code: string })[];
}
