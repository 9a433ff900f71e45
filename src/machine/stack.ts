import { NULL, WORD_BYTES, type Address, type Slot, type Value } from '../memory/value';
import { unsigned } from './control';
import type { Core } from './core';
import { GcEvent, STACK_FULL } from './events';
import { Predefined, outOfMemory, raiseConstant } from './fail';
import { Verbose } from './log';

type Parts = Pick<Core, 'control' | 'log' | 'memory' | 'release' | 'report' | 'space'>;

export const INITIAL_STACK_WORDS = 4096;
/** A function may use this much without asking. Those that need more say so first. */
const MARGIN_WORDS = { '4.14': 256, '5.3': 32 };
/** Below the real stack's extent: room for the frames that the runtime itself pushes. */
const SLACK_BYTES = 64 * WORD_BYTES;

/** Where a stack is, and how far it has got. */
export interface StackRegisters {
  start: Address;
  end: Address;
  pointer: Slot;
  trapPointer: Slot;
  floor: Slot;
}

/**
 * The stack that is running; `Fibers` has the others. It grows downwards, and moves to a larger home when it is nearly full, so
 * whatever must name a place in it across a call keeps a depth and not an address.
 *
 *     a call       | arguments | return address | caller's closure | extra arguments |
 *     a handler    | its address | distance to the one before | closure | extra arguments |
 */
export class Stack implements StackRegisters {
  start: Address = 0;
  end: Address = 0;
  /** The top. The engine keeps its own copy, and writes it here whenever it lets go. */
  pointer: Slot = 0;
  /** A call that finds the top below this grows the stack. */
  threshold: Address = 0;
  /** The innermost handler. */
  trapPointer: Slot = 0;
  /** Where the running callback's part begins. An exception does not unwind past this. */
  floor: Slot = 0;

  private readonly marginWords: number;

  constructor(private readonly rt: Parts) {
    this.marginWords = MARGIN_WORDS[rt.release];
  }

  get usedWords(): number {
    return this.depthOf(this.pointer) / WORD_BYTES;
  }

  depthOf(slot: Slot): number {
    return this.end - slot;
  }

  slotAt(depth: number): Slot {
    return this.end - depth;
  }

  create(): void {
    if (!this.moveTo(INITIAL_STACK_WORDS)) outOfMemory(this.rt);
  }

  /** The start of fresh memory for a stack, or `NULL`. */
  allocate(sizeWords: number): Address {
    const base = this.rt.space.malloc(SLACK_BYTES + sizeWords * WORD_BYTES);
    return base === NULL ? NULL : base + SLACK_BYTES;
  }

  free({ start, end }: StackRegisters): void {
    this.rt.space.free(start - SLACK_BYTES, SLACK_BYTES + end - start);
  }

  /** Runs on another stack, and leaves this one's registers in `old`. */
  exchange(old: StackRegisters, next: StackRegisters): void {
    copyRegisters(old, this);
    copyRegisters(this, next);
    this.threshold = next.start + this.marginWords * WORD_BYTES;
  }

  push(value: Value): Slot {
    this.pointer -= WORD_BYTES;
    this.rt.memory.store(this.pointer, value);
    return this.pointer;
  }

  pushWord(from: Slot): Slot {
    this.pointer -= WORD_BYTES;
    this.rt.memory.copyWord(this.pointer, from);
    return this.pointer;
  }

  drop(words: number): void {
    this.pointer += words * WORD_BYTES;
  }

  /** Makes sure of room for this many more words, or raises `Stack_overflow`. */
  reserve(words: number = this.marginWords): void {
    const rt = this.rt;
    if (this.pointer - words * WORD_BYTES >= this.start) return;
    let sizeWords = (this.end - this.start) / WORD_BYTES;
    do {
      if (sizeWords >= unsigned(rt.control.stackLimitWords)) this.overflow();
      sizeWords *= 2;
    } while (sizeWords < this.usedWords + words);
    this.log(`Growing stack to ${(sizeWords * WORD_BYTES) / 1024}k bytes\n`);
    if (this.moveTo(sizeWords)) return;
    // OCaml 5's default limit is a gigabyte, and it takes a lack of memory for an overflow.
    if (rt.release === '4.14') outOfMemory(rt);
    this.overflow();
  }

  /** The limit cannot be set below what is in use. */
  setLimit(wantedWords: number): void {
    const { control } = this.rt;
    const least = this.usedWords + this.marginWords;
    const words = unsigned(wantedWords) < least ? least : wantedWords;
    if (words === control.stackLimitWords) return;
    control.stackLimitWords = words;
    const kilobytes = Math.floor((words * WORD_BYTES) / 1024);
    this.log(`Changing stack limit to ${kilobytes}k bytes\n`);
  }

  private log(text: string): void {
    if (this.rt.release === '4.14') this.rt.log.message(Verbose.Tables, text);
  }

  private overflow(): never {
    this.rt.report(GcEvent.Watchpoint, STACK_FULL);
    raiseConstant(this.rt, Predefined.StackOverflow);
  }

  private moveTo(sizeWords: number): boolean {
    const { memory } = this.rt;
    const start = this.allocate(sizeWords);
    if (start === NULL) return false;
    const shift = (start + sizeWords * WORD_BYTES - this.end) | 0;
    memory.copyWords(this.pointer + shift, this.pointer, this.usedWords);
    if (this.start !== NULL) this.free(this);
    this.start = start;
    this.threshold = start + this.marginWords * WORD_BYTES;
    this.end += shift;
    this.pointer += shift;
    this.trapPointer += shift;
    this.floor += shift;
    return true;
  }
}

function copyRegisters(to: StackRegisters, from: StackRegisters): void {
  to.start = from.start;
  to.end = from.end;
  to.pointer = from.pointer;
  to.trapPointer = from.trapPointer;
  to.floor = from.floor;
}
