import { Fixed } from './layout';
import type { Memory } from './memory';
import { WORD_BYTES, type Address, type Block, type Value } from './value';

/**
 * A custom block holds raw data that only primitives understand. Its first field says which kind
 * it is; in the real runtime that field points to a table of C functions.
 */
export const enum CustomKind {
  Int32,
  Int64,
  Nativeint,
  Bigarray,
  Channel,
  /** Owns memory from `Out_of_heap.malloc`. */
  Owner,
  Mutex,
  Condition,
  /** What `Thread.join` waits on. */
  ThreadStatus,

  /** In OCaml 5, a BLAKE2 digest that is being made. */
  Digest,
}

export const customOperationsPointer = (kind: CustomKind): Value =>
  Fixed.CustomOperations + kind * WORD_BYTES;

export const customKindOf = (memory: Memory, block: Block): CustomKind =>
  (memory.field(block, 0) - Fixed.CustomOperations) >> 3;

/** Where a custom block's own data starts. */
export const payloadOf = (block: Block): Address => block + WORD_BYTES;

/** Whether the kind has something to release when a block of it dies. */
export const needsFinalising = (kind: CustomKind): boolean => kind >= CustomKind.Bigarray;
