import {
  Colour,
  NULL,
  WORD_BYTES,
  blockAt,
  isBlock,
  type Address,
  type Block,
  type Slot,
} from '../memory/value';
import type { Core } from './core';
import { RootKind } from './events';
import { Crash } from './fail';
import type { RootVisitor } from './roots';

type Parts = Pick<Core, 'collector' | 'fibers' | 'memory' | 'roots' | 'space'>;

/**
 * At classroom scale, the home of the library's data and the program's constants.
 *
 * Some 5,000 words are live before a program's first line, and would drown a heap of 200. So the
 * library starts up at real scale, and what is then reachable moves here. This is what native code
 * does with its static data: the headers are black, nothing here is ever freed or moved, and since
 * the program may store into these blocks, their fields are roots.
 */
export class StaticArea {
  start: Address = 0;
  end: Address = 0;

  constructor(private readonly rt: Parts) {}

  get sizeWords(): number {
    return (this.end - this.start) / WORD_BYTES;
  }

  contains(address: Address): boolean {
    return address > this.start && address < this.end;
  }

  /** Visits the fields that point into either heap. */
  visitRoots(visit: RootVisitor): void {
    const { memory } = this.rt;
    for (let block = blockAt(this.start); block < this.end; block = memory.nextInMemory(block)) {
      this.visitHeapPointers(block, (slot) => visit(slot, RootKind.Static));
    }
  }

  /** Moves here everything that the roots reach. The heaps are left holding nothing of use. */
  absorbLiveData(): void {
    const { memory, roots, space } = this.rt;
    const offsets = new Map<Block, number>();
    let sizeBytes = 0;
    const find = (slot: Slot): void => {
      if (!this.pointsIntoHeap(slot)) return;
      const block = memory.enclosing(memory.load(slot));
      if (offsets.has(block)) return;
      offsets.set(block, sizeBytes + WORD_BYTES);
      sizeBytes += (memory.sizeOf(block) + 1) * WORD_BYTES;
    };
    roots.visitAll(find);
    // Iterating over a Map also visits the entries added on the way.
    for (const block of offsets.keys()) this.visitHeapPointers(block, find);

    const start = space.malloc(sizeBytes);
    if (start === NULL) throw new Crash("There is not enough memory for the program's constants.");
    const redirect = (slot: Slot): void => {
      if (!this.pointsIntoHeap(slot)) return;
      const pointer = memory.load(slot);
      const block = memory.enclosing(pointer);
      memory.store(slot, start + offsets.get(block)! + (pointer - block));
    };
    for (const [block, offset] of offsets) {
      const copy = start + offset;
      memory.setHeader(copy, memory.sizeOf(block), Colour.Black, memory.tagOf(block));
      memory.copyWords(copy, block, memory.sizeOf(block));
      this.visitHeapPointers(copy, redirect);
    }
    roots.visitAll(redirect);
    this.rt.fibers.settle(
      (block) => (offsets.has(block) ? start + offsets.get(block)! : NULL),
      false,
    );
    this.start = start;
    this.end = start + sizeBytes;
  }

  private visitHeapPointers(block: Block, visit: (slot: Slot) => void): void {
    this.rt.fibers.visitContents(block, (slot) => {
      if (this.pointsIntoHeap(slot)) visit(slot);
    });
  }

  private pointsIntoHeap(slot: Slot): boolean {
    const { collector, memory } = this.rt;
    const value = memory.load(slot);
    return isBlock(value) && collector.contains(value);
  }
}
