import { latin1 } from '../../memory/memory';
import { copyBytes, copyReversed } from './copy-bytes';
import { MarshalError, TRUNCATED } from './format';

/** Reads big-endian numbers from a stretch of bytes. Throws `MarshalError` rather than pass its end. */
export class ByteReader {
  constructor(
    readonly bytes: Uint8Array,
    public position = 0,
    readonly end = bytes.length,
  ) {}

  get remaining(): number {
    return this.end - this.position;
  }

  /** Gives up. A program sees `Failure message`. */
  fail(message: string): never {
    throw new MarshalError(message);
  }

  /** Returns where the bytes skipped start. */
  skip(count: number): number {
    const start = this.position;
    if (count > this.end - start) this.fail(TRUNCATED);
    this.position = (start + count) | 0;
    return start;
  }

  uint8(): number {
    if (this.position >= this.end) this.fail(TRUNCATED);
    return this.bytes[this.position++];
  }

  int8(): number {
    return (this.uint8() << 24) >> 24;
  }

  uint16(): number {
    const at = this.skip(2);
    return (this.bytes[at] << 8) | this.bytes[at + 1];
  }

  int16(): number {
    return (this.uint16() << 16) >> 16;
  }

  int32(): number {
    const at = this.skip(4);
    const bytes = this.bytes;
    return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
  }

  uint32(): number {
    return this.int32() >>> 0;
  }

  /** Exact up to 2⁵³, which is enough for a size. */
  uint64(): number {
    const high = this.uint32();
    return high === 0 ? this.uint32() : high * 2 ** 32 + this.uint32();
  }

  /** Copies bytes as they are. Floats are written this way, being little-endian already. */
  raw(target: Uint8Array, to: number, count: number): void {
    copyBytes(target, to, this.bytes, this.skip(count), count);
  }

  /** Reads `count` numbers of `width` bytes each, and stores them little-endian. */
  elements(target: Uint8Array, to: number, count: number, width: 1 | 2 | 4 | 8): void {
    copyReversed(target, to, this.bytes, this.skip(count * width), count, width);
  }

  /** One character for each byte. */
  text(length: number): string {
    const start = this.skip(length);
    if (length > 12) return latin1(this.bytes.subarray(start, start + length));
    let text = '';
    for (let i = 0; i < length; i++) text += String.fromCharCode(this.bytes[start + i]);
    return text;
  }

  /** Text that ends with a zero byte. */
  terminatedText(): string {
    let length = 0;
    while (length < this.remaining && this.bytes[this.position + length] !== 0) length++;
    const text = this.text(length);
    this.skip(1);
    return text;
  }
}
