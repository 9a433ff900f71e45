/**
 * The two kinds of memory that the major heap is made of, as plain data, and how to read them.
 *
 * A free slot has a header of zero, and its first field leads to the pool's next free slot. So at
 * any event a pool can be read slot by slot, with no other record.
 */
import type { Memory } from '../../../memory/memory';
import { WORD_BYTES, blockAt, type Address, type Block } from '../../../memory/value';
import { badLink, linkedFrom } from '../../common/free-links';
import type { SizeClass } from './size-classes';

/** The owner of a spare pool, and of what a domain has left behind. */
export const NO_OWNER = -1;

export const enum AreaState {
  /** It holds no garbage. */
  Swept,
  /** The colours have rotated since it was last swept, or it is being swept now. */
  Unswept,
  /** An empty pool that any domain may take for any size class. It is not counted in the heap. */
  Spare,
  /** A pool that compaction is emptying. A marked block in it is the husk of one that has moved. */
  Evacuating,
}

interface Stretch {
  readonly start: Address;
  readonly end: Address;
  /** A domain's id, or `NO_OWNER`. */
  owner: number;
  state: AreaState;
}

export interface Pool extends Stretch {
  readonly kind: 'pool';
  /** For a spare pool, the one that it had last. */
  sizeClass: SizeClass;
  /** The slot that the next block will get, or `NULL` if the pool is full. */
  nextFree: Block;
}

export interface LargeArea extends Stretch {
  readonly kind: 'large';
  readonly block: Block;
}

export type Area = Pool | LargeArea;

/** A slot is named as the block in it would be: by the address after its first word. */
export function firstSlotOf(pool: Pool): Block {
  return blockAt(pool.start + pool.sizeClass.leadWords * WORD_BYTES);
}

export function slotBytesOf(pool: Pool): number {
  return pool.sizeClass.slotWords * WORD_BYTES;
}

export function isFreeSlot(memory: Memory, slot: Block): boolean {
  return memory.headerOf(slot) === 0;
}

/** Every slot, free or not, lowest first. A block's padding is `slotWords - 1 - sizeOf(block)`. */
export function* slotsOf(pool: Pool): Generator<Block> {
  for (let slot = firstSlotOf(pool); slot < pool.end; slot += slotBytesOf(pool)) yield slot;
}

/** The free slots, in the order in which they will be used. */
export const freeSlotsOf = (memory: Memory, pool: Pool): Generator<Block> =>
  linkedFrom(memory, pool.nextFree);

/** Garbage that has not been swept is among them. */
export function* blocksOf(memory: Memory, area: Area): Generator<Block> {
  if (area.kind === 'large') yield area.block;
  else for (const slot of slotsOf(area)) if (!isFreeSlot(memory, slot)) yield slot;
}

/** The same with no generator, for a walk that the program waits for. */
export function forEachBlockOf(memory: Memory, area: Area, visit: (block: Block) => void): void {
  if (area.kind === 'large') return visit(area.block);
  const slotBytes = slotBytesOf(area);
  for (let slot = firstSlotOf(area); slot < area.end; slot += slotBytes) {
    if (memory.headerOf(slot) !== 0) visit(slot);
  }
}

/** The pool must have room. The caller sets the header. */
export function takeSlot(memory: Memory, pool: Pool): Block {
  const slot = pool.nextFree;
  if (memory.headerOf(slot) !== 0) badLink(slot);
  pool.nextFree = memory.load(slot);
  return slot;
}

/** Makes the slot the next to be used. */
export function freeSlot({ halves }: Memory, pool: Pool, slot: Block): void {
  const first = slot >> 2;
  halves[first - 2] = halves[first - 1] = halves[first + 1] = 0;
  halves[first] = pool.nextFree;
  pool.nextFree = slot;
}
