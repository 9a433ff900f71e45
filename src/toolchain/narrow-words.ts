/**
 * Bytecode is 32-bit words, nearly all of them under 255. As one byte each, with the few wide ones
 * set apart, it deflates to three quarters of the size. Any bytes at all come back as they were.
 */
const WORD_BYTES = 4;
const WIDE = 0xff;

export interface Narrowed {
  /** A byte for each word. */
  narrow: Uint8Array;
  /** The words that did not fit, whole, and then any bytes after the last word. */
  wide: Uint8Array;
}

export function narrowWords(bytes: Uint8Array): Narrowed {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const narrow = new Uint8Array(Math.floor(bytes.length / WORD_BYTES));
  const wide: number[] = [];
  for (let index = 0; index < narrow.length; index++) {
    const offset = index * WORD_BYTES;
    narrow[index] = Math.min(view.getUint32(offset, true), WIDE);
    if (narrow[index] === WIDE) wide.push(...bytes.subarray(offset, offset + WORD_BYTES));
  }
  wide.push(...bytes.subarray(narrow.length * WORD_BYTES));
  return { narrow, wide: Uint8Array.from(wide) };
}

export function widenWords({ narrow, wide }: Narrowed): Uint8Array {
  const bytes = new Uint8Array(narrow.length * WORD_BYTES + (wide.length % WORD_BYTES));
  let taken = 0;
  narrow.forEach((byte, index) => {
    if (byte === WIDE) bytes.set(wide.subarray(taken, (taken += WORD_BYTES)), index * WORD_BYTES);
    else bytes[index * WORD_BYTES] = byte;
  });
  bytes.set(wide.subarray(taken), narrow.length * WORD_BYTES);
  return bytes;
}
