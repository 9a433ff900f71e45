/** Step 0 is just before the program's first line. Each thing that happens to the heap adds 1. */
export type Step = number;

/**
 * Names a block for its whole life, wherever it moves. Ids count up from 1 in order of allocation
 * and are never used twice in a run.
 */
export type BlockId = number;
/** The id of free space, and of a pointer that leads to no block. */
export const NO_BLOCK: BlockId = 0;

/** An allocation site in the user's program: the `pc` of the allocation, or of the library call. */
export type SiteId = number;
/** The site of a block that was made before the first line, or with no user code on the stack. */
export const NO_SITE: SiteId = -1;

/**
 * A part of memory that the map draws: one of the collector's spaces, or of `MACHINE_AREAS`. It is
 * one line of words, counted from 0, in which its regions lie end to end.
 */
export type Area = string;

/**
 * `static` holds the program's constants and `library` the standard library's data. Both are empty
 * at real scale, where that data lives in the heap.
 */
export const MACHINE_AREAS = ['static', 'library', 'outside'] as const;

/** A word on the map. The place of a block is that of its header. */
export interface Place {
  area: Area;
  word: number;
}

/**
 * The palette of block states. A collector says which it uses and what each means there. The
 * columns of a snapshot hold an index into this list.
 */
export const BLOCK_STATES = [
  'young',
  /** What a copied block leaves behind. It has the same id as its copy. */
  'forwarded',
  'white',
  /** Found but not fully scanned. */
  'grey',
  'black',
  'free',
  /** A single word, too small to be on a free list. */
  'fragment',
  /** In the static area or made by `Out_of_heap`. */
  'outside',
  /** The part of a region that holds no blocks. */
  'unused',
  /** In use, under a collector that gives it no colour and no age. */
  'used',
  /** The collector has got it wrong: garbage that it will never free, or a live block that it missed. */
  'leaked',
  /** It may be garbage, and is yet to be tried. */
  'suspect',
  /** Its own header says that it is garbage, and it only waits to be swept. */
  'dead',
] as const;
export type BlockState = (typeof BLOCK_STATES)[number];

/** These have a look of their own, which fading them as garbage would hide. */
export const LOOKS_LIKE_GARBAGE: readonly BlockState[] = ['leaked', 'dead'];

/** A few characters that a collector puts on a block, such as its reference count. */
export interface BlockNote {
  text: string;
  /** What it is, for a legend and a screen reader: "reference count". */
  name: string;
}

/** Enough to draw a block as a chip that selects it. */
export interface BlockRef {
  id: BlockId;
  /** Such as `3 :: …` or `"report.txt"`. Made by `explain`. */
  label: string;
  state: BlockState;
  /** Without the header. */
  sizeWords: number;
  note?: BlockNote;
}

/** A stretch of the text that was sent. Lines count from 1; offsets are in UTF-16 code units. */
export interface SourceSpan {
  line: number;
  from: number;
  to: number;
}

/** A piece of a sentence. Every `text` is plain text, and joined they read as the sentence. */
export type TextPart =
  | { kind: 'text'; text: string }
  | { kind: 'code'; text: string }
  | { kind: 'block'; text: string; id: BlockId }
  /** `term` is the glossary entry's key, in lower case with hyphens: `remembered-set`. */
  | { kind: 'term'; text: string; term: string };
export type Sentence = TextPart[];

export const plainText = (sentence: Sentence): string => sentence.map((part) => part.text).join('');

/** The first items of a list that may be long. */
export interface Listing<Item> {
  items: Item[];
  total: number;
}
