/**
 * Marking: find every block that was reachable when the colours rotated, and mark its header.
 *
 * A block that has been found but not fully scanned is what textbooks call grey. No header says so.
 * It is either still unmarked and waiting in a short queue, or marked and on some domain's mark
 * stack. The invariant: every unmarked block that was reachable at the start is still reachable from
 * a grey one. The write barrier keeps it true while the program runs between slices.
 *
 * The queue is there for the processor's cache: the real marker asks for a block's memory when it
 * finds it and reads the header some dozens of blocks later. The queue also decides the order of
 * marking, and with it how far each slice gets.
 *
 * The rules:
 *
 * - Scanning a field puts its pointer in the queue, unless that is to a young block. A block is
 *   marked, and scanned, when its pointer comes out. Each header and each field costs one word.
 * - A scan is put off, on the stack, when the slice cannot pay for the next field or the queue has
 *   no room for its pointer. In the second case that field is paid for twice.
 * - The queue's surplus over its lead comes before the stack. When the stack can give no more, the
 *   lead is given up, until a scan is put off with more than that many waiting.
 * - The queue is empty between slices. Headers are paid for even on credit.
 * - A root, or a value that a barrier saves, bypasses the queue and costs nothing. It goes on the
 *   stack, less any fields at its start that a glance shows to lead nowhere.
 * - A continuation's stacks are treated as roots, all at once, at the moment that it is marked.
 */
import { GcEvent, type EventNumber } from '../../machine/events';

import type { Nursery } from '../../machine/nursery';
import { EMPTY_CELL } from '../../memory/ephemeron';
import { Crash } from '../../machine/fail';
import type { Memory } from '../../memory/memory';
import {
  HeaderBits,
  NULL,
  Tag,
  WORD_BYTES,
  fieldSlot,
  isBlock,
  isScannable,
  type Address,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';

import { MarkQueue, Queue } from '../common/mark-queue';
import type { DomainState } from './domain-state';
import { StepBatch } from '../common/step-batch';
import { Ocaml5Event } from './events';
import type { Colours } from './heap/colours';
import { popRange, pushRange, takeCompressed } from './mark-stack';
import { checkOutsidePointer, reportIfOutside } from './outside-pointers';
import type { Ocaml5Parts } from './parts';
import { MAX_CAPTURE_DEPTH, visitRootsOf } from './roots';

/** How many fields of a block are glanced at, in the hope of not having to push it. */
const GLANCE_FIELDS = 8;

export class Marker {
  /** While the probe is told of a field, the block that has it. Otherwise `NULL`. */
  scanning: Block = NULL;
  /** What is left of the budget, in words. */
  work = 0;

  private readonly queue = new MarkQueue();
  private readonly steps: StepBatch;
  private captureDepth = 0;
  /** Marked continuations that lay too deep within others to have their stacks scanned at once. */
  private readonly deepContinuations: Block[] = [];
  private readonly memory: Memory;
  private readonly minor: Nursery;
  private readonly colours: Colours;

  constructor(private readonly gc: Ocaml5Parts) {
    this.memory = gc.memory;
    this.minor = gc.minor;
    this.colours = gc.colours;
    this.steps = new StepBatch(gc, Ocaml5Event.MarkScanned, Ocaml5Event.MarkFind);
  }

  /** The unmarked blocks in the queue, next first. */
  queued(): Block[] {
    const pointers = this.queue.pointers().filter((pointer) => this.isUnmarked(pointer));
    return [...new Set(pointers.map((pointer) => this.memory.enclosing(pointer)))];
  }

  /** Whether this is an old block that the cycle has not found. */
  isUnmarked(value: Value): boolean {
    const { memory } = this;
    if (!this.leadsOn(value) || value === EMPTY_CELL) return false;
    return memory.colourOf(memory.enclosing(value)) === this.colours.unmarked;
  }

  markRoots(domain: DomainState): void {
    const { gc, memory } = this;
    visitRootsOf(gc, domain, (slot, kind) => {
      const value = memory.load(slot);
      if (!this.darken(value, Ocaml5Event.MarkRoot, slot, kind)) reportIfOutside(gc, value, slot);
    });
    const { count, runs } = domain.markStack;
    this.setMarking(domain, count + runs.length > 0);
  }

  /**
   * Marks a block for the acting domain, outside the work of a slice. If it was unmarked, returns
   * true and reports the event, with the block as its first number.
   */
  darken(value: Value, event: EventNumber | null, b = 0, c = 0): boolean {
    const block = this.leadsOn(value) && value !== EMPTY_CELL ? this.claim(value) : NULL;
    if (block === NULL) return false;
    const { gc } = this;
    if (!gc.domains.acting.isMarking) this.setMarking(gc.domains.acting, true);
    this.stackAfterGlance(block);
    if (gc.probe !== null && event !== null) gc.report(event, block, b, c);
    if (this.memory.tagOf(block) === Tag.Continuation) this.markCaptured(block);
    return true;
  }

  /** The same for the value of a finaliser that has been queued. */
  revive(value: Block, finaliserId: number): void {
    if (this.darken(value, null)) this.gc.report(GcEvent.FinaliserRevive, finaliserId, value);
  }

  /** For the acting domain. Returns what is left of the budget: above 0 only if nothing is grey. */
  mark(budgetWords: number): number {
    const { gc } = this;
    const domain = gc.domains.acting;
    this.work = budgetWords;
    for (this.drain(domain); this.work > 0; this.drain(domain)) {
      if (domain.markStack.runs.length > 0) {
        this.expand(takeCompressed(domain.markStack));
        continue;
      }
      this.setMarking(domain, false);
      gc.ephemerons.callRound();
      gc.report(Ocaml5Event.MarkDone, domain.id);
      break;
    }
    return this.work;
  }

  /** While no domain has anything grey, the deletion barrier would find nothing to mark. */
  private setMarking(domain: DomainState, isMarking: boolean): void {
    const { domains, host } = this.gc;
    domain.isMarking = isMarking;
    host.barrier.markedColour = this.colours.marked;
    host.barrier.watchesOverwrites = domains.all.some((each) => each.isMarking);
  }

  private leadsOn(value: Value): boolean {
    return isBlock(value) && !this.minor.contains(value);
  }

  /**
   * Until the budget is used up, or the queue and the stack are empty. Each turn takes one grey
   * block, from the queue or the stack, and scans it. Nearly all of marking's time is spent here,
   * which is why it is one function.
   */
  private drain(domain: DomainState): void {
    const { gc, memory, minor, queue, steps, trustedFrom } = this;
    const { markStack } = domain;
    const { halves } = memory;
    const { ring } = queue;
    const { start: youngStart, end: youngEnd, hasOthers } = minor;
    const unmarked = this.colours.unmarked << HeaderBits.ColourShift;
    const marked = this.colours.marked << HeaderBits.ColourShift;
    const isWatched = gc.probe !== null;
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
        if (block < trustedFrom || block >> 2 >= halves.length) this.checkOutside(block);
        let header = halves[(block >> 2) - 2];
        if ((header & HeaderBits.Tag) === Tag.Infix) {
          block = memory.enclosing(block);
          header = memory.headerOf(block);
        }
        if ((header & HeaderBits.Colour) !== unmarked) continue;
        halves[(block >> 2) - 2] = (header & ~HeaderBits.Colour) | marked;
        const sizeWords = memory.sizeOf(block);
        const tag = header & HeaderBits.Tag;
        if (tag === Tag.Continuation) {
          work -= sizeWords;
          this.scanContinuation(block);
          continue;
        }
        let rawWords = tag < Tag.Abstract ? 0 : sizeWords;
        if (tag === Tag.Closure) rawWords = memory.firstValueField(block);
        work -= 1 + rawWords;
        slot = block + rawWords * WORD_BYTES;
        end = block + sizeWords * WORD_BYTES;
      } else if (work > 0 && markStack.count > 0) {
        ({ block, next: slot, end } = popRange(markStack));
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
      for (; slot < end && work > 0; slot += WORD_BYTES) {
        const value = halves[slot >> 2];
        work--;
        if ((value & 1) !== 0 || (value > youngStart && value < youngEnd)) continue;
        if (hasOthers && minor.contains(value)) continue;
        if (added - taken === Queue.Capacity) break;
        ring[added & Queue.Mask] = value;
        queue.added = ++added;
        if (isWatched) this.reportFound(value, slot);
      }
      if (isWatched) this.scanning = NULL;

      if (slot < end) {
        if (added - taken > Queue.Lead) lead = Queue.Lead;
        this.work = work;
        this.putOff(domain, block, slot, end);
      } else if (isWatched) {
        steps.visited(block, memory.sizeOf(block) + 1);
      }
    }
  }

  private failForSize(): never {
    this.steps.settle();
    throw new Crash('The marker met a header with an impossible size: the heap is corrupt.');
  }

  private putOff(domain: DomainState, block: Block, next: Slot, end: Slot): void {
    const { gc } = this;
    if (gc.probe !== null) this.steps.settle();
    pushRange(gc, domain, block, next, end);
    if (gc.probe !== null) gc.report(Ocaml5Event.MarkPause, block, next);
  }

  private checkOutside(pointer: Value): void {
    this.steps.settle();
    checkOutsidePointer(this.gc, pointer);
  }

  /** From this address to the end of memory, a pointer can only lead to one of our blocks. */
  private get trustedFrom(): Address {
    const { outside, space } = this.gc;
    return outside.slabs.length > 0 ? this.memory.bytes.length : space.start;
  }

  private scanContinuation(continuation: Block): void {
    this.steps.settle();
    this.gc.report(Ocaml5Event.MarkScanned, continuation);
    this.markCaptured(continuation);
  }

  private reportFound(value: Value, slot: Slot): void {
    const { gc } = this;
    if (gc.heap.contains(value)) {
      if (this.isUnmarked(value))
        this.steps.found(this.memory.enclosing(value), slot, this.scanning);
    } else if (gc.outside.slabs.length > 0) {
      this.steps.settle();
      reportIfOutside(gc, value, slot);
    }
  }

  /** A field from the compressed part of the stack bypasses the queue, and pays for its glance. */
  private expand(slot: Slot): void {
    const { memory } = this;
    const value = memory.load(slot);
    const block = this.leadsOn(value) ? this.claim(value) : NULL;
    if (block === NULL) return;
    this.work -= this.stackAfterGlance(block);
    this.gc.report(Ocaml5Event.MarkExpand, block, slot);
    if (memory.tagOf(block) === Tag.Continuation) this.markCaptured(block);
  }

  /** Marks the whole block that a pointer leads to, and returns it. `NULL` if it was not unmarked. */
  private claim(pointer: Value): Block {
    const { colours, gc, memory } = this;
    if (pointer < this.trustedFrom || pointer >= memory.bytes.length)
      checkOutsidePointer(gc, pointer);
    const block = memory.enclosing(pointer);
    if (memory.colourOf(block) !== colours.unmarked) return NULL;
    memory.setColour(block, colours.marked);
    return block;
  }

  /** Returns the words that the glance deals with: the header too, if no field is left. */
  private stackAfterGlance(block: Block): number {
    const { gc, memory } = this;
    const sizeWords = memory.sizeOf(block);
    const tag = memory.tagOf(block);
    if (!isScannable(tag) || tag === Tag.Continuation) return sizeWords;
    const first = memory.firstValueField(block);
    const glanced = Math.min(sizeWords, GLANCE_FIELDS);
    let next = first;
    while (next < glanced && !this.leadsOn(memory.field(block, next))) next++;
    if (next >= sizeWords) return sizeWords - first + 1;
    pushRange(gc, gc.domains.acting, block, fieldSlot(block, next), fieldSlot(block, sizeWords));
    return next - first;
  }

  private markCaptured(continuation: Block): void {
    const { deepContinuations, gc, memory } = this;
    if (this.captureDepth === MAX_CAPTURE_DEPTH) return void deepContinuations.push(continuation);
    const isOutermost = this.captureDepth++ === 0;
    for (let next = continuation; next !== NULL;) {
      const holder = next;
      gc.fibers.visitCaptured(holder, (slot) => {
        this.darken(memory.load(slot), Ocaml5Event.MarkCaptured, slot, holder);
      });
      next = isOutermost ? (deepContinuations.pop() ?? NULL) : NULL;
    }
    this.captureDepth--;
  }
}
