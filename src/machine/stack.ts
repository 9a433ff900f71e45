import { NULL, WORD_BYTES, type Address, type Slot, type Value } from '../memory/value';
import { unsigned } from './control';
import type { Core } from './core';
import { GcEvent, STACK_FULL } from './events';
import { Predefined, outOfMemory, raiseConstant } from './fail';
import { Verbose } from './log';

type Parts = Pick<Core, 'control' | 'log' | 'memory' | 'report' | 'space'>;

const INITIAL_WORDS = 4096;
/** A function may use this much without asking. Those that need more say so first. */
const MARGIN_WORDS = 256;
/** Below the real stack's extent: room for the frames that the runtime itself pushes. */
const SLACK_BYTES = 64 * WORD_BYTES;

/**
 * The OCaml stack. It grows downwards, and moves to a larger home when it is nearly full, so
 * whatever must name a place in it across a call keeps a depth and not an address.
 *
 *     a call       | arguments | return address | caller's closure | extra arguments |
 *     a handler    | its address | distance to the one before | closure | extra arguments |
 */
export class Stack {
  start: Address = 0;
  end: Address = 0;
  /** The top. The interpreter keeps its own copy, and writes it here whenever it lets go. */
  pointer: Slot = 0;
  /** A call that finds the top below this grows the stack. */
  threshold: Address = 0;
  /** The innermost handler. */
  trapPointer: Slot = 0;
  /** Where the running callback's part begins. An exception does not unwind past this. */
  floor: Slot = 0;

  constructor(private readonly rt: Parts) {}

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
    this.moveTo(INITIAL_WORDS);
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
  reserve(words: number = MARGIN_WORDS): void {
    const rt = this.rt;
    if (this.pointer - words * WORD_BYTES >= this.start) return;
    let sizeWords = (this.end - this.start) / WORD_BYTES;
    do {
      if (sizeWords >= unsigned(rt.control.stackLimitWords)) {
        rt.report(GcEvent.Watchpoint, STACK_FULL);
        raiseConstant(rt, Predefined.StackOverflow);
      }
      sizeWords *= 2;
    } while (sizeWords < this.usedWords + words);
    rt.log.message(Verbose.Tables, `Growing stack to ${(sizeWords * WORD_BYTES) / 1024}k bytes\n`);
    this.moveTo(sizeWords);
  }

  /** The limit cannot be set below what is in use. */
  setLimit(wantedWords: number): void {
    const { control, log } = this.rt;
    const least = this.usedWords + MARGIN_WORDS;
    const words = unsigned(wantedWords) < least ? least : wantedWords;
    if (words === control.stackLimitWords) return;
    control.stackLimitWords = words;
    const kilobytes = Math.floor((words * WORD_BYTES) / 1024);
    log.message(Verbose.Tables, `Changing stack limit to ${kilobytes}k bytes\n`);
  }

  private moveTo(sizeWords: number): void {
    const { memory, space } = this.rt;
    const base = space.malloc(SLACK_BYTES + sizeWords * WORD_BYTES);
    if (base === NULL) outOfMemory(this.rt);
    const start = base + SLACK_BYTES;
    const shift = (start + sizeWords * WORD_BYTES - this.end) | 0;
    memory.copyWords(this.pointer + shift, this.pointer, this.usedWords);
    if (this.start !== NULL)
      space.free(this.start - SLACK_BYTES, SLACK_BYTES + this.end - this.start);
    this.start = start;
    this.threshold = start + MARGIN_WORDS * WORD_BYTES;
    this.end += shift;
    this.pointer += shift;
    this.trapPointer += shift;
    this.floor += shift;
  }
}
