import { NULL, Tag, WORD_BYTES, type Block, type Slot } from '../../memory/value';
import { BlockMap, IntList } from './block-map';
import type { HeapReader } from './reader';

/** One pointer of a path: `slot` is a field of the block before or a word of its stacks, or for the first, the root. */
export interface Link {
  block: Block;
  slot: Slot;
}

export interface ReachOptions {
  /** The fields that `isCut` picks, among those that point to `target`, are taken to be empty. */
  cut?: { target: Block; isCut: (holder: Block, slot: Slot) => boolean };
  /** Only blocks that pass are entered. */
  admits?: (block: Block) => boolean;
}

const NO_PARENT = -1;

/**
 * A breadth-first search of the heap, which leaves the collector's mark bits alone. It can be given
 * more roots after each `spread`, so that a block is put down to the first kind of root to reach it.
 */
export class Reach {
  private readonly blocks = new IntList();
  private readonly parents = new IntList();
  private readonly slots = new IntList();
  /** Counts from 1. */
  private readonly positions = new BlockMap();
  private scanned = 0;
  /** Ephemerons that have been reached, under a key of theirs that has not. */
  private readonly waiting = new Map<Block, Block[]>();

  constructor(
    private readonly heap: HeapReader,
    private readonly options: ReachOptions = {},
  ) {}

  /** In the order in which they were found. */
  get found(): Int32Array {
    return this.blocks.items.subarray(0, this.blocks.length);
  }

  get size(): number {
    return this.blocks.length;
  }

  at(index: number): Block {
    return this.blocks.items[index];
  }

  has(block: Block): boolean {
    return this.positions.get(block) !== 0;
  }

  add(block: Block, slot: Slot = NULL, parent = NO_PARENT): this {
    if (block === NULL || this.has(block) || this.options.admits?.(block) === false) return this;
    this.blocks.push(block);
    this.parents.push(parent);
    this.slots.push(slot);
    this.positions.set(block, this.blocks.length);
    return this;
  }

  spread(): this {
    const { heap, waiting } = this;
    const { memory } = heap;
    const { cut } = this.options;
    for (; this.scanned < this.blocks.length; this.scanned++) {
      const block = this.blocks.items[this.scanned];
      if (waiting.size > 0) this.wake(block);
      if (heap.isContinuation(block)) {
        heap.forEachSuspended(block, (slot) => this.add(heap.targetOf(slot), slot, this.scanned));
      } else if (heap.isScanned(block)) {
        const end = block + memory.sizeOf(block) * WORD_BYTES;
        const start = block + memory.firstValueField(block) * WORD_BYTES;
        for (let slot = start; slot < end; slot += WORD_BYTES) {
          const target = heap.targetOf(slot);
          if (target !== cut?.target || !cut.isCut(block, slot))
            this.add(target, slot, this.scanned);
        }
      } else if (memory.tagOf(block) === Tag.Abstract && heap.isEphemeron(block)) {
        this.tryEphemeron(block);
      }
    }
    return this;
  }

  /** From the root to the block. Empty if it has not been reached. */
  pathTo(block: Block): Link[] {
    const path: Link[] = [];
    for (let at = this.positions.get(block) - 1; at !== NO_PARENT; at = this.parents.items[at]) {
      path.push({ block: this.blocks.items[at], slot: this.slots.items[at] });
    }
    return path.reverse();
  }

  private wake(key: Block): void {
    const ephemerons = this.waiting.get(key) ?? [];
    this.waiting.delete(key);
    for (const ephemeron of ephemerons) this.tryEphemeron(ephemeron);
  }

  private tryEphemeron(ephemeron: Block): void {
    const { heap } = this;
    const slot = heap.dataSlotOf(ephemeron);
    const data = heap.targetOf(slot);
    if (data === NULL) return;
    const missing = heap.keysOf(ephemeron).find((key) => heap.isCollectable(key) && !this.has(key));
    if (missing === undefined) this.add(data, slot, this.positions.get(ephemeron) - 1);
    else if (this.waiting.has(missing)) this.waiting.get(missing)!.push(ephemeron);
    else this.waiting.set(missing, [ephemeron]);
  }
}
