import {
  NULL,
  Tag,
  WORD_BYTES,
  blockAt,
  fieldSlot,
  headerSlot,
  type Address,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import type { CollectorHost } from '../common/host';
import type { Trace } from '../textbook/after-trace';
import { firstTracedField } from '../textbook/fields';
import { CopyingEvent } from './events';
import type { Halves } from './halves';

/**
 * Cheney's algorithm: copy what is alive from one space to another, with no stack and no marks.
 *
 * The blocks that the roots point to are copied first. Then a scan pointer runs over the copies,
 * and whatever their fields point to is copied in turn, at the free pointer. So the copies between
 * the two pointers are the work list, it is a queue, and the order is breadth-first. When the scan
 * pointer catches up with the free pointer, all that is alive has been copied.
 *
 * A block that has been copied leaves a zero header, and the copy's address in its first field.
 */
export class Cheney implements Trace {
  /** The header of the first copy whose fields may still point into from-space, and its chunk. */
  scan: Address = 0;
  scanChunk = 0;
  /** How many copies lie between the two pointers. */
  queueLength = 0;

  constructor(
    private readonly host: Pick<CollectorHost, 'fibers' | 'memory' | 'probe' | 'report' | 'roots'>,
    private readonly halves: Halves,
  ) {}

  begin(): void {
    this.scanChunk = 0;
    this.scan = this.halves.to.chunks[0].start;
  }

  copyRoots(): void {
    this.host.roots.visitAll((slot) => this.keep(slot));
  }

  isForwarded(block: Block): boolean {
    const { memory } = this.host;
    // The low half is zero too in the header of an array of 2^22 fields.
    return memory.load(headerSlot(block)) === 0 && memory.sizeOf(block) === 0;
  }

  reached(value: Value): Value {
    if (!this.halves.from.holds(value)) return value;
    const { memory } = this.host;
    const block = memory.enclosing(value);
    return this.isForwarded(block) ? memory.load(block) + (value - block) : NULL;
  }

  /** If the slot points into from-space, makes it point to a copy. */
  keep(slot: Slot): void {
    const { host } = this;
    const { memory } = host;
    const pointer = memory.load(slot);
    if (!this.halves.from.holds(pointer)) return;
    const block = memory.enclosing(pointer);
    const isNew = !this.isForwarded(block);
    const copy = isNew ? this.copy(block) : memory.load(block);
    memory.store(slot, copy + (pointer - block));
    if (host.probe === null) return;
    if (isNew) host.report(CopyingEvent.Copy, block, copy, slot);
    else host.report(CopyingEvent.Forward, slot, block, copy);
  }

  drain(): void {
    const { host } = this;
    const { memory } = host;
    const to = this.halves.to;
    while (this.scan !== to.pointer) {
      if (this.scan === to.chunks[this.scanChunk].fill) {
        this.scan = to.chunks[++this.scanChunk].start;
        continue;
      }
      const copy = blockAt(this.scan);
      const end = fieldSlot(copy, memory.sizeOf(copy));
      for (
        let slot = fieldSlot(copy, firstTracedField(memory, copy));
        slot < end;
        slot += WORD_BYTES
      )
        this.keep(slot);
      if (memory.tagOf(copy) === Tag.Continuation) this.scanStacks(copy);
      this.scan = end;
      this.queueLength--;
      if (host.probe !== null) host.report(CopyingEvent.Scanned, copy);
    }
  }

  /** They stay where they are, outside the heap. */
  private scanStacks(continuation: Block): void {
    this.host.fibers.visitCaptured(continuation, (slot) => this.keep(slot));
  }

  private copy(block: Block): Block {
    const { memory } = this.host;
    const sizeWords = memory.sizeOf(block);
    const copy = this.halves.takeForCopy(sizeWords);
    memory.copyWords(headerSlot(copy), headerSlot(block), sizeWords + 1);
    memory.store(headerSlot(block), 0);
    memory.store(block, copy);
    this.queueLength++;
    return copy;
  }
}
