import type { Address, Block } from '../../../memory/value';
import type { CollectorHost } from '../../common/host';
import type { Phase } from '../events';

/** What a free list uses of the rest of the collector. */
export interface FreeListHost extends Pick<CollectorHost, 'memory' | 'probe' | 'report'> {
  readonly cycle: { readonly phase: Phase };
  readonly sweeper: { cursor: Address; bury(block: Block): void };
}

/**
 * The free blocks of the major heap, organised by one of the three policies. They are blue, and
 * are linked through their own fields. A leftover of one word has no room for a link: it is a
 * white header of size 0, a fragment, and waits for the sweeper to join it to a neighbour.
 *
 * Every policy cuts a new block from the end of a free one, so that the rest keeps its address.
 */
export interface FreeList {
  /** Headers included. */
  freeWords: number;
  /** Room for a block of this size, whose header the caller sets; or `NULL`. */
  allocate(sizeWords: number): Block;
  /** A new chunk, given as the one blue block that fills it. */
  addChunk(block: Block): void;
  /** After `reset`: a stretch with nothing in it. Stretches come in order of address. */
  addSpace(start: Address, words: number): void;
  /** Forgets every block, and leaves them all blue. */
  reset(): void;

  beginSweep(): void;
  /** The sweeper has come to a block that was free already. */
  passFree(block: Block): void;
  /** The sweeper has come to a white block. Returns the header at which it is to go on. */
  reclaim(block: Block, chunkEnd: Address): Address;

  /** Every block on the list, in the order that the policy keeps. */
  blocks(): Generator<Block>;
}
