/**
 * Marking: find every block that was reachable when the cycle started, and make its header black.
 *
 * A block that has been found but not fully scanned is what textbooks call grey. No header says so.
 * It is either still white and waiting in a short queue, or already black and on the mark stack.
 * The invariant: every white block that was reachable at the start is still reachable from a grey
 * one. The write barrier keeps it true while the program runs between slices.
 *
 * The queue is there for the processor's cache: the real marker asks for a block's memory when it
 * finds it and reads the header some dozens of blocks later, when that memory has arrived. The
 * queue also decides the order of marking, and with it how far each slice gets.
 *
 * The rules:
 *
 * - Scanning a field puts its pointer in the queue, whatever the colour of the block there. A block
 *   turns black, and is scanned, when its pointer comes out.
 * - A scan is put off, on the stack, when the slice cannot pay for the next field or the queue has
 *   no room for its pointer.
 * - The queue's surplus over `Queue.Lead` comes before the stack, and the stack before the rest of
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
  HeaderBits,
  NULL,
  Tag,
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
import { MarkQueue, Queue } from '../common/mark-queue';

import { StepBatch } from '../common/step-batch';
import { MarkStack } from './mark-stack';
import { Page } from './page-table';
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

/** How many fields of a block are glanced at, in the hope of not having to push it. */
const GLANCE_FIELDS = 8;

function wordsBetween(start: Slot, end: Slot): number {
  return (end - start) >> 3;
}

export class Marker {
  /** What is left of this slice, in words: one for each header and each field. */
  work = 0;
  readonly stack: MarkStack;
  readonly overflow: MarkOverflow;
  /** While the probe is told of a field, the block that has it. Otherwise `NULL`. */
  scanning: Block = NULL;
  private readonly queue = new MarkQueue();
  private readonly steps: StepBatch;
  private readonly memory: Memory;

  constructor(private readonly gc: Parts) {
    this.memory = gc.memory;
    this.steps = new StepBatch(gc, Ocaml4Event.MarkScanned, Ocaml4Event.MarkFind);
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

  /**
   * Marks until the slice's work is used up or nothing is grey. Each turn takes one grey block, from
   * the queue or the stack, and scans it. Nearly all of marking's time is spent here, which is why
   * it is one function.
   */
  drain(): void {
    if (this.stack.count === 0) return;
    const { gc, memory, queue, stack, steps } = this;
    const { ephemeronMarker, minor, nakedPointers } = gc;
    const { pages, shift } = gc.major.pageTable;
    const { halves } = memory;
    const { ring } = queue;
    const { watchesMarking } = gc.pointerCheck;
    const isWatched = gc.probe !== null;
    const watchesOutside = isWatched && gc.outside.slabs.length > 0;
    let { work } = this;
    let added = (queue.added = 0);
    let taken = (queue.taken = 0);
    let lead: number = Queue.Lead;
    for (;;) {
      let block: Block, slot: Slot, end: Slot;
      if (added - taken > lead) {
        if (taken % Queue.Batch === 0) queue.fetchAhead(halves);
        block = ring[taken & Queue.Mask];
        queue.taken = ++taken;
        if (watchesMarking) this.checkPointer(block);
        let header = halves[(block >> 2) - 2];
        if ((header & HeaderBits.Tag) === Tag.Infix) {
          block = memory.enclosing(block);
          header = memory.headerOf(block);
        }
        if ((header & HeaderBits.Colour) !== Colour.White << HeaderBits.ColourShift) continue;
        halves[(block >> 2) - 2] = header | (Colour.Black << HeaderBits.ColourShift);
        ephemeronMarker.markedSincePass = true;
        const sizeWords = memory.sizeOf(block);
        const tag = header & HeaderBits.Tag;
        let rawWords = tag < Tag.Abstract ? 0 : sizeWords;
        if (tag === Tag.Closure) rawWords = memory.firstValueField(block);
        work -= 1 + rawWords;
        slot = block + rawWords * WORD_BYTES;
        end = block + sizeWords * WORD_BYTES;
      } else if (work > 0 && stack.count > 0) {
        ({ block, next: slot, end } = stack.pop());
      } else if (added > taken) {
        lead = 0;
        continue;
      } else {
        this.work = work;
        return steps.settle();
      }

      // An address past 2 GB comes off the stack as a negative number.
      if (end >>> 2 > halves.length) this.failForSize();
      if (isWatched) this.scanning = block;
      for (; slot < end && work > 0; slot += WORD_BYTES, work--) {
        const value = halves[slot >> 2];
        // This is `gc.isOld`, with the page table already in hand.
        const page = value >> shift;
        const isOld =
          (value & 1) === 0 &&
          (nakedPointers
            ? page >= 0 && page < pages.length && pages[page] === Page.InHeap
            : !minor.contains(value));
        if (isOld) {
          if (added - taken === Queue.Capacity) break;
          ring[added & Queue.Mask] = value;
          queue.added = ++added;
        }
        if (isWatched && (isOld || watchesOutside)) this.reportField(slot, value, isOld);
      }
      if (isWatched) this.scanning = NULL;

      if (slot < end) {
        lead = Queue.Lead;
        this.work = work;
        this.putOff(block, slot, end);
      } else if (isWatched) {
        steps.visited(block, memory.sizeOf(block) + 1);
      }
    }
  }

  private failForSize(): never {
    this.steps.settle();
    throw new Crash('The marker met a header with an impossible size: the heap is corrupt.');
  }

  private putOff(block: Block, next: Slot, end: Slot): void {
    const { gc } = this;
    if (gc.probe !== null) this.steps.settle();
    this.stack.push(block, next, end);
    if (gc.probe !== null) gc.report(Ocaml4Event.MarkPause, block, next);
  }

  private checkPointer(pointer: Value): void {
    this.steps.settle();
    this.gc.pointerCheck.checkMark(pointer);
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
    if (!isOld || memory.colourOf(block) !== Colour.White) return this.reportIfOutside(value, slot);
    // With a page table, `isOld` has already looked.
    const isInHeap = (gc.nakedPointers && block === value) || gc.major.contains(block);
    if (isInHeap) this.steps.found(block, slot, this.scanning);
  }

  private reportIfOutside(value: Value, slot: Slot): void {
    const { outside } = this.gc;
    if (outside.slabs.length > 0 && isBlock(value) && outside.regionAt(value) !== undefined) {
      this.steps.settle();
      this.gc.report(Ocaml4Event.MarkOutside, value, slot);
    }
  }
}
