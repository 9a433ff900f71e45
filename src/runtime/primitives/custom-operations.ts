/** What comparison, hashing, marshalling and the collector do with each kind of custom block. */
import { CustomKind, customKindOf, payloadOf } from '../heap/custom';
import type { Address, Block } from '../heap/value';
import { Crash } from '../machine/fail';
import type { Runtime } from '../runtime';
import { bigarrayOperations } from './bigarray/operations';
import { int32Operations, int64Operations, nativeintOperations } from './boxed-int-operations';
import type { ByteReader } from './marshal/byte-reader';
import type { ByteWriter } from './marshal/byte-writer';

/** The size of a custom block's payload on a 32-bit and on a 64-bit machine. */
export interface PayloadSize {
  readonly bytes32: number;
  readonly bytes64: number;
}

export interface CustomMarshalling {
  /** Present if every block of the kind has the same size, which is then not written. */
  readonly fixedSize?: PayloadSize;
  serialise(rt: Runtime, block: Block, output: ByteWriter): PayloadSize;
  /**
   * Fills a payload and returns its size in bytes. It must not allocate in the heap, nor write
   * more than `roomBytes`. Bad data is reported with `input.fail`.
   */
  deserialise(rt: Runtime, payload: Address, input: ByteReader, roomBytes: number): number;
}

/** A kind without `compare` or `marshalling` is abstract to those; one without `hash` is skipped. */
export interface CustomOperations {
  /** Names the kind in marshalled data, and orders blocks of different kinds. */
  readonly identifier: string;
  /** Negative, zero or positive; or, on meeting a NaN when the order is not `total`, `NaN`. */
  compare?(rt: Runtime, a: Block, b: Block, total: boolean): number;
  /** Only the low 32 bits count. */
  hash?(rt: Runtime, block: Block): number;
  readonly marshalling?: CustomMarshalling;
}

const channelOperations: CustomOperations = {
  identifier: '_chan',
  compare: ({ memory }, a, b) => memory.load(payloadOf(a)) - memory.load(payloadOf(b)),
  hash: ({ memory }, block) => memory.load(payloadOf(block)),
};

const ownerOperations: CustomOperations = { identifier: '_final' };

export function operationsOf(kind: CustomKind): CustomOperations {
  switch (kind) {
    case CustomKind.Int32:
      return int32Operations;
    case CustomKind.Int64:
      return int64Operations;
    case CustomKind.Nativeint:
      return nativeintOperations;
    case CustomKind.Bigarray:
      return bigarrayOperations;
    case CustomKind.Channel:
      return channelOperations;
    case CustomKind.Owner:
      return ownerOperations;
    default:
      throw new Crash('A block has the custom tag, but its first field points to no operations.');
  }
}

const MARSHALLED_KINDS: readonly CustomKind[] = [
  CustomKind.Int32,
  CustomKind.Int64,
  CustomKind.Nativeint,
  CustomKind.Bigarray,
];

/** The kind that marshalled data means by an identifier. */
export function marshalledKind(identifier: string): CustomKind | undefined {
  return MARSHALLED_KINDS.find((kind) => operationsOf(kind).identifier === identifier);
}

/** Has a dead block release what it holds outside the heap. */
export function finaliseCustom(rt: Runtime, block: Block): void {
  const kind = customKindOf(rt.memory, block);
  if (kind === CustomKind.Bigarray) rt.bigarrays.release(block);
  else if (kind === CustomKind.Channel) rt.channels.release(block);
  else if (kind === CustomKind.Owner) rt.outside.releaseOwner(block);
}
