import { Crash } from '../../machine/fail';
import type { Memory } from '../../memory/memory';
import {
  Colour,
  NULL,
  WORD_BYTES,
  fieldSlot,
  isBlock,
  isScannable,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import { Ocaml4Event } from './events';
import { MarkOverflow } from './mark-overflow';
import { MarkStack } from './mark-stack';
import type { Ocaml4Parts } from './parts';

const QUEUE_CAPACITY = 256;
/** While the stack has work, this many blocks are left waiting in the queue. */
const QUEUE_LEAD = 64;
/** How many fields of a block are glanced at, in the hope of not having to push it. */
const GLANCE_FIELDS = 8;

/**
 * Marking: find every block that was reachable when the cycle started, and make its header black.
 *
 * A block that has been found but not fully scanned is what textbooks call grey. No header says so.
 * It is either still white and waiting in a short queue, or already black and on the mark stack.
 * The queue is there for the processor's cache: the real marker asks for a block's memory when it
 * finds it and reads the header some dozens of blocks later, when that memory has arrived. Here it
 * saves no time, but it decides the order of marking, and with it the work that each slice gets
 * through.
 *
 * The invariant: every white block that was reachable at the start is still reachable from a grey
 * one. The write barrier keeps it true while the program runs between slices.
 */
export class Marker {
  /** What is left of this slice, in words: one for each header and each field. */
  work = 0;
  readonly stack: MarkStack;
  readonly overflow: MarkOverflow;
  /** The block whose fields are being scanned, or `NULL`. */
  scanning: Block = NULL;
  /** A ring, empty between slices. A block can be in it twice, or be black already. */
  private readonly queue = new Int32Array(QUEUE_CAPACITY);
  private queueHead = 0;
  private queueLength = 0;
  private readonly memory: Memory;

  constructor(private readonly gc: Ocaml4Parts) {
    this.memory = gc.memory;
    this.stack = new MarkStack(gc);
    this.overflow = new MarkOverflow(gc);
  }

  /** The white blocks in the queue, next first. */
  queued(): Block[] {
    const blocks = new Set<Block>();
    for (let i = 0; i < this.queueLength; i++) {
      const block = this.memory.enclosing(this.queue[(this.queueHead + i) % QUEUE_CAPACITY]);
      if (this.memory.colourOf(block) === Colour.White) blocks.add(block);
    }
    return [...blocks];
  }

  markRoots(): void {
    const { memory, gc } = this;
    gc.roots.visitAll((slot, kind) => {
      const value = memory.load(slot);
      if (this.darken(value)) gc.report(Ocaml4Event.MarkRoot, memory.enclosing(value), slot, kind);
      else if (gc.probe !== null) this.reportIfOutside(value, slot);
    });
  }

  /** Marks a block outside the work of a slice. True if it was white. */
  darken(value: Value): boolean {
    const block = this.blacken(value);
    if (block === NULL) return false;
    this.gc.cycle.markedWords += this.memory.sizeOf(block) + 1;
    this.pushFields(block);
    return true;
  }

  /** The same, paid for by the slice. */
  darkenAsWork(value: Value): boolean {
    const block = this.blacken(value);
    if (block !== NULL) this.work -= this.pushFields(block);
    return block !== NULL;
  }

  /** Marks until the slice's work is used up or nothing is grey. */
  drain(): void {
    const { memory, queue, gc, stack } = this;
    let lead = QUEUE_LEAD;
    for (;;) {
      let block: Block;
      let next: Slot;
      let end: Slot;
      if (this.queueLength > lead) {
        block = this.blackenOld(queue[this.queueHead]);
        this.queueHead = (this.queueHead + 1) & (QUEUE_CAPACITY - 1);
        this.queueLength--;
        if (block === NULL) continue;
        const sizeWords = memory.sizeOf(block);
        const scannable = isScannable(memory.tagOf(block));
        const rawWords = scannable ? memory.firstValueField(block) : sizeWords;
        this.work -= 1 + rawWords;
        next = fieldSlot(block, rawWords);
        end = fieldSlot(block, sizeWords);
      } else if (this.work > 0 && stack.count > 0) {
        const at = --stack.count * 3;
        block = stack.entries[at];
        next = stack.entries[at + 1];
        end = stack.entries[at + 2];
      } else if (lead > 0) {
        lead = 0;
        continue;
      } else {
        return;
      }

      next = this.scan(block, next, end);
      if (next < end) {
        stack.push(block, next, end);
        lead = QUEUE_LEAD;
        if (gc.probe !== null) gc.report(Ocaml4Event.MarkPause, block, next);
      } else if (gc.probe !== null) {
        gc.report(Ocaml4Event.MarkScanned, block);
      }
    }
  }

  /** Queues what the fields point to, for as long as work and room last. Returns where it got. */
  private scan(block: Block, start: Slot, end: Slot): Slot {
    const { memory, queue, gc } = this;
    // An address past 2 GB comes off the stack as a negative number.
    if (end >>> 0 > memory.bytes.length) {
      throw new Crash('The marker met a header with an impossible size: the heap is corrupt.');
    }
    const affordable = this.work < (end - start) >> 3 ? start + this.work * WORD_BYTES : end;
    let slot = start;
    this.scanning = block;
    for (; slot < affordable; slot += WORD_BYTES) {
      const value = memory.load(slot);
      if (gc.isOld(value)) {
        if (this.queueLength === QUEUE_CAPACITY) break;
        if (gc.probe !== null) this.enqueueAndReport(value, slot);
        else queue[(this.queueHead + this.queueLength++) & (QUEUE_CAPACITY - 1)] = value;
      } else if (gc.probe !== null) {
        this.reportIfOutside(value, slot);
      }
    }
    this.scanning = NULL;
    this.work -= (slot - start) >> 3;
    return slot;
  }

  private enqueueAndReport(value: Value, slot: Slot): void {
    const { memory, gc } = this;
    this.queue[(this.queueHead + this.queueLength++) & (QUEUE_CAPACITY - 1)] = value;
    const block = memory.enclosing(value);
    if (memory.colourOf(block) !== Colour.White) this.reportIfOutside(value, slot);
    else if (gc.major.contains(block)) gc.report(Ocaml4Event.MarkFind, block, slot, this.scanning);
  }

  private reportIfOutside(value: Value, slot: Slot): void {
    const { outside } = this.gc;
    if (outside.slabs.length > 0 && isBlock(value) && outside.regionAt(value) !== undefined) {
      this.gc.report(Ocaml4Event.MarkOutside, value, slot);
    }
  }

  private blacken(value: Value): Block {
    return this.gc.isOld(value) ? this.blackenOld(value) : NULL;
  }

  /** Returns the whole block if it was white, and otherwise `NULL`. */
  private blackenOld(pointer: Value): Block {
    const { memory, gc } = this;
    if (gc.pointerCheck.watchesMarking) gc.pointerCheck.checkMark(pointer);
    const block = memory.enclosing(pointer);
    if (memory.colourOf(block) !== Colour.White) return NULL;
    memory.setColour(block, Colour.Black);
    gc.ephemerons.markedSincePass = true;
    return block;
  }

  /** Pushes a block unless a glance shows no pointer to follow. Returns the words that saves. */
  private pushFields(block: Block): number {
    const { memory, gc } = this;
    const sizeWords = memory.sizeOf(block);
    if (!isScannable(memory.tagOf(block))) return sizeWords + 1;
    // With a page table, a closure's code pointers are told from values like any other address.
    const first = gc.nakedPointers ? 0 : memory.firstValueField(block);
    let index = first;
    for (; index < sizeWords && index < GLANCE_FIELDS; index++) {
      const value = memory.field(block, index);
      if (isBlock(value) && !gc.minor.contains(value)) break;
    }
    if (index === sizeWords) return sizeWords - first + 1;
    this.stack.push(block, fieldSlot(block, index), fieldSlot(block, sizeWords));
    return index - first;
  }
}
