/** The primitives behind `Marshal`, `output_value` and `input_value`. */
import { Crash, Predefined, failwith, outOfMemory, raiseConstant } from '../../machine/fail';
import type { Primitive, Primitives } from '../../machine/primitive';
import { WIDE_RESULT } from '../../memory/memory';
import { UNIT, isBlock, type Slot, type Value } from '../../memory/value';
import type { LibraryContext } from '../context';
import type { Channel } from '../io/channels';
import { ByteReader } from '../../machine/marshalled/byte-reader';
import { ByteWriter } from './byte-writer';
import {
  BIG_HEADER_BYTES,
  BIG_MAGIC,
  COMPRESSED_MAGIC,
  SMALL_HEADER_BYTES,
  SMALL_MAGIC,
  TRUNCATED,
  readHeader,
} from '../../machine/marshalled/format';
import { readCodePointer } from './code-pointers';
import { failingOnBadData } from './load';
import { marshal } from './marshaller';
import { Unmarshaller } from './unmarshaller';

/** OCaml 5's `Marshal.header_size`. */
const SHORTEST_START_BYTES = 16;

/** Finalisers and memory profiling callbacks that have become due run before the value is used. */
function finishReading(rt: LibraryContext, result: Value): Value {
  return result === WIDE_RESULT ? result : rt.machine.pollThenReturn(result);
}

function readFromChannel(rt: LibraryContext, channel: Channel): Value {
  const input = new ByteReader(readHeaderBytes(rt, channel));
  refuseCompressed(rt, input, 'input_value');
  const header = readHeader(input, 'input_value');
  const data = rt.channels.readFully(channel, header.dataBytes);
  if (data.length < header.dataBytes) failwith(rt, TRUNCATED);
  return new Unmarshaller(rt, header, readCodePointer).read(new ByteReader(data));
}

function readHeaderBytes(rt: LibraryContext, channel: Channel): Uint8Array {
  const start = rt.channels.readFully(channel, SMALL_HEADER_BYTES);
  if (start.length === 0) raiseConstant(rt, Predefined.EndOfFile);
  if (start.length < SMALL_HEADER_BYTES) failwith(rt, TRUNCATED);
  if (new ByteReader(start).uint32() !== BIG_MAGIC) return start;
  const rest = rt.channels.readFully(channel, BIG_HEADER_BYTES - SMALL_HEADER_BYTES);
  return Uint8Array.of(...start, ...rest);
}

function readFromString(rt: LibraryContext, string: Slot, offset: number): Value {
  const memory = rt.memory;
  const input = readerAt(rt, string, offset);
  refuseCompressed(rt, input, 'input_val_from_string');
  const header = readHeader(input, 'input_val_from_string');
  if (header.dataBytes > input.remaining) failwith(rt, 'input_val_from_string: bad length');
  const dataOffset = input.position - memory.load(string);
  const unmarshaller = new Unmarshaller(rt, header, readCodePointer);
  // Making room for the value may have moved the string.
  const start = memory.load(string) + dataOffset;
  return unmarshaller.read(new ByteReader(memory.bytes, start, (start + header.dataBytes) | 0));
}

/** The library checks offsets, but a program can declare these primitives for itself. */
function checkRange(rt: LibraryContext, string: Slot, offset: number, length: number): void {
  if (
    offset < 0 ||
    length < 0 ||
    offset + length > rt.memory.stringLength(rt.memory.load(string))
  ) {
    throw new Crash('A marshalling primitive was given a range that lies outside its buffer.');
  }
}

function readerAt(rt: LibraryContext, string: Slot, offset: number): ByteReader {
  checkRange(rt, string, offset, 0);
  const block = rt.memory.load(string);
  return new ByteReader(rt.memory.bytes, block + offset, block + rt.memory.stringLength(block));
}

/** Only the compiler's own libraries can read or write this form, and only if built with zstd. */
function refuseCompressed(rt: LibraryContext, input: ByteReader, caller: string): void {
  const start = input.position;
  if (rt.release !== '4.14' && input.uint32() === COMPRESSED_MAGIC) {
    input.fail(`${caller}: compressed object, cannot decompress`);
  }
  input.position = start;
}

/** The header gives its own length, then that of the data: seven bits to a byte, highest first. */
function readCompressedBytes(input: ByteReader): number {
  const headerBytes = input.uint8() & 0x3f;
  for (let dataBytes = 0; ;) {
    const byte = input.uint8();
    dataBytes = dataBytes * 0x80 + (byte & 0x7f);
    if (byte < 0x80) return headerBytes + dataBytes;
  }
}

function readTotalBytes(rt: LibraryContext, input: ByteReader): number {
  const magic = input.uint32();
  if (magic === SMALL_MAGIC) return SMALL_HEADER_BYTES + input.uint32();
  if (magic === COMPRESSED_MAGIC && rt.release !== '4.14') return readCompressedBytes(input);
  if (magic !== BIG_MAGIC) input.fail('Marshal.data_size: bad object');
  input.skip(4);
  return BIG_HEADER_BYTES + input.uint64();
}

function flagsOf({ memory }: LibraryContext, list: Slot): number {
  let flags = 0;
  for (let cell = memory.load(list); isBlock(cell); cell = memory.field(cell, 1)) {
    flags |= 1 << memory.intField(cell, 0);
  }
  return flags;
}

function marshalToBytes(rt: LibraryContext, value: Slot, flags: Slot): Uint8Array {
  const output = new ByteWriter(rt.space.limitBytes, () => outOfMemory(rt));
  return marshal(rt, value, flagsOf(rt, flags), output);
}

const toBytes: Primitive<LibraryContext> = (rt, value, flags) =>
  rt.alloc.bytesFrom(marshalToBytes(rt, value, flags));

export const marshalPrimitives: Primitives<LibraryContext> = {
  caml_output_value(rt, channelBlock, value, flags) {
    const { channels, machine } = rt;
    const channel = channels.of(rt.memory.load(rt.roots.holdWord(channelBlock)));
    const bytes = marshalToBytes(rt, value, flags);
    if (channels.wouldFlush(channel, bytes.length) && machine.mustPollFirst()) {
      return machine.pollThenRetry();
    }
    channels.write(channel, bytes);
    channels.flushIfUnbuffered(channel);
    return UNIT;
  },

  caml_output_value_to_bytes: toBytes,
  caml_output_value_to_string: toBytes,

  caml_output_value_to_buffer(rt, buffer, offsetSlot, lengthSlot, value, flags) {
    const memory = rt.memory;
    const offset = memory.intAt(offsetSlot);
    const length = memory.intAt(lengthSlot);
    checkRange(rt, buffer, offset, length);
    const output = new ByteWriter(length, () => failwith(rt, 'Marshal.to_buffer: buffer overflow'));
    const bytes = marshal(rt, value, flagsOf(rt, flags), output);
    memory.bytes.set(bytes, memory.load(buffer) + offset);
    return memory.returnInt(bytes.length);
  },

  caml_input_value(rt, channelBlock) {
    if (rt.machine.mustPollFirst()) return rt.machine.pollThenRetry();
    const channel = rt.channels.of(rt.memory.load(rt.roots.holdWord(channelBlock)));
    const result = failingOnBadData(rt, () => readFromChannel(rt, channel));
    return finishReading(rt, result);
  },

  caml_input_value_from_bytes(rt, string, offset) {
    const held = rt.roots.holdWord(string);
    const result = failingOnBadData(
      rt,
      () => readFromString(rt, held, rt.memory.intAt(offset)),
      'input_val_from_string',
    );
    return finishReading(rt, result);
  },

  /** What follows `Marshal.header_size` bytes, which is all that the caller need have read so far. */
  caml_marshal_data_size: (rt, string, offset) =>
    failingOnBadData(rt, () => {
      const input = readerAt(rt, string, rt.memory.intAt(offset));
      const alreadyRead = rt.release === '4.14' ? SMALL_HEADER_BYTES : SHORTEST_START_BYTES;
      return rt.memory.returnInt(readTotalBytes(rt, input) - alreadyRead);
    }),
};
