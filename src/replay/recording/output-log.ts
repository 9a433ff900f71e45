import type { Output, OutputPiece } from '../../protocol';

export const OUTPUT_LIMIT_BYTES = 2 ** 20;

/** From `start`, counted from the first byte ever written, the output is on this stream. */
interface StreamChange {
  readonly start: number;
  readonly stream: 1 | 2;
}

export interface SavedOutput {
  bytes: Uint8Array;
  totalBytes: number;
  sizeBytes: number;
  changes: StreamChange[];
}

const isContinuationByte = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** The last megabyte of what a program has written, on both streams, in order. */
export class OutputLog {
  /** Up to twice the limit, so that it is seldom shifted. */
  private buffer = new Uint8Array(1024);
  private length = 0;
  private totalBytes = 0;
  private changes: StreamChange[] = [];

  /** All that has been written, kept or not. */
  get sizeBytes(): number {
    return this.totalBytes;
  }

  write(stream: 1 | 2, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    if (this.changes.at(-1)?.stream !== stream) {
      this.changes.push({ start: this.totalBytes, stream });
    }
    const kept = bytes.subarray(-OUTPUT_LIMIT_BYTES);
    if (this.length + kept.length > 2 * OUTPUT_LIMIT_BYTES) this.dropOldest();
    this.reserve(this.length + kept.length);
    this.buffer.set(kept, this.length);
    this.length += kept.length;
    this.totalBytes += bytes.length;
  }

  save(): SavedOutput {
    const bytes = this.kept().slice();
    const changes = this.changesKept();
    const sizeBytes = bytes.length + changes.length * 8;
    return { bytes, changes, totalBytes: this.totalBytes, sizeBytes };
  }

  restore({ bytes, totalBytes, changes }: SavedOutput): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes);
    this.length = bytes.length;
    this.totalBytes = totalBytes;
    this.changes = changes.slice();
  }

  read(): Output {
    let bytes = this.kept();
    // A character that the limit cuts in two goes altogether.
    if (bytes.length < this.totalBytes) {
      for (let i = 0; i < 3 && isContinuationByte(bytes[0]); i++) bytes = bytes.subarray(1);
    }
    const droppedBytes = this.totalBytes - bytes.length;
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    const pieces = this.changesKept().map(({ start, stream }, index, all): OutputPiece => {
      const end = all[index + 1]?.start ?? this.totalBytes;
      const [from, to] = [start, end].map((offset) => Math.max(offset - droppedBytes, 0));
      return {
        stream: stream === 1 ? 'stdout' : 'stderr',
        text: decoder.decode(bytes.subarray(from, to)),
      };
    });
    return { pieces, droppedBytes };
  }

  latest(lengthBytes: number): Uint8Array {
    return this.buffer.subarray(Math.max(this.length - lengthBytes, 0), this.length);
  }

  private kept(): Uint8Array {
    return this.latest(OUTPUT_LIMIT_BYTES);
  }

  private changesKept(): StreamChange[] {
    const oldest = this.totalBytes - this.kept().length;
    const inForce = this.changes.findLastIndex(({ start }) => start <= oldest);
    return this.changes.slice(Math.max(inForce, 0));
  }

  private dropOldest(): void {
    this.changes = this.changesKept();
    this.buffer.copyWithin(0, this.length - OUTPUT_LIMIT_BYTES, this.length);
    this.length = OUTPUT_LIMIT_BYTES;
  }

  private reserve(length: number): void {
    if (length <= this.buffer.length) return;
    const larger = new Uint8Array(Math.min(length * 2, 2 * OUTPUT_LIMIT_BYTES));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
