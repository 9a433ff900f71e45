import { Crash } from '../../machine/fail';
import { copyBytes } from '../../machine/marshalled/copy-bytes';
import { CustomKind, payloadOf } from '../../memory/custom';
import { WORD_BYTES, type Address, type Block } from '../../memory/value';
import { requireInMemory } from '../raw-bytes';
import type { IoContext } from './context';
import {
  closeDescriptor,
  positionOf,
  readDescriptor,
  seekDescriptor,
  writeDescriptor,
} from './descriptors';
import { discard, withRoom } from './storage';
import { Errno, failed, orRaise, raiseSystemError } from './system-error';

export const BUFFER_BYTES = 65_536;
/** What a channel takes from `malloc` in the real runtime. In 4.14 it sets the collector's pace. */
const CHANNEL_BYTES = BUFFER_BYTES + 80;
export const CLOSED = -1;
const NEWLINE = 10;
const HOPELESS = [Errno.BadDescriptor, Errno.BrokenPipe, Errno.ConnectionReset];

export interface Channel {
  readonly number: number;
  descriptor: number;
  /** False once it is closed. */
  isOutput: boolean;
  /** The descriptor's position: the start of the buffer for output, and its end for input. */
  offset: number;
  /** Holds up to `BUFFER_BYTES`, but is only as long as it has needed to be. */
  buffer: Uint8Array;
  /** The index of the next byte to write or to read. */
  cursor: number;
  /** For input, how much of the buffer has been filled. */
  filled: number;
  unbuffered: boolean;
  name: string;
  /** How many blocks on the heap stand for it. */
  references: number;
}

/**
 * Buffered input and output. On the heap a channel is a custom block that holds only a number.
 * When the collector finds that block dead, the buffer is freed but the file stays open.
 *
 * A closed channel has a buffer that is both full and fully read, so its next use reaches the
 * descriptor and fails there. Failures raise `Sys_error`.
 */
export class Channels {
  /** Oldest first. */
  private readonly table = new Map<number, Channel>();
  private nextNumber = 1;

  constructor(private readonly rt: IoContext) {}

  open(descriptor: number, isOutput: boolean): Block {
    const channel: Channel = {
      number: this.nextNumber++,
      descriptor,
      isOutput,
      offset: positionOf(this.rt, descriptor),
      buffer: new Uint8Array(0),
      cursor: 0,
      filled: 0,
      unbuffered: false,
      name: '',
      references: 0,
    };
    this.table.set(channel.number, channel);
    return this.allocateBlock(channel);
  }

  allocateBlock(channel: Channel): Block {
    channel.references++;
    const chargedBytes = this.rt.release === '4.14' ? CHANNEL_BYTES : 0;
    const block = this.rt.alloc.custom(CustomKind.Channel, WORD_BYTES, chargedBytes);
    this.rt.memory.store(payloadOf(block), channel.number);
    return block;
  }

  of(block: Block): Channel {
    const channel = this.table.get(this.rt.memory.load(payloadOf(block)));
    if (channel === undefined) throw new Crash('A value that is no channel was used as one.');
    return channel;
  }

  get openedCount(): number {
    return this.nextNumber - 1;
  }

  /** Undefined once it has been freed. */
  find(number: number): Channel | undefined {
    return this.table.get(number);
  }

  /** Newest first. A channel that is released during the walk is left out. */
  *outputs(): Generator<Channel> {
    for (const channel of [...this.table.values()].reverse()) {
      if (channel.isOutput && this.table.has(channel.number)) yield channel;
    }
  }

  /** For a block that has died. A channel with output still to write stays, for `flush_all`. */
  release(block: Block): void {
    const channel = this.of(block);
    if (--channel.references > 0) return;
    const { process } = this.rt;
    const { name } = channel;
    if (name !== '' && channel.descriptor !== CLOSED) {
      process.warn(`channel opened on file '${name}' dies without being closed`);
    }
    if (channel.isOutput && channel.cursor > 0) {
      if (name !== '') process.warn('(moreover, it has unflushed data)');
    } else {
      discard(this.rt, channel.buffer);
      this.table.delete(channel.number);
    }
  }

  close(channel: Channel): void {
    const { descriptor } = channel;
    const hasNoBuffer = this.rt.release !== '4.14';
    if (hasNoBuffer && descriptor === CLOSED) return;
    channel.cursor = channel.filled = hasNoBuffer && !channel.isOutput ? 0 : BUFFER_BYTES;
    channel.buffer = discard(this.rt, channel.buffer);
    channel.isOutput = false;
    channel.descriptor = CLOSED;
    if (descriptor !== CLOSED) orRaise(this.rt, closeDescriptor(this.rt, descriptor));
  }

  // Output

  wouldFlush(channel: Channel, length: number): boolean {
    return channel.unbuffered || (length > 0 && channel.cursor + length >= BUFFER_BYTES);
  }

  /** Unlike `write`, leaves a buffer that it fills for the next write to flush. */
  writeByte(channel: Channel, byte: number): void {
    if (channel.cursor >= BUFFER_BYTES) this.flush(channel);
    channel.buffer = withRoom(this.rt, channel.buffer, channel.cursor + 1);
    channel.buffer[channel.cursor++] = byte;
  }

  write(channel: Channel, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      done += this.fill(channel, done === 0 ? bytes : bytes.subarray(done));
      if (channel.cursor === BUFFER_BYTES) this.flush(channel);
    }
  }

  /** Buffers bytes from memory, if that is all there is to do: no flush, and no longer buffer. */
  tryAppend(channel: Channel, from: Address, count: number): boolean {
    const end = channel.cursor + count;
    const fits = count >= 0 && end <= channel.buffer.length && end < BUFFER_BYTES;
    if (!fits || channel.unbuffered) return false;
    copyBytes(channel.buffer, channel.cursor, this.rt.memory.bytes, from, count);
    channel.cursor = end;
    return true;
  }

  /** Buffers as many of the bytes as fit, and says how many. */
  fill(channel: Channel, bytes: Uint8Array): number {
    const count = Math.min(bytes.length, BUFFER_BYTES - channel.cursor);
    if (count === 0) return 0;
    channel.buffer = withRoom(this.rt, channel.buffer, channel.cursor + count);
    channel.buffer.set(count === bytes.length ? bytes : bytes.subarray(0, count), channel.cursor);
    channel.cursor += count;
    return count;
  }

  flush(channel: Channel): void {
    while (channel.cursor > 0) {
      const { buffer, cursor, descriptor } = channel;
      const attempt = writeDescriptor(this.rt, descriptor, buffer.subarray(0, cursor));
      // OCaml 5 drops what can never be written, so that the channel can still be closed.
      const isHopeless = failed(attempt) && HOPELESS.includes(attempt);
      if (isHopeless && this.rt.release !== '4.14' && descriptor !== CLOSED) channel.cursor = 0;
      const written = orRaise(this.rt, attempt);
      if (written < cursor) buffer.copyWithin(0, written, cursor);
      channel.offset += written;
      channel.cursor = cursor - written;
    }
  }

  flushIfUnbuffered(channel: Channel): void {
    if (channel.unbuffered) this.flush(channel);
  }

  seekOutput(channel: Channel, position: number): void {
    this.flush(channel);
    this.seek(channel, position);
  }

  // Input

  /** How many bytes can be read without a system call. */
  available(channel: Channel): number {
    return channel.descriptor === CLOSED ? 0 : channel.filled - channel.cursor;
  }

  /** -1 at the end of the file. */
  readByte(channel: Channel): number {
    if (this.available(channel) <= 0 && this.refill(channel) === 0) return -1;
    return channel.buffer[channel.cursor++];
  }

  /** What one system call at most can supply, as a view of the buffer. Empty at the end. */
  read(channel: Channel, maxBytes: number): Uint8Array {
    const count = this.take(channel, maxBytes);
    return channel.buffer.subarray(channel.cursor - count, channel.cursor);
  }

  /** The same, put into memory. Says how many bytes that was. */
  readTo(channel: Channel, to: Address, maxBytes: number): number {
    const count = this.take(channel, maxBytes);
    const { memory } = this.rt;
    copyBytes(
      memory.bytes,
      requireInMemory(memory, to, count),
      channel.buffer,
      channel.cursor - count,
      count,
    );
    return count;
  }

  /** A copy, which is shorter than `length` only if the file ends first. */
  readFully(channel: Channel, length: number): Uint8Array {
    // The length may come from a damaged header, so room is taken only as the bytes arrive.
    const pieces: Uint8Array[] = [];
    let total = 0;
    while (total < length) {
      const piece = this.read(channel, length - total);
      if (piece.length === 0) break;
      pieces.push(piece.slice());
      total += piece.length;
    }
    if (pieces.length === 1) return pieces[0];
    const bytes = new Uint8Array(total);
    let offset = 0;
    for (const piece of pieces) {
      bytes.set(piece, offset);
      offset += piece.length;
    }
    return bytes;
  }

  /**
   * Buffers the next line and gives its length, newline included. If the buffer fills or the file
   * ends before a newline, gives what is available as a negative number.
   */
  scanLine(channel: Channel): number {
    if (channel.descriptor === CLOSED) raiseSystemError(this.rt, Errno.BadDescriptor);
    for (let length = 0; ;) {
      const { buffer, cursor, filled } = channel;
      while (cursor + length < filled) if (buffer[cursor + length++] === NEWLINE) return length;
      buffer.copyWithin(0, cursor, filled);
      channel.cursor = 0;
      channel.filled = length;
      if (length === BUFFER_BYTES || this.readInto(channel, length) === 0) return -length;
    }
  }

  seekInput(channel: Channel, position: number): void {
    const bufferStart = channel.offset - channel.filled;
    if (position >= bufferStart && position <= channel.offset) {
      channel.cursor = position - bufferStart;
    } else {
      this.seek(channel, position);
      channel.cursor = channel.filled = 0;
    }
  }

  /** Moves the cursor past what one system call at most can supply, and says how far. */
  private take(channel: Channel, maxBytes: number): number {
    if (maxBytes > 0 && this.available(channel) <= 0) this.refill(channel);
    const count = Math.max(0, Math.min(maxBytes, this.available(channel)));
    channel.cursor += count;
    return count;
  }

  private refill(channel: Channel): number {
    const count = this.readInto(channel, 0);
    channel.cursor = 0;
    return count;
  }

  private readInto(channel: Channel, start: number): number {
    const { rt } = this;
    const bytes = orRaise(rt, readDescriptor(rt, channel.descriptor, BUFFER_BYTES - start));
    channel.buffer = withRoom(rt, channel.buffer, start + bytes.length);
    channel.buffer.set(bytes, start);
    channel.filled = start + bytes.length;
    channel.offset += bytes.length;
    return bytes.length;
  }

  private seek(channel: Channel, position: number): void {
    const attempt = seekDescriptor(this.rt, channel.descriptor, position);
    // OCaml 4.14 takes the system's -1 for success when that is the position it asked for.
    if (position !== -1 || this.rt.release !== '4.14') orRaise(this.rt, attempt);
    channel.offset = position;
  }
}
