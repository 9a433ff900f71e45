/** What a kind of custom block provides. */
import type { Address, Block } from '../memory/value';
import type { BigarrayContext } from './bigarray/context';
import type { ByteReader } from '../machine/marshalled/byte-reader';
import type { ByteWriter } from './marshal/byte-writer';

/** The size of a custom block's payload on a 32-bit and on a 64-bit machine. */
export interface PayloadSize {
  readonly bytes32: number;
  readonly bytes64: number;
}

export interface CustomMarshalling {
  /** Present if every block of the kind has the same size, which is then not written. */
  readonly fixedSize?: PayloadSize;
  /** Otherwise, the payload's size in bytes, found without moving on in the input. */
  peekBytes?(input: ByteReader): number;
  serialise(rt: BigarrayContext, block: Block, output: ByteWriter): PayloadSize;
  /**
   * Fills a payload and returns its size in bytes. It must not allocate in the heap, nor write
   * more than `roomBytes`. Bad data is reported with `input.fail`.
   */
  deserialise(rt: BigarrayContext, payload: Address, input: ByteReader, roomBytes: number): number;
}

/** A kind without `compare` or `marshalling` is abstract to those; one without `hash` is skipped. */
export interface CustomOperations {
  /** Names the kind in marshalled data, and orders blocks of different kinds. */
  readonly identifier: string;
  /** Negative, zero or positive; or, on meeting a NaN when the order is not `total`, `NaN`. */
  compare?(rt: BigarrayContext, a: Block, b: Block, total: boolean): number;
  /** Only the low 32 bits count. */
  hash?(rt: BigarrayContext, block: Block): number;
  readonly marshalling?: CustomMarshalling;
}
