/** Cuts a block's words into the pieces that the inspector draws. */
import type { BlockDetail, FieldDetail } from '../../protocol';

const WORD_BYTES = 8;
const TAG_BITS = 8;
const COLOUR_BITS = 2;
const WORD_BITS = 64;

export interface HeaderPart {
  name: string;
  widthBits: number;
  /** A run of leading zeros is left out, except in the colour and the tag. */
  bits: string;
  meaning: string;
}

export function headerParts(header: BlockDetail['header']): HeaderPart[] {
  const { raw, borrowed, sizeWords, colour, tag } = header;
  let rest = BigInt(raw).toString(2).padStart(WORD_BITS, '0');
  const take = (name: string, widthBits: number, meaning: string): HeaderPart => {
    const bits = rest.slice(0, widthBits);
    rest = rest.slice(widthBits);
    return { name, widthBits, bits, meaning };
  };
  const upper = [
    ...borrowed.map(({ name, widthBits, meaning }) => take(name, widthBits, meaning)),
    take('size', rest.length - COLOUR_BITS - TAG_BITS, String(sizeWords)),
  ];
  return [
    ...upper.map((part) => ({ ...part, bits: part.bits.replace(/^0{3,}/, '0…0') })),
    take('colour', COLOUR_BITS, colour),
    take('tag', TAG_BITS, String(tag)),
  ];
}

export interface ByteCell {
  offset: number;
  hex: string;
  /** The character, if it is printable ASCII. */
  glyph: string;
  /** The last byte of the padding counts the others. */
  role: 'data' | 'padding' | 'count';
}

/** A string's listed words, eight bytes to the row. */
export function byteRows(
  detail: Pick<BlockDetail, 'bytes' | 'firstField' | 'header'>,
): ByteCell[][] {
  if (!detail.bytes) return [];
  const { data, length } = detail.bytes;
  const last = detail.header.sizeWords * WORD_BYTES - 1;
  const cells = Array.from(data, (byte, index): ByteCell => {
    const offset = detail.firstField * WORD_BYTES + index;
    const hex = byte.toString(16).padStart(2, '0');
    if (offset === last) return { offset, hex, glyph: String(byte), role: 'count' };
    if (offset >= length) return { offset, hex, glyph: '', role: 'padding' };
    return { offset, hex, glyph: glyphOf(byte), role: 'data' };
  });
  return Array.from({ length: cells.length / WORD_BYTES }, (_, row) =>
    cells.slice(row * WORD_BYTES, (row + 1) * WORD_BYTES),
  );
}

const ESCAPES: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r', 32: '␣' };

const glyphOf = (byte: number): string =>
  ESCAPES[byte] ?? (byte > 32 && byte < 127 ? String.fromCharCode(byte) : '·');

/** `0x000000000000001d` → `0x1d`. */
export const shortHex = (raw: string): string => raw.replace(/^0x0+(?=.)/, '0x');

/** What a raw word stands for, in a few characters. */
export function meaningOf({ kind, text, raw }: Pick<FieldDetail, 'kind' | 'text' | 'raw'>): string {
  if (kind === 'pointer') return 'even: a pointer';
  if (kind === 'float') return text;
  if (kind !== 'int') return '';
  const number = String(BigInt.asIntN(WORD_BITS, BigInt(raw)) >> 1n);
  return `${text === number ? '' : `${text}: `}2 × ${number} + 1`;
}
