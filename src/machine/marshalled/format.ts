/**
 * The format of marshalled data: a header, then the value's items in depth-first order.
 *
 * An item starts with a code. Small integers, and the sizes of small blocks and strings, are packed
 * into the code itself. A block's item is followed by the items of its fields. Blocks are numbered
 * as they are written, and one met again is written as the distance back to its number.
 * Numbers are big-endian, except that floats say which way round they are.
 */
import type { ByteReader } from './byte-reader';

export const enum Code {
  Int8 = 0x00,
  Int16 = 0x01,
  Int32 = 0x02,
  Int64 = 0x03,
  Shared8 = 0x04,
  Shared16 = 0x05,
  Shared32 = 0x06,
  FloatArray32Little = 0x07,
  Block32 = 0x08,
  String8 = 0x09,
  String32 = 0x0a,
  FloatBig = 0x0b,
  FloatLittle = 0x0c,
  FloatArray8Big = 0x0d,
  FloatArray8Little = 0x0e,
  FloatArray32Big = 0x0f,
  /** An offset into the code, then the code's digest. */
  CodePointer = 0x10,
  /** An offset into the closure that is the next item. */
  InfixPointer = 0x11,
  /** From before OCaml 4.08: read, but never written. */
  CustomUnsized = 0x12,
  Block64 = 0x13,
  Shared64 = 0x14,
  String64 = 0x15,
  FloatArray64Big = 0x16,
  FloatArray64Little = 0x17,
  CustomSized = 0x18,
  CustomFixed = 0x19,
  /** `001l llll`: the length. */
  SmallString = 0x20,
  /** `01nn nnnn`: the integer. */
  SmallInt = 0x40,
  /** `1sss tttt`: the size and the tag. */
  SmallBlock = 0x80,
}

/** The byte before a `nativeint`, which says whether 4 or 8 follow. */
export const enum NativeintWidth {
  Narrow = 1,
  Wide = 2,
}

export const SMALL_MAGIC = 0x8495a6be;
/** Starts the header whose sizes have 64 bits. */
export const BIG_MAGIC = 0x8495a6bf;
/** In OCaml 5, starts data that is compressed. */
export const COMPRESSED_MAGIC = 0x8495a6bd;
export const SMALL_HEADER_BYTES = 20;
export const BIG_HEADER_BYTES = 32;
export const DIGEST_BYTES = 16;

export const ILL_FORMED = 'input_value: ill-formed message';
export const TRUNCATED = 'input_value: truncated object';

/** Data that cannot be read. The message is that of the `Failure` that a program would get. */
export class MarshalError extends Error {}

export interface Header {
  /** The length of the items, which follow the header. */
  dataBytes: number;
  /** How many blocks are numbered: 0 if the data was written without sharing. */
  blockCount: number;
  /** The room that the value takes in the heap, headers included. */
  heapWords: number;
}

/** `caller` starts the message if this is no header. */
export function readHeader(input: ByteReader, caller: string): Header {
  const magic = input.uint32();
  if (magic === BIG_MAGIC) {
    input.skip(4);
    return { dataBytes: input.uint64(), blockCount: input.uint64(), heapWords: input.uint64() };
  }
  if (magic !== SMALL_MAGIC) input.fail(`${caller}: bad object`);
  const dataBytes = input.uint32();
  const blockCount = input.uint32();
  input.skip(4); // The room on a 32-bit machine.
  return { dataBytes, blockCount, heapWords: input.uint32() };
}

/** The number that follows the code of a string, float array or shared block, whatever its width. */
export function readCount(input: ByteReader, code: Code): number {
  switch (code) {
    case Code.Shared8:
    case Code.String8:
    case Code.FloatArray8Big:
    case Code.FloatArray8Little:
      return input.uint8();
    case Code.Shared16:
      return input.uint16();
    case Code.Shared32:
    case Code.String32:
    case Code.FloatArray32Big:
    case Code.FloatArray32Little:
      return input.uint32();
    default:
      return input.uint64();
  }
}

export const isLittleEndian = (code: Code): boolean =>
  code === Code.FloatLittle ||
  code === Code.FloatArray8Little ||
  code === Code.FloatArray32Little ||
  code === Code.FloatArray64Little;
