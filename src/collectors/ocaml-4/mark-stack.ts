import { Verbose } from '../../machine/log';
import type { Block, Slot } from '../../memory/value';
import { Ocaml4Event } from './events';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<Ocaml4Parts, 'log' | 'major' | 'marker' | 'report' | 'scale'>;

/** The size of an entry in the real runtime, which decides when the stack may grow. */
const ENTRY_WORDS = 2;
/** The stack may double while it is smaller than this fraction of the heap. */
const MAX_HEAP_FRACTION = 64;

/** A black block, whose fields from `next` up to `end` are still to be scanned. */
export interface MarkStackEntry {
  block: Block;
  next: Slot;
  end: Slot;
}

/** Black blocks whose fields have not all been scanned, each with the range that is left. */
export class MarkStack {
  count = 0;
  capacity = 0;
  /** For each entry, bottom first: the block, the next slot to scan, and the end of the block. */
  private entries = new Int32Array(0);

  constructor(private readonly gc: Parts) {}

  reset(): void {
    this.count = 0;
    this.capacity = this.gc.scale.markStackEntries;
    if (this.entries.length !== this.capacity * 3) this.entries = new Int32Array(this.capacity * 3);
  }

  /** After a compaction. */
  shrink(): void {
    this.reset();
    this.gc.log.message(Verbose.Tables, `Shrinking mark stack to ${this.kilobytes}k bytes\n`);
  }

  push(block: Block, next: Slot, end: Slot): void {
    if (this.count === this.capacity) this.makeRoom();
    const { entries } = this;
    const at = this.count++ * 3;
    entries[at] = block;
    entries[at + 1] = next;
    entries[at + 2] = end;
  }

  pop(): MarkStackEntry {
    const top = this.entryAt(0);
    this.count--;
    return top;
  }

  /** Depth 0 is the top, which is scanned next. */
  entryAt(depth: number): MarkStackEntry {
    const at = (this.count - 1 - depth) * 3;
    return { block: this.entries[at], next: this.entries[at + 1], end: this.entries[at + 2] };
  }

  /** From the top down. */
  blocks(): Block[] {
    return Array.from({ length: this.count }, (_, depth) => this.entryAt(depth).block);
  }

  private get kilobytes(): number {
    return Math.floor((this.capacity * ENTRY_WORDS * 8) / 1024);
  }

  private makeRoom(): void {
    const { entries, count, gc } = this;
    if (this.capacity * ENTRY_WORDS < Math.floor(gc.major.sizeWords / MAX_HEAP_FRACTION)) {
      this.capacity *= 2;
      this.entries = new Int32Array(this.capacity * 3);
      this.entries.set(entries);
      gc.log.message(Verbose.Tables, `Growing mark stack to ${this.kilobytes}k bytes\n`);
      return;
    }
    gc.log.message(Verbose.Tables, 'No room for growing mark stack. Pruning..\n');
    gc.log.message(Verbose.Tables, 'Mark stack overflow.\n');
    for (let depth = count - 1; depth >= 0; depth--) gc.marker.overflow.cover(this.entryAt(depth));
    this.count = 0;
    gc.report(Ocaml4Event.MarkOverflow, count);
  }
}
