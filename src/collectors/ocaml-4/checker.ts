/**
 * A second opinion on the heap. It shares no traversal with the collector: it walks memory from
 * block to block, traces from the roots with a plain set, and compares what it finds with what the
 * colours, the free list and the remembered set claim.
 */
import { Crash } from '../../machine/fail';
import { Fixed } from '../../memory/layout';
import {
  Colour,
  NULL,
  Tag,
  WORD_BYTES,
  blockAt,
  fieldSlot,
  isBlock,
  isScannable,
  type Address,
  type Block,
  type Slot,
} from '../../memory/value';
import { Phase } from './events';
import type { Ocaml4Parts } from './parts';

const hex = (address: Address): string => `0x${address.toString(16)}`;

function expect(condition: boolean, problem: string, address: Address): void {
  if (!condition) throw new Crash(`Heap check failed: ${problem}, at ${hex(address)}.`);
}

/** Throws `Crash` at the first thing that is wrong. Not for the middle of a collection. */
export function checkHeap(gc: Ocaml4Parts): void {
  const { blocks, free } = walkHeaps(gc);
  checkFreeList(gc, blocks, free);
  checkReachable(gc, blocks);
}

/** Whether the sweeper has yet to come to this old block in the current cycle. */
function isUnswept(gc: Ocaml4Parts, block: Block): boolean {
  const { phase } = gc.cycle;
  return phase === Phase.Sweep ? block > gc.sweeper.cursor : phase !== Phase.Idle;
}

function walkHeaps(gc: Ocaml4Parts): { blocks: Set<Block>; free: Set<Block> } {
  const { major, memory, minor } = gc;
  const blocks = new Set<Block>();
  const free = new Set<Block>();
  let heapWords = 0;
  for (const { start, end } of major.chunks) {
    let block = blockAt(start);
    for (; block <= end; block = memory.nextInMemory(block)) {
      const colour = memory.colourOf(block);
      expect(memory.sizeOf(block) >= 0 && (colour as number) !== 1, 'a bad header', block);
      expect(colour !== Colour.Black || isUnswept(gc, block), 'black after the sweep', block);
      (colour === Colour.Blue ? free : blocks).add(block);
    }
    expect(block === blockAt(end), 'the last block overruns its chunk', start);
    heapWords += (end - start) / WORD_BYTES;
  }
  expect(heapWords === major.sizeWords, 'the chunks do not add up to the heap', NULL);
  for (let block = blockAt(minor.pointer); block < minor.end; block = memory.nextInMemory(block)) {
    blocks.add(block);
  }
  return { blocks, free };
}

/** Also takes best-fit's white remnants out of `blocks`. */
function checkFreeList(gc: Ocaml4Parts, blocks: Set<Block>, free: Set<Block>): void {
  let words = 0;
  for (const block of gc.major.freeList.blocks()) {
    expect(free.delete(block) || blocks.delete(block), 'the free list holds no block', block);
    expect(gc.memory.colourOf(block) !== Colour.Black, 'a black block is free', block);
    words += gc.memory.sizeOf(block) + 1;
  }
  for (const block of free) expect(false, 'a blue block is on no list', block);
  expect(words === gc.major.freeWords, 'the free list has lost count', NULL);
}

function checkReachable(gc: Ocaml4Parts, blocks: Set<Block>): void {
  const { major, memory, minor } = gc;
  const { rememberedSet } = gc.youngTables;
  const remembered = new Set(rememberedSet.entries.slice(0, rememberedSet.count));
  const markingIsOver = gc.cycle.phase === Phase.Clean || gc.cycle.phase === Phase.Sweep;
  const reached = new Set<Block>();

  const follow = (slot: Slot): void => {
    const pointer = memory.load(slot);
    if (!isBlock(pointer) || !(major.contains(pointer) || minor.contains(pointer))) return;
    if (gc.outside.recycled.has(pointer)) return;
    const block = memory.enclosing(pointer);
    expect(blocks.has(block), 'a pointer leads to no live block', slot);
    if (minor.contains(block)) {
      const isOldField = major.contains(slot) || gc.staticArea.contains(slot);
      expect(!isOldField || remembered.has(slot), 'an old field is not remembered', slot);
    } else if (markingIsOver && isUnswept(gc, block)) {
      expect(memory.colourOf(block) === Colour.Black, 'a reachable block is unmarked', block);
    }
    reached.add(block);
  };

  gc.roots.visitAll(follow);
  // Iterating over a Set also visits what is added on the way.
  for (const block of reached) {
    const tag = memory.tagOf(block);
    expect(tag !== Tag.Infix, 'an infix header outside a closure', block);
    if (!isScannable(tag)) continue;
    for (let i = memory.firstValueField(block); i < memory.sizeOf(block); i++) {
      follow(fieldSlot(block, i));
    }
  }

  for (const ephemeron of gc.ephemerons.all()) {
    expect(blocks.has(ephemeron), 'a freed ephemeron is still listed', ephemeron);
    if (!reached.has(ephemeron)) continue;
    for (let i = 1; i < memory.sizeOf(ephemeron); i++) {
      const cell = memory.field(ephemeron, i);
      if (cell === Fixed.EmptyCell || !isBlock(cell)) continue;
      if (!major.contains(cell) && !minor.contains(cell)) continue;
      expect(blocks.has(memory.enclosing(cell)), 'a weak cell dangles', fieldSlot(ephemeron, i));
    }
  }
}
