import type { SourceSpan } from '../../protocol';
import { lastAtOrBefore } from './search';

/** Offsets in bytes, as the compiler counts them. */
export interface ByteRange {
  start: number;
  end: number;
}

export const contains = (outer: ByteRange, inner: ByteRange): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

export const isSameRange = (a: ByteRange, b: ByteRange): boolean =>
  a.start === b.start && a.end === b.end;

export const lengthOf = ({ start, end }: ByteRange): number => end - start;

const MAX_QUOTE_LENGTH = 48;

const LITERAL_OR_BLANKS = /('(?:[^'\\]|\\.)'|"(?:[^"\\]|\\[^])*"|\{([a-z_]*)\|[^]*?\|\2\})|\s+/g;

/** The spaces in a string are part of its value, and are kept. */
const onOneLine = (text: string): string =>
  text.replace(LITERAL_OR_BLANKS, (_, literal?: string) =>
    literal === undefined ? ' ' : literal.replace(/[\r\n]\s*/g, ' '),
  );

const shortened = (text: string): string =>
  text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH - 1).trimEnd()}…` : text;

/**
 * The user's text. The compiler saw it as UTF-8, with no byte-order mark and one byte for each
 * line end; the editor counts UTF-16 units of the text as it is.
 */
export class SourceText {
  /** For each byte, and one past the last. */
  private readonly offsets: number[] = [];
  private readonly lineStarts = [0];

  constructor(readonly text: string) {
    let offset = text.startsWith('\uFEFF') ? 1 : 0;
    for (const [piece] of text.slice(offset).matchAll(/\r\n|[^]/gu)) {
      const point = piece.codePointAt(0)!;
      const bytes = 1 + Number(point > 0x7f) + Number(point > 0x7ff) + Number(point > 0xffff);
      for (let i = 0; i < bytes; i++) this.offsets.push(offset);
      offset += piece.length;
      if (point === 10 || point === 13) this.lineStarts.push(offset);
    }
    this.offsets.push(offset);
  }

  span({ start, end }: ByteRange): SourceSpan {
    const from = this.offsets[start] ?? this.text.length;
    const line = lastAtOrBefore(this.lineStarts, from, (each) => each) + 1;
    return { line, from, to: this.offsets[end] ?? this.text.length };
  }

  /** The line that has this byte, without its indentation. */
  lineAround(byte: number): SourceSpan {
    const { line } = this.span({ start: byte, end: byte });
    const start = this.lineStarts[line - 1];
    const text = this.text.slice(start, this.lineStarts[line]).trimEnd();
    return { line, from: start + text.length - text.trimStart().length, to: start + text.length };
  }

  byteAt(offset: number): number {
    return lastAtOrBefore(this.offsets, offset, (each) => each);
  }

  slice(range: ByteRange): string {
    const { from, to } = this.span(range);
    return this.text.slice(from, to);
  }

  /** On one line, without the brackets around it, and cut short if it is long. */
  quote(range: ByteRange): string {
    return shortened(withoutBrackets(onOneLine(this.slice(range))));
  }

  /** A whole line, counting from 1, cut short if it is long. */
  quoteLine(line: number): string {
    const text = this.text.slice(this.lineStarts[line - 1], this.lineStarts[line]);
    return shortened(onOneLine(text).trim());
  }

  /** Where each match starts. */
  bytesMatching(pattern: RegExp): number[] {
    return [...this.text.matchAll(pattern)].map(({ index }) =>
      lastAtOrBefore(this.offsets, index, (each) => each),
    );
  }
}

/** The brackets of a tuple are kept: they are how it is recognised. */
function withoutBrackets(text: string): string {
  if (!text.startsWith('(') || text.length <= 2) return text;
  let open = 0;
  for (let i = 0; i < text.length; i++) {
    if ('([{'.includes(text[i])) open++;
    else if (')]}'.includes(text[i]) && --open === 0) {
      return i === text.length - 1 ? text.slice(1, -1).trim() : text;
    } else if (text[i] === ',' && open === 1) break;
  }
  return text;
}
