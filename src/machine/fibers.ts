/**
 * Every stack of a run. Each thread has one, and each effect handler makes another, a fiber, for
 * the code that it watches. A fiber's parent is the stack that waits for it, where its handler runs.
 *
 *     a fiber's bottom   | a frame that returns to the runtime | on value | on exception | on effect |
 *     a waiting one's top  | arguments left over | return address | closure | extra arguments |
 *
 * A continuation is a block of two integers: the innermost and outermost of a chain of fibers that
 * has been cut from its parent. Those stacks are no roots. Whoever finds the block alive scans them.
 * If nobody does, what they point to is freed, but the stacks are not: the real runtime loses them.
 */
import { codePointer } from '../memory/layout';
import {
  NULL,
  Tag,
  UNIT,
  isScannable,
  WORD_BYTES,
  fieldSlot,
  smallInt,
  type Address,
  type Block,
  type Slot,
} from '../memory/value';
import type { Core } from './core';
import { GcEvent, RootKind } from './events';
import { Crash, outOfMemory } from './fail';
import type { RootVisitor } from './roots';
import type { StackRegisters } from './stack';

type Parts = Pick<Core, 'memory' | 'program' | 'report' | 'roots' | 'stack'>;

/** Counts up from 1, the main thread's own stack. */
export type FiberId = number;
export const NO_FIBER: FiberId = 0;

/** The registers of the one that is running are out of date: `Stack` has them. */
export interface Fiber extends StackRegisters {
  readonly id: FiberId;
  parent: FiberId;
  /** False for a thread's own stack. */
  readonly hasHandler: boolean;
  /** While it waits for a child: the arguments left over for whatever that returns. */
  extraArgs: number;
  /** While a callback runs on it: the held root through which OCaml 5 reaches its parent. */
  linkHolder: Slot;
  /** A `dropped` one's frames can still be read, but its pointers dangle. */
  state: 'new' | 'started' | 'dropped';
}

/** A fiber's three closures, in their order at its bottom. */
export const enum Handler {
  Value,
  Exception,
  Effect,
}

const FIBER_WORDS = 64;
const HANDLER_WORDS = 3;
const BOTTOM_BYTES = 6 * WORD_BYTES;

export const handlerSlot = ({ end }: StackRegisters, handler: Handler): Slot =>
  fieldSlot(end, handler - HANDLER_WORDS);

export class Fibers {
  running: Fiber;
  /** Just made, or just taken from its continuation, and about to be resumed. It is a root. */
  inHand: FiberId = NO_FIBER;
  readonly all = new Map<FiberId, Fiber>();
  /** By innermost fiber, the continuation that holds each chain. These are no roots. */
  private readonly listed = new Map<FiberId, Block>();
  /** The latest capture joins those only when it is asked for, since most are resumed at once. */
  private unlistedId: FiberId = NO_FIBER;
  private unlisted: Block = NULL;
  /** Those of them that were captured since the last `settle`. */
  private readonly recent = new Set<FiberId>();
  private readonly spareStarts: Address[] = [];
  private nextId: FiberId = 1;

  constructor(private readonly rt: Parts) {
    this.running = this.add(NULL, 0, false);
  }

  get runningId(): FiberId {
    return this.running.id;
  }

  get captured(): Map<FiberId, Block> {
    this.listLatest();
    return this.listed;
  }

  /** Whether the running code is directly under a handler, with no callback in between. */
  get isUnderHandler(): boolean {
    const { floor, end } = this.rt.stack;
    return floor === end - BOTTOM_BYTES && this.running.parent !== NO_FIBER;
  }

  get(id: FiberId): Fiber {
    const fiber = this.all.get(id);
    if (fiber === undefined)
      throw new Crash('The program used something that is not a continuation.');
    return fiber;
  }

  /** Up to date for any fiber. */
  registersOf(fiber: Fiber): Readonly<StackRegisters> {
    return fiber.id === this.runningId ? this.rt.stack : fiber;
  }

  /** A fiber and those that wait for it, innermost first. */
  chainFrom(id: FiberId): Fiber[] {
    const chain: Fiber[] = [];
    for (let next = id; next !== NO_FIBER; next = chain.at(-1)!.parent) chain.push(this.get(next));
    return chain;
  }

  outermostFrom(id: FiberId): Fiber {
    let fiber = this.get(id);
    while (fiber.parent !== NO_FIBER) fiber = this.get(fiber.parent);
    return fiber;
  }

  /** The running fiber and those that wait for it, as far as the first that has a callback on it. */
  linkedChain(): Fiber[] {
    const chain = this.chainFrom(this.runningId);
    const last = chain.findIndex(({ linkHolder }) => linkHolder !== NULL);
    return last < 0 ? chain : chain.slice(0, last + 1);
  }

  /** `NO_FIBER` if it has been resumed. */
  innermostOf(continuation: Block): FiberId {
    return this.rt.memory.load(continuation) >> 1;
  }

  // Making and ending

  createForThread(sizeWords: number): Fiber {
    const start = this.rt.stack.allocate(sizeWords);
    if (start === NULL) outOfMemory(this.rt);
    return this.add(start, sizeWords, false);
  }

  createForHandler(onValue: Slot, onException: Slot, onEffect: Slot): Fiber {
    const { memory, program, stack } = this.rt;
    const start = this.spareStarts.pop() ?? stack.allocate(FIBER_WORDS);
    if (start === NULL) outOfMemory(this.rt);
    const fiber = this.add(start, FIBER_WORDS, true);
    const floor = (fiber.pointer = fiber.floor = fiber.end - BOTTOM_BYTES);
    memory.setField(floor, 0, codePointer(program.stopPc) | 1);
    memory.setField(floor, 1, UNIT);
    memory.setField(floor, 2, smallInt(0));
    this.setHandlers(fiber, onValue, onException, onEffect);
    this.inHand = fiber.id;
    return fiber;
  }

  setHandlers(fiber: Fiber, onValue: Slot, onException: Slot, onEffect: Slot): void {
    const { memory } = this.rt;
    memory.store(handlerSlot(fiber, Handler.Value), memory.load(onValue));
    memory.store(handlerSlot(fiber, Handler.Exception), memory.load(onException));
    memory.store(handlerSlot(fiber, Handler.Effect), memory.load(onEffect));
  }

  switchTo(next: Fiber): void {
    this.rt.stack.exchange(this.running, next);
    this.running = next;
  }

  /** It must not be running. */
  destroy(fiber: Fiber): void {
    this.all.delete(fiber.id);
    if (fiber.end - fiber.start === FIBER_WORDS * WORD_BYTES) this.spareStarts.push(fiber.start);
    else this.rt.stack.free(fiber);
  }

  // Continuations

  capture(innermost: FiberId, continuation: Block): void {
    this.rt.memory.store(continuation, smallInt(innermost));
    this.listLatest();
    this.unlistedId = innermost;
    this.unlisted = continuation;
  }

  /** Empties a continuation. Returns what it held, which is `NO_FIBER` the second time. */
  take(continuation: Block): FiberId {
    const id = this.innermostOf(continuation);
    this.rt.memory.store(continuation, smallInt(NO_FIBER));
    if (id === this.unlistedId) {
      this.unlistedId = NO_FIBER;
    } else {
      this.listed.delete(id);
      this.recent.delete(id);
    }
    return (this.inHand = id);
  }

  // For collectors

  /** Visits the pointers on the stacks of a continuation. */
  visitCaptured(continuation: Block, visit: RootVisitor): void {
    this.visitChain(this.innermostOf(continuation), visit);
  }

  /** Visits all that a block keeps alive: its fields, or if it is a continuation its stacks. */
  visitContents(block: Block, visit: (slot: Slot) => void): void {
    const { memory } = this.rt;
    const tag = memory.tagOf(block);
    if (tag === Tag.Continuation) return this.visitCaptured(block, visit);
    if (!isScannable(tag)) return;
    const end = fieldSlot(block, memory.sizeOf(block));
    for (let slot = fieldSlot(block, memory.firstValueField(block)); slot < end; slot += WORD_BYTES)
      visit(slot);
  }

  visitChain(innermost: FiberId, visit: RootVisitor): void {
    for (let id = innermost; id !== NO_FIBER;) {
      const fiber = this.get(id);
      this.visitStack(fiber, visit);
      id = fiber.parent;
    }
  }

  visitStack(fiber: Fiber, visit: RootVisitor): void {
    const { pointer, end } = this.registersOf(fiber);
    this.rt.roots.visitRange(pointer, end, RootKind.Stack, visit);
  }

  /**
   * Follows the continuations when blocks have moved or died. `fate` gives a block's new place, or
   * `NULL` for one that is dead for good. `youngOnly` asks only of those made since the last time.
   */
  settle(fate: (continuation: Block) => Block, youngOnly: boolean): void {
    const { captured, recent } = this;
    if (captured.size === 0) return;
    const dead: FiberId[] = [];
    for (const id of youngOnly ? recent : captured.keys()) {
      const place = fate(captured.get(id)!);
      if (place === NULL) dead.push(id);
      else captured.set(id, place);
    }
    if (youngOnly) recent.clear();
    this.drop(dead);
  }

  /** The continuations that hold these chains are dead. */
  drop(dead: FiberId[]): void {
    const { captured, recent } = this;
    for (const id of dead) for (const fiber of this.chainFrom(id)) fiber.state = 'dropped';
    for (const id of dead) {
      const block = captured.get(id)!;
      captured.delete(id);
      recent.delete(id);
      this.rt.report(GcEvent.FiberDrop, id, block);
    }
  }

  private listLatest(): void {
    if (this.unlistedId === NO_FIBER) return;
    this.listed.set(this.unlistedId, this.unlisted);
    this.recent.add(this.unlistedId);
    this.unlistedId = NO_FIBER;
  }

  private add(start: Address, sizeWords: number, hasHandler: boolean): Fiber {
    const end = start + sizeWords * WORD_BYTES;
    const fiber: Fiber = {
      id: this.nextId++,
      parent: NO_FIBER,
      hasHandler,
      extraArgs: 0,
      linkHolder: NULL,
      state: hasHandler ? 'new' : 'started',
      start,
      end,
      pointer: end,
      trapPointer: end,
      floor: end,
    };
    this.all.set(fiber.id, fiber);
    return fiber;
  }
}
