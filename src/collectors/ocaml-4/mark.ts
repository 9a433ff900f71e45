/**
 * Marking: find every block that was reachable when the cycle started, and make its header black.
 *
 * A block that has been found but not fully scanned is what textbooks call grey. No header says so.
 * It is either still white and waiting in a short queue, or already black and on the mark stack.
 * The invariant: every white block that was reachable at the start is still reachable from a grey
 * one. The write barrier keeps it true while the program runs between slices.
 *
 * The queue is there for the processor's cache: the real marker asks for a block's memory when it
 * finds it and reads the header some dozens of blocks later, when that memory has arrived. Here it
 * saves no time, but it decides the order of marking, and with it how far each slice gets.
 *
 * The rules:
 *
 * - Scanning a field puts its pointer in the queue, whatever the colour of the block there. A block
 *   turns black, and is scanned, when its pointer comes out.
 * - A scan is put off, on the stack, when the slice cannot pay for the next field or the queue has
 *   no room for its pointer.
 * - The queue's surplus over `QUEUE_LEAD` comes before the stack, and the stack before the rest of
 *   the queue. Once begun on, that rest keeps its turn until a scan is put off.
 * - The queue is empty between slices. Headers are paid for even on credit, so `work` can end below
 *   zero.
 * - A root, or a value that a barrier saves, bypasses the queue. It turns black at once and goes on
 *   the stack, less any fields at its start that a glance shows to lead nowhere.
 */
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
import { skipToLead } from './mark-leads';
import { MarkOverflow } from './mark-overflow';
import { MarkQueue } from '../common/mark-queue';
import { MarkStack } from './mark-stack';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<
  Ocaml4Parts,
  | 'cycle'
  | 'ephemeronMarker'
  | 'isOld'
  | 'log'
  | 'major'
  | 'marker'
  | 'memory'
  | 'minor'
  | 'nakedPointers'
  | 'outside'
  | 'pointerCheck'
  | 'probe'
  | 'report'
  | 'roots'
  | 'scale'
>;

/** While the stack has work, this many pointers are left waiting in the queue. */
const QUEUE_LEAD = 64;
/** How many fields of a block are glanced at, in the hope of not having to push it. */
const GLANCE_FIELDS = 8;

const wordsBetween = (start: Slot, end: Slot): number => (end - start) >> 3;

export class Marker {
  /** What is left of this slice, in words: one for each header and each field. */
  work = 0;
  readonly stack: MarkStack;
  readonly overflow: MarkOverflow;
  /** The block whose fields are being scanned, or `NULL`. */
  scanning: Block = NULL;
  private readonly queue = new MarkQueue();
  private readonly memory: Memory;

  constructor(private readonly gc: Parts) {
    this.memory = gc.memory;
    this.stack = new MarkStack(gc);
    this.overflow = new MarkOverflow(gc);
  }

  /** The white blocks in the queue, next first. */
  queued(): Block[] {
    const { memory } = this;
    const blocks = new Set(this.queue.pointers().map((pointer) => memory.enclosing(pointer)));
    return [...blocks].filter((block) => memory.colourOf(block) === Colour.White);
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
    const block = this.gc.isOld(value) ? this.claim(value) : NULL;
    if (block === NULL) return false;
    this.gc.cycle.markedWords += this.memory.sizeOf(block) + 1;
    this.stackAfterGlance(block);
    return true;
  }

  /** The same, paid for by the slice. */
  darkenAsWork(value: Value): boolean {
    const block = this.gc.isOld(value) ? this.claim(value) : NULL;
    if (block !== NULL) this.work -= this.stackAfterGlance(block);
    return block !== NULL;
  }

  /** Marks until the slice's work is used up or nothing is grey. */
  drain(): void {
    const { queue } = this;
    while (queue.length > 0 || this.canResume) {
      if (queue.length > QUEUE_LEAD) this.followQueue(QUEUE_LEAD);
      else if (this.canResume) this.resumeNewest();
      else this.followQueue(0);
    }
  }

  private get canResume(): boolean {
    return this.work > 0 && this.stack.count > 0;
  }

  /** Until only so many pointers are left, or a scan is put off. */
  private followQueue(leftCount: number): void {
    const { memory, queue } = this;
    const isWatched = this.gc.probe !== null;
    while (queue.length > leftCount) {
      const block = this.claim(queue.take());
      if (block === NULL) continue;
      const sizeWords = memory.sizeOf(block);
      const rawWords = isScannable(memory.tagOf(block)) ? memory.firstValueField(block) : sizeWords;
      const start = fieldSlot(block, rawWords);
      const end = fieldSlot(block, sizeWords);
      this.work -= 1 + rawWords;
      if (!isWatched && this.cannotBePutOff(start, end)) this.scanAtOnce(start, end);
      else if (!this.scan(block, start, end)) return;
    }
  }

  private cannotBePutOff(start: Slot, end: Slot): boolean {
    const fieldCount = wordsBetween(start, end);
    const fits = fieldCount >= 0 && fieldCount <= this.work && fieldCount <= this.queue.room;
    return fits && end <= this.memory.bytes.length;
  }

  /** What `scan` comes to for most blocks: no limit can be met, and nobody is told. */
  private scanAtOnce(start: Slot, end: Slot): void {
    const { gc, memory, queue } = this;
    for (let slot = start; slot < end; slot += WORD_BYTES) {
      const value = memory.load(slot);
      if (gc.isOld(value)) queue.add(value);
    }
    this.work -= wordsBetween(start, end);
  }

  private resumeNewest(): void {
    const { block, next, end } = this.stack.pop();
    this.scan(block, next, end);
  }

  /** False if some of the fields are put off. */
  private scan(block: Block, start: Slot, end: Slot): boolean {
    const { gc } = this;
    // An address past 2 GB comes off the stack as a negative number.
    if (end >>> 0 > this.memory.bytes.length) {
      throw new Crash('The marker met a header with an impossible size: the heap is corrupt.');
    }
    const paidUpTo = this.work < wordsBetween(start, end) ? fieldSlot(start, this.work) : end;
    let reached = start;
    this.scanning = block;
    while (reached < paidUpTo && this.scanField(reached)) reached += WORD_BYTES;
    this.scanning = NULL;
    this.work -= wordsBetween(start, reached);

    if (reached < end) return this.putOff(block, reached, end);
    if (gc.probe !== null) gc.report(Ocaml4Event.MarkScanned, block);
    return true;
  }

  /** False if the queue has no room for its pointer. */
  private scanField(slot: Slot): boolean {
    const { gc, queue } = this;
    const value = this.memory.load(slot);
    const isOld = gc.isOld(value);
    if (isOld) {
      if (queue.room === 0) return false;
      queue.add(value);
    }
    if (gc.probe !== null) this.reportField(slot, value, isOld);
    return true;
  }

  private putOff(block: Block, next: Slot, end: Slot): false {
    this.stack.push(block, next, end);
    this.gc.report(Ocaml4Event.MarkPause, block, next);
    return false;
  }

  /** Blackens the whole block that a pointer leads to, and returns it. `NULL` if it was not white. */
  private claim(pointer: Value): Block {
    const { memory, gc } = this;
    if (gc.pointerCheck.watchesMarking) gc.pointerCheck.checkMark(pointer);
    const block = memory.enclosing(pointer);
    if (memory.colourOf(block) !== Colour.White) return NULL;
    memory.setColour(block, Colour.Black);
    gc.ephemeronMarker.markedSincePass = true;
    return block;
  }

  /** Returns the words that the glance deals with: the header too, if no field is left. */
  private stackAfterGlance(block: Block): number {
    const { memory, gc } = this;
    const end = fieldSlot(block, memory.sizeOf(block));
    if (!isScannable(memory.tagOf(block))) return memory.sizeOf(block) + 1;
    // With a page table, a closure's code pointers are told from values like any other address.
    const start = gc.nakedPointers ? block : fieldSlot(block, memory.firstValueField(block));
    const next = skipToLead(gc, start, Math.min(end, fieldSlot(block, GLANCE_FIELDS)));
    if (next !== end) this.stack.push(block, next, end);
    return wordsBetween(start, next) + Number(next === end);
  }

  private reportField(slot: Slot, value: Value, isOld: boolean): void {
    const { memory, gc } = this;
    const block = isOld ? memory.enclosing(value) : NULL;
    if (!isOld || memory.colourOf(block) !== Colour.White) this.reportIfOutside(value, slot);
    else if (gc.major.contains(block)) gc.report(Ocaml4Event.MarkFind, block, slot, this.scanning);
  }

  private reportIfOutside(value: Value, slot: Slot): void {
    const { outside } = this.gc;
    if (outside.slabs.length > 0 && isBlock(value) && outside.regionAt(value) !== undefined) {
      this.gc.report(Ocaml4Event.MarkOutside, value, slot);
    }
  }
}
