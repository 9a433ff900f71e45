/**
 * How OCaml values are encoded.
 *
 * A word has 64 bits. If its lowest bit is 1 it is an integer, held in the other 63. Otherwise it
 * is the address of a block's first field, and the word before that field is the block's header:
 *
 *     | size in words: 54 bits | colour: 2 bits | tag: 8 bits |
 *
 * JavaScript has no cheap 64-bit integer, so it reads each word as two 32-bit halves. Every
 * address fits in the low half, which is why most of the runtime can pass a `Value` around as one
 * number. Code that moves a word it knows nothing about names the `Slot` and copies both halves.
 */

/**
 * These are all numbers, and arithmetic on them gives plain ones. The flavour costs nothing, and lets
 * the type checker refuse a slot where the value in it is meant.
 */
type Flavoured<Kind> = number & { readonly flavour?: Kind };

/** The low half of a word: all of a pointer or a small integer, and enough to tell which it is. */
export type Value = Flavoured<'value'>;
/** A pointer to the first field of a block. */
export type Block = Value;
/** The address, in bytes, of a word: a field, a stack entry or a root. */
export type Slot = Flavoured<'slot' | 'value'>;
/** An address in bytes. */
export type Address = number;

export const WORD_BYTES = 8;
export const NULL = 0;

export const enum Tag {
  Tuple = 0,
  /** In OCaml 5, a lazy value that is being forced. */
  Forcing = 244,
  /** In OCaml 5, a continuation. Its fields name stacks, which hold its pointers. */
  Continuation = 245,
  Lazy = 246,
  Closure = 247,
  Object = 248,
  /** A header inside a closure that holds several mutually recursive functions. */
  Infix = 249,
  /** A lazy value that has been forced. */
  Forward = 250,
  /** From here up, a block holds raw data that the collector does not look into. */
  Abstract = 251,
  String = 252,
  Float = 253,
  FloatArray = 254,
  Custom = 255,
}

/** The colour bits of a header. OCaml's own collector never makes one grey. */
export const enum Colour {
  White = 0,
  Grey = 1,
  Blue = 2,
  Black = 3,
}

/** Where the low half of a header has the tag and the colour. */
export const enum HeaderBits {
  Tag = 0xff,
  Colour = 0x300,
  ColourShift = 8,
}

/** The largest size that a header can hold is one less than this. */
export const SIZE_LIMIT_WORDS = 2 ** 54;

export const UNIT: Value = 1;
export const FALSE: Value = 1;
export const TRUE: Value = 3;
export const NONE: Value = 1;
export const EMPTY_LIST: Value = 1;

export function isInt(value: Value): boolean {
  return (value & 1) === 1;
}

export function isBlock(value: Value): boolean {
  return (value & 1) === 0;
}

export function isScannable(tag: number): boolean {
  return tag < Tag.Abstract;
}

/** Encodes an integer known to lie within ±2³⁰. `Memory` has the functions for larger ones. */
export function smallInt(n: number): Value {
  return (n << 1) | 1;
}

export function bool(condition: boolean): Value {
  return condition ? TRUE : FALSE;
}

/** A block is also the slot of its first field. */
export function fieldSlot(first: Slot, index: number): Address {
  return first + index * WORD_BYTES;
}

export function headerSlot(block: Block): Slot {
  return block - WORD_BYTES;
}

export function blockAt(header: Slot): Block {
  return header + WORD_BYTES;
}

/** The low half of a header. */
export function headerBits(sizeWords: number, colour: Colour, tag: number): number {
  return (sizeWords << 10) | (colour << 8) | tag;
}

export function colourIn(header: number): Colour {
  return (header & HeaderBits.Colour) >> HeaderBits.ColourShift;
}

export function roundUp(n: number, multiple: number): number {
  return Math.ceil(n / multiple) * multiple;
}
