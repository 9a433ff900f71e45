import { copyBytes, copyReversed } from '../../machine/marshalled/copy-bytes';

/** Every writer starts in this, so what one has written must be used before the next is made. */
const scratch = new Uint8Array(65_536);

/** Writes big-endian numbers into a buffer that grows. Each method keeps the low bits that fit. */
export class ByteWriter {
  position = 0;
  private bytes: Uint8Array;

  /** `overflow` is called in place of writing past `limitBytes`. */
  constructor(
    private readonly limitBytes: number,
    private readonly overflow: () => never,
  ) {
    this.bytes = limitBytes < scratch.length ? scratch.subarray(0, limitBytes) : scratch;
  }

  /** A view of all that has been written. */
  written(): Uint8Array {
    return this.bytes.subarray(0, this.position);
  }

  /** Leaves room that must be filled later, and returns where it starts. */
  skip(count: number): number {
    const start = this.position;
    if (start + count > this.bytes.length) this.grow(start + count);
    this.position = start + count;
    return start;
  }

  int8(n: number): void {
    if (this.position === this.bytes.length) this.grow(this.position + 1);
    this.bytes[this.position++] = n;
  }

  int16(n: number): void {
    const at = this.skip(2);
    this.bytes[at] = n >> 8;
    this.bytes[at + 1] = n;
  }

  int32(n: number): void {
    this.patchInt32(this.skip(4), n);
  }

  int64(low: number, high: number): void {
    this.int32(high);
    this.int32(low);
  }

  patchInt32(at: number, n: number): void {
    const bytes = this.bytes;
    bytes[at] = n >> 24;
    bytes[at + 1] = n >> 16;
    bytes[at + 2] = n >> 8;
    bytes[at + 3] = n;
  }

  /** Copies bytes as they are. */
  raw(source: Uint8Array, from: number, count: number): void {
    const at = this.skip(count);
    copyBytes(this.bytes, at, source, from, count);
  }

  /** Writes `count` numbers that are stored little-endian, in `width` bytes each. */
  elements(source: Uint8Array, from: number, count: number, width: 1 | 2 | 4 | 8): void {
    const at = this.skip(count * width);
    copyReversed(this.bytes, at, source, from, count, width);
  }

  /** Writes text and a zero byte. */
  terminatedText(text: string): void {
    for (let i = 0; i < text.length; i++) this.int8(text.charCodeAt(i));
    this.int8(0);
  }

  private grow(neededBytes: number): void {
    if (neededBytes > this.limitBytes) this.overflow();
    const larger = new Uint8Array(Math.min(neededBytes * 2, this.limitBytes));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
