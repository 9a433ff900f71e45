import { Fixed } from './layout';
import {
  Colour,
  Tag,
  WORD_BYTES,
  fieldSlot,
  headerBits,
  type Address,
  type Block,
  type Slot,
  type Value,
} from './value';

const TWO_32 = 2 ** 32;
const TWO_31 = 2 ** 31;
/** Up to these lengths, a loop is quicker than a call of the built-in function. */
const MAX_LOOPED_WORDS = 20;
const MAX_LOOPED_CHARACTERS = 12;

/** What a primitive returns in place of a word that it has left in `Fixed.Result`. */
export const WIDE_RESULT: Value = 0;

/**
 * The flat memory that every OCaml value lives in, and the ways to read a word or a block.
 * The buffer is reserved once and never moves, so views of it stay valid; the system commits only
 * the pages that are touched. Nothing here allocates, and no store goes through the write barrier.
 */
export class Memory {
  readonly halves: Int32Array;
  readonly bytes: Uint8Array;
  readonly floats: Float64Array;
  readonly view: DataView;
  /** The start and end of the stretch in the middle that has never been used, and so is zero. */
  private readonly untouched: Float64Array;

  constructor(sizeBytes: number, buffer = new ArrayBuffer(sizeBytes), byteOffset = 0) {
    this.halves = new Int32Array(buffer, byteOffset, sizeBytes / 4);
    this.bytes = new Uint8Array(buffer, byteOffset, sizeBytes);
    this.floats = new Float64Array(buffer, byteOffset, sizeBytes / 8);
    this.view = new DataView(buffer, byteOffset, sizeBytes);
    this.untouched = Float64Array.of(0, sizeBytes);
    Object.freeze(this);
  }

  /** Zeroes a stretch that is about to be used, without committing pages that are zero already. */
  zero(start: Address, end: Address): void {
    const low = this.untouched[0];
    const high = this.untouched[1];
    this.bytes.fill(0, start, Math.min(end, low));
    this.bytes.fill(0, Math.max(start, high), end);
    this.noteUse(start, end);
  }

  noteUse(start: Address, end: Address): void {
    const { untouched } = this;
    if (end <= untouched[0] || start >= untouched[1]) return;
    if (start - untouched[0] < untouched[1] - end) untouched[0] = Math.min(end, untouched[1]);
    else untouched[1] = Math.max(start, untouched[0]);
  }

  // Words

  load(slot: Slot): Value {
    return this.halves[slot >> 2];
  }

  loadHigh(slot: Slot): number {
    return this.halves[(slot >> 2) + 1];
  }

  store(slot: Slot, value: Value): void {
    const halves = this.halves;
    halves[slot >> 2] = value;
    halves[(slot >> 2) + 1] = value >> 31;
  }

  storeHalves(slot: Slot, low: number, high: number): void {
    const halves = this.halves;
    halves[slot >> 2] = low;
    halves[(slot >> 2) + 1] = high;
  }

  copyWord(to: Slot, from: Slot): void {
    const halves = this.halves;
    const high = halves[(from >> 2) + 1];
    halves[to >> 2] = halves[from >> 2];
    halves[(to >> 2) + 1] = high;
  }

  /** The two ranges may overlap. */
  copyWords(to: Slot, from: Slot, count: number): void {
    const halves = this.halves;
    const target = to >> 2;
    const source = from >> 2;
    if (count > MAX_LOOPED_WORDS) {
      halves.copyWithin(target, source, source + count * 2);
    } else if (to > from) {
      for (let i = count * 2 - 1; i >= 0; i--) halves[target + i] = halves[source + i];
    } else {
      for (let i = 0; i < count * 2; i++) halves[target + i] = halves[source + i];
    }
  }

  fillWords(start: Slot, count: number, low: number, high: number = low >> 31): void {
    const halves = this.halves;
    const first = start >> 2;
    if (count > MAX_LOOPED_WORDS && low === high) {
      halves.fill(low, first, first + count * 2);
      return;
    }
    let filled = Math.min(count, 4 * MAX_LOOPED_WORDS) * 2;
    for (let i = first; i < first + filled; i += 2) {
      halves[i] = low;
      halves[i + 1] = high;
    }
    for (; filled < count * 2; filled *= 2) {
      halves.copyWithin(first + filled, first, first + Math.min(filled, count * 2 - filled));
    }
  }

  sameWord(a: Slot, b: Slot): boolean {
    return this.load(a) === this.load(b) && this.loadHigh(a) === this.loadHigh(b);
  }

  // Integers

  /** Exact within ±2⁵³ and rounded beyond, which is enough to check any length or index. */
  intAt(slot: Slot): number {
    const low = this.load(slot);
    const high = this.loadHigh(slot);
    return high === low >> 31 ? low >> 1 : high * TWO_31 + (low >>> 1);
  }

  /** The low 32 bits of the integer, as C's `int` would hold them. */
  int32At(slot: Slot): number {
    return (this.load(slot) >>> 1) | (this.loadHigh(slot) << 31);
  }

  bigIntAt(slot: Slot): bigint {
    return this.view.getBigInt64(slot, true) >> 1n;
  }

  storeInt(slot: Slot, n: number): void {
    const halves = this.halves;
    halves[slot >> 2] = (n << 1) | 1;
    halves[(slot >> 2) + 1] = (n | 0) === n ? n >> 31 : Math.floor(n / TWO_31);
  }

  /** Wraps to 63 bits. */
  storeBigInt(slot: Slot, n: bigint): void {
    this.view.setBigInt64(slot, (n << 1n) | 1n, true);
  }

  // Headers

  /** The low half, which has the tag and the colour. */
  headerOf(block: Block): number {
    return this.halves[(block >> 2) - 2];
  }

  /** In words, without the header. */
  sizeOf(block: Block): number {
    const halves = this.halves;
    // No real size needs the top bits. Without them, a walk goes forwards even over a smashed header.
    return (halves[(block >> 2) - 2] >>> 10) | ((halves[(block >> 2) - 1] & 0x3f) << 22);
  }

  tagOf(block: Block): number {
    return this.halves[(block >> 2) - 2] & 0xff;
  }

  colourOf(block: Block): Colour {
    return (this.halves[(block >> 2) - 2] >> 8) & 3;
  }

  setHeader(block: Block, sizeWords: number, colour: Colour, tag: number): void {
    const halves = this.halves;
    halves[(block >> 2) - 2] = headerBits(sizeWords, colour, tag);
    halves[(block >> 2) - 1] = sizeWords >>> 22;
  }

  setColour(block: Block, colour: Colour): void {
    const index = (block >> 2) - 2;
    this.halves[index] = (this.halves[index] & ~0x300) | (colour << 8);
  }

  setTag(block: Block, tag: number): void {
    this.bytes[block - WORD_BYTES] = tag;
  }

  // Blocks

  field(first: Slot, index: number): Value {
    return this.load(fieldSlot(first, index));
  }

  intField(first: Slot, index: number): number {
    return this.intAt(fieldSlot(first, index));
  }

  /** For filling a fresh young block. Any other store of a pointer needs the write barrier. */
  setField(block: Block, index: number, value: Value): void {
    this.store(fieldSlot(block, index), value);
  }

  /** The block whose header follows this block's last field. */
  nextInMemory(block: Block): Block {
    return block + (this.sizeOf(block) + 1) * WORD_BYTES;
  }

  /** The whole closure, if the pointer is to one of the functions inside it; else the block. */
  enclosing(block: Block): Block {
    return this.tagOf(block) === Tag.Infix ? block - this.sizeOf(block) * WORD_BYTES : block;
  }

  /** The index of the first field that can hold a value. A closure starts with code pointers. */
  firstValueField(block: Block): number {
    return this.tagOf(block) === Tag.Closure ? this.field(block, 1) >>> 1 : 0;
  }

  /** Reads a boxed float, or, given a field's slot, an element of a float array. */
  floatAt(address: Address): number {
    return this.floats[address >> 3];
  }

  storeFloat(address: Address, x: number): void {
    this.floats[address >> 3] = x;
  }

  /** A whole word as a signed number, exact within ±2⁵³. */
  rawAt(slot: Slot): number {
    return this.loadHigh(slot) * TWO_32 + (this.load(slot) >>> 0);
  }

  // Strings

  /** A string's last byte says how many bytes of padding come before it. */
  stringLength(string: Block): number {
    const last = this.sizeOf(string) * WORD_BYTES - 1;
    return last - this.bytes[string + last];
  }

  /** A view, not a copy: the next allocation may move the string from under it. */
  bytesOf(string: Block): Uint8Array {
    return this.bytes.subarray(string, string + this.stringLength(string));
  }

  /** One character for each byte. */
  textOf(string: Block): string {
    const length = this.stringLength(string);
    if (length > MAX_LOOPED_CHARACTERS) return latin1(this.bytesOf(string));
    let text = '';
    for (let i = 0; i < length; i++) text += String.fromCharCode(this.bytes[string + i]);
    return text;
  }

  // Results of primitives

  returnHalves(low: number, high: number): Value {
    if (high === low >> 31 && (low | 2) !== 2) return low;
    this.storeHalves(Fixed.Result, low, high);
    return WIDE_RESULT;
  }

  returnWord(slot: Slot): Value {
    return this.returnHalves(this.load(slot), this.loadHigh(slot));
  }

  returnInt(n: number): Value {
    return this.returnHalves((n << 1) | 1, (n | 0) === n ? n >> 31 : Math.floor(n / TWO_31) | 0);
  }

  returnBigInt(n: bigint): Value {
    this.storeBigInt(Fixed.Result, n);
    return WIDE_RESULT;
  }
}

/** One character for each byte. */
export function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += 8192) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + 8192));
  }
  return text;
}

/** The inverse of `latin1`. */
export function bytesOfLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The UTF-8 bytes of a JavaScript string, one character for each. */
export function utf8(text: string): string {
  const wellFormed = text.replace(/\p{Surrogate}/gu, '\ufffd');
  return encodeURIComponent(wellFormed).replace(/%(..)/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}
