/** How bigarrays are compared, hashed and marshalled. */
import { Kind } from '../../memory/bigarray';
import type { Memory } from '../../memory/memory';
import { NULL, WORD_BYTES, type Address, type Block } from '../../memory/value';
import type { CustomOperations, PayloadSize } from '../custom-kind';
import { halfValue } from '../floats/half';
import { singleValue } from '../floats/single';
import { mixFloat16, mixFloat32, mixFloat64, mixInt32, mixInt64, mixWord } from '../hash-mix';
import type { ByteReader } from '../../machine/marshalled/byte-reader';
import type { ByteWriter } from '../marshal/byte-writer';
import { compareSigned, compareWords } from '../word-order';
import type { BigarrayContext } from './context';
import {
  ELEMENT_BYTES,
  MAX_RANK,
  flagsOf,
  kindIn,
  layoutIn,
  payloadWords,
  readDescriptor,
  sizeBytesOf,
  writeDescriptor,
  type Descriptor,
  type Shape,
} from './descriptor';

type Parts = Pick<BigarrayContext, 'bigarrays' | 'memory' | 'release'>;

type ScalarBytes = 1 | 2 | 4 | 8;

/** Here a complex number is just two floats in a row. */
function scalarKind(kind: Kind): Kind {
  if (kind === Kind.Complex32) return Kind.Float32;
  return kind === Kind.Complex64 ? Kind.Float64 : kind;
}

const scalarBytes = (kind: Kind): ScalarBytes => ELEMENT_BYTES[scalarKind(kind)] as ScalarBytes;

/** Whether an element is as wide as a word on whichever machine it is read. */
const isWordSized = (kind: Kind): boolean => kind === Kind.Int || kind === Kind.Nativeint;

function compareScalars(
  memory: Memory,
  kind: Kind,
  a: Address,
  b: Address,
  total: boolean,
): number {
  const { view } = memory;
  switch (kind) {
    case Kind.Float16:
      return compareFloats(
        halfValue(view.getUint16(a, true)),
        halfValue(view.getUint16(b, true)),
        total,
      );
    case Kind.Float32:
      return compareFloats(singleValue(memory.load(a)), singleValue(memory.load(b)), total);
    case Kind.Float64:
      return compareFloats(memory.floatAt(a), memory.floatAt(b), total);
    case Kind.Int8Signed:
      return compareSigned(view.getInt8(a), view.getInt8(b));
    case Kind.Int8Unsigned:
    case Kind.Char:
      return compareSigned(view.getUint8(a), view.getUint8(b));
    case Kind.Int16Signed:
      return compareSigned(view.getInt16(a, true), view.getInt16(b, true));
    case Kind.Int16Unsigned:
      return compareSigned(view.getUint16(a, true), view.getUint16(b, true));
    case Kind.Int32:
      return compareSigned(memory.load(a), memory.load(b));
    default:
      return compareWords(memory, a, b);
  }
}

function compareFloats(x: number, y: number, total: boolean): number {
  if (!Number.isNaN(x) && !Number.isNaN(y)) return compareSigned(x, y);
  return total ? Number(Number.isNaN(y)) - Number(Number.isNaN(x)) : NaN;
}

function compare({ memory }: Parts, blockA: Block, blockB: Block, total: boolean): number {
  const a = readDescriptor(memory, blockA);
  const b = readDescriptor(memory, blockB);
  let order = flagsOf(b) - flagsOf(a) || b.dimensions.length - a.dimensions.length;
  for (let axis = 0; order === 0 && axis < a.dimensions.length; axis++) {
    order = compareSigned(a.dimensions[axis], b.dimensions[axis]);
  }
  const kind = scalarKind(a.kind);
  const sizeBytes = sizeBytesOf(a);
  for (let offset = 0; order === 0 && offset < sizeBytes; offset += ELEMENT_BYTES[kind]) {
    order = compareScalars(memory, kind, a.data + offset, b.data + offset, total);
  }
  return order;
}

/** Only the start of the data is hashed: this many bytes, as a 32-bit machine would count them. */
const HASHED_BYTES = 256;

function hash({ memory }: Parts, block: Block): number {
  const array = readDescriptor(memory, block);
  const kind = scalarKind(array.kind);
  const limitBytes = isWordSized(kind) ? 2 * HASHED_BYTES : HASHED_BYTES;
  const end = array.data + Math.min(sizeBytesOf(array), limitBytes);
  let result = 0;
  const stepBytes = kind === Kind.Float16 ? 2 : Math.max(ELEMENT_BYTES[kind], 4);
  for (let at = array.data; at < end; at += stepBytes) {
    const low = memory.load(at);
    const high = memory.loadHigh(at);
    if (isWordSized(kind)) result = mixWord(result, low, high);
    else if (kind === Kind.Int64) result = mixInt64(result, low, high);
    else if (kind === Kind.Float64) result = mixFloat64(result, low, high);
    else if (kind === Kind.Float32) result = mixFloat32(result, low);
    else if (kind === Kind.Float16) result = mixFloat16(result, memory.view.getUint16(at, true));
    else result = mixInt32(result, upToFourBytes(memory, at, end));
  }
  return result;
}

function upToFourBytes(memory: Memory, start: Address, end: Address): number {
  let packed = 0;
  for (let at = Math.min(start + 4, end) - 1; at >= start; at--) {
    packed = (packed << 8) | memory.bytes[at];
  }
  return packed;
}

/** In place of a 16-bit dimension, says that a 64-bit one follows. */
const LONG_DIMENSION = 0xffff;

function serialise(rt: Parts, block: Block, output: ByteWriter): PayloadSize {
  const { memory } = rt;
  const array = readDescriptor(memory, block);
  output.int32(array.dimensions.length);
  output.int32(flagsOf(array));
  for (const length of array.dimensions) {
    output.int16(Math.min(length, LONG_DIMENSION));
    if (length >= LONG_DIMENSION) output.int64(length, length / 2 ** 32);
  }

  const width = scalarBytes(array.kind);
  const count = sizeBytesOf(array) / width;
  const narrowed = isWordSized(array.kind) && fitsSmallMachine(rt, array, count);
  if (isWordSized(array.kind)) output.int8(narrowed ? 0 : 1);
  if (narrowed) for (let i = 0; i < count; i++) output.int32(memory.field(array.data, i));
  else output.elements(memory.bytes, array.data, count, width);
  return { bytes32: payloadWords(array) * 4, bytes64: payloadWords(array) * 8 };
}

function fitsSmallMachine(
  { memory, release }: Parts,
  { kind, data }: Descriptor,
  count: number,
): boolean {
  // OCaml 4.14's lower bound for `nativeint` is an unsigned constant, so nothing is within it.
  if (kind === Kind.Nativeint && release === '4.14') return count === 0;
  const limit = kind === Kind.Nativeint ? 2 ** 31 : 2 ** 30;
  for (let i = 0; i < count; i++) {
    const n = memory.rawAt(data + i * WORD_BYTES);
    if (n < -limit || n >= limit) return false;
  }
  return true;
}

function readShape(input: ByteReader, lastKind: Kind): Shape {
  const rank = input.uint32();
  if (rank > MAX_RANK) input.fail('input_value: wrong number of bigarray dimensions');
  const flags = input.uint32();
  const dimensions = Array.from({ length: rank }, () => {
    const length = input.uint16();
    return length === LONG_DIMENSION ? input.uint64() : length;
  });
  const shape = { kind: kindIn(flags), layout: layoutIn(flags), dimensions };
  if (shape.kind > lastKind) input.fail('input_value: bad bigarray kind');
  if (sizeBytesOf(shape) >= 2 ** 64) input.fail('input_value: size overflow for bigarray');
  return shape;
}

function peekBytes(input: ByteReader): number {
  const start = input.position;
  const shape = readShape(input, Kind.Char);
  input.position = start;
  return payloadWords(shape) * WORD_BYTES;
}

function deserialise(rt: Parts, payload: Address, input: ByteReader, roomBytes: number): number {
  const { memory } = rt;
  const shape = readShape(input, rt.release === '4.14' ? Kind.Char : Kind.Float16);
  const payloadBytes = payloadWords(shape) * WORD_BYTES;
  if (payloadBytes > roomBytes) {
    input.fail('input_value: incorrect length of serialized custom block');
  }

  const width = scalarBytes(shape.kind);
  const count = sizeBytesOf(shape) / width;
  const narrowed = isWordSized(shape.kind) && input.uint8() === 0;
  // Data that is cut short must fail before any storage is taken.
  input.position = input.skip(count * (narrowed ? 4 : width));
  const data = rt.bigarrays.allocate(sizeBytesOf(shape), shape.kind);
  if (data === NULL) input.fail('input_value: out of memory for bigarray');
  if (narrowed) for (let i = 0; i < count; i++) memory.setField(data, i, input.int32());
  else input.elements(memory.bytes, data, count, width);
  writeDescriptor(memory, payload, { ...shape, data, storage: data });
  return payloadBytes;
}

export const bigarrayOperations: CustomOperations = {
  identifier: '_bigarr02',
  compare,
  hash,
  marshalling: { serialise, deserialise, peekBytes },
};
