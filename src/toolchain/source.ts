/** From a file as people save it to the text that the compiler gets, and back to places in it. */
export const SOURCE_LIMIT_BYTES = 2 ** 20;

/** A file that cannot be read as source. The message is for the user. */
export class SourceError extends Error {}

const BYTE_ORDER_MARK = '\uFEFF';
const LINE_END = /\r\n?|\n/g;
const SNIFFED_BYTES = 512;

/** Source is mostly ASCII, so in UTF-16 every other byte is zero, mark or no mark. */
function sniffUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= head.length / 4) return null;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** What Windows puts at 0x80 to 0x9f. Node's own decoder leaves these as control characters. */
const WINDOWS_PUNCTUATION = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decodeText(bytes: Uint8Array): string {
  const utf16 = sniffUtf16(bytes);
  if (utf16 !== null) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const letter = (byte: number): string =>
      WINDOWS_PUNCTUATION[byte - 0x80] ?? String.fromCharCode(byte);
    return Array.from(bytes, letter).join('');
  }
}

/** Reads UTF-8, UTF-16 or Latin-1, with any line ends. Throws `SourceError` if it is not text. */
export function decodeSource(bytes: Uint8Array): string {
  // In the bulkiest form, UTF-16 with CRLF, one byte of clean source takes four.
  if (bytes.length > 4 * SOURCE_LIMIT_BYTES + 2) throw new SourceError(tooLarge(bytes.length));
  const text = decodeText(bytes);
  if (text.includes('\0')) {
    throw new SourceError('This is not text in UTF-8, UTF-16 or Latin-1: it has a zero byte.');
  }
  return cleanSource(text);
}

export const tooLarge = (sizeBytes: number): string =>
  `The source is ${sizeBytes.toLocaleString('en')} bytes long, and the limit is 1 MB ` +
  `(${SOURCE_LIMIT_BYTES.toLocaleString('en')} bytes).`;

const markLength = (text: string): number => (text.startsWith(BYTE_ORDER_MARK) ? 1 : 0);

export const cleanSource = (text: string): string =>
  text.slice(markLength(text)).replace(LINE_END, '\n');

function utf8Length(codePoint: number): number {
  if (codePoint < 0x80) return 1;
  if (codePoint < 0x800) return 2;
  return codePoint < 0x10000 ? 3 : 4;
}

/** The compiler counts lines, and bytes within a line. An editor counts UTF-16 units. */
export class Places {
  private readonly lineStarts: number[];

  constructor(private readonly text: string) {
    const afterEnds = [...text.matchAll(LINE_END)].map((end) => end.index + end[0].length);
    this.lineStarts = [markLength(text), ...afterEnds];
  }

  /** A place inside a character goes to the side of it that `bias` names. Lines count from 1. */
  offset(line: number, columnBytes: number, bias: 'start' | 'end'): number {
    let offset = this.lineStarts[line - 1] ?? this.text.length;
    let remaining = columnBytes;
    while (remaining > 0 && offset < this.text.length) {
      const codePoint = this.text.codePointAt(offset)!;
      remaining -= utf8Length(codePoint);
      if (remaining < 0 && bias === 'start') break;
      offset += codePoint > 0xffff ? 2 : 1;
    }
    return offset;
  }
}
