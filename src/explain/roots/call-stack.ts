/**
 * Cuts the stack into frames. It grows downwards, and each call leaves this, top first:
 *
 *     start →  | return address, closure, argument count: saved when it calls |
 *              | locals and temporaries | arguments |
 *     base  →  | arguments left over for the function that it will return |
 *     end   →
 *
 * Under effect handlers the calls lie on several stacks, each on top of the one that started it.
 * Their frames are numbered together.
 */
import type { Activation } from '../../machine/pauses';
import { codePointer, pcOf } from '../../memory/layout';
import { NULL, WORD_BYTES, isBlock, type Slot } from '../../memory/value';
import type { CodeMap } from '../code/code-map';
import { decode } from '../code/instructions';
import type { Routine } from '../code/routine';
import { lastAtOrBefore } from '../code/search';
import { depthOf, type Frame } from '../code/stack-layout';
import type { FrozenRuntime } from '../frozen-runtime';
import { IntList } from '../heap/block-map';
import type { Chain, Fiber } from '../heap/stacks';

export interface CallFrame {
  stack: CallStack;
  fiber: Fiber;
  /** The outermost is 0. */
  index: number;
  /** Null for the runtime's own code. */
  routine: Routine | null;
  pc: number;
  /** Just past the instruction that it is at, for finding the source. */
  site: number;
  cells: Frame;
  start: Slot;
  /** `NULL` if the function has been given too few arguments to have a frame. */
  base: Slot;
  end: Slot;
  /** Where its closure is, or `NULL`. */
  envSlot: Slot;
}

/** One stack's frames: the indices from `first` up to `end`. */
export interface Stretch {
  fiber: Fiber;
  first: number;
  end: number;
}

const RETURN_FRAME_BYTES = 3 * WORD_BYTES;

/** The calls of one thread, or those that one continuation has suspended. */
export class CallStack {
  /** The machine's registers, where they are not on the stack. */
  readonly registerSlots: Slot[] = [];
  /** Outermost first. */
  readonly stretches: Stretch[];
  /** These are columns, innermost frame first: a stack can have a quarter of a million. */
  private readonly pcs = new IntList();
  private readonly sites = new IntList();
  private readonly starts = new IntList();
  private readonly bases = new IntList();
  private readonly envSlots = new IntList();
  private users: number[] = [];

  constructor(
    private readonly rt: FrozenRuntime,
    private readonly map: CodeMap,
    readonly chain: Chain,
    /** The innermost call is about to run an instruction, and is not in or just past one. */
    isAtWaypoint = false,
  ) {
    const positions = chain.fibers.map((fiber, index) => {
      const inner = this.length;
      this.cut(fiber, isAtWaypoint && index === 0);
      return { fiber, inner, outer: this.length };
    });
    const { length } = this;
    this.stretches = positions
      .map(({ fiber, inner, outer }) => ({ fiber, first: length - outer, end: length - inner }))
      .reverse();
    this.users = this.users.map((position) => length - 1 - position).reverse();
  }

  get length(): number {
    return this.pcs.length;
  }

  /** Of the innermost call, or -1. */
  get pc(): number {
    return this.length > 0 ? this.sites.items[0] : -1;
  }

  /** Of the innermost call in the user's code, or -1. */
  get userPc(): number {
    return this.users.length > 0 ? this.frame(this.users.at(-1)!).site : -1;
  }

  /** Their indices, outermost first. */
  userFrames(): readonly number[] {
    return this.users;
  }

  frame(index: number): CallFrame {
    const position = this.length - 1 - index;
    const pc = this.pcs.items[position];
    const base = this.bases.items[position];
    const { routine, cells } = this.map.positionAt(pc);
    const { fiber, first } =
      this.stretches[lastAtOrBefore(this.stretches, index, (it) => it.first)];
    return {
      stack: this,
      fiber,
      index,
      pc,
      site: this.sites.items[position],
      routine,
      cells: base === NULL ? null : cells,
      start: this.starts.items[position],
      base,
      end: index === first ? fiber.end : this.starts.items[position + 1],
      envSlot: this.envSlots.items[position],
    };
  }

  /** These two are cheaper than `frame`, for a pass over a deep stack. */
  pcOf(index: number): number {
    return this.pcs.items[this.length - 1 - index];
  }

  routineOf(index: number): Routine | null {
    return this.map.positionAt(this.pcOf(index)).routine;
  }

  /** Of the frame that has this slot, or -1. */
  indexOf(slot: Slot): number {
    const stretch = this.stretches.find(({ fiber }) => slot >= fiber.pointer && slot < fiber.end);
    if (stretch === undefined || stretch.first === stretch.end) return -1;
    const starts = this.starts.items.subarray(
      this.length - stretch.end,
      this.length - stretch.first,
    );
    return stretch.end - 1 - lastAtOrBefore(starts, slot, (start) => start);
  }

  private cut(fiber: Fiber, isAtWaypoint: boolean): void {
    const { activations } = fiber;
    const [innermost] = activations;
    if (isAtWaypoint && innermost.endPc === innermost.pc)
      innermost.endPc = decode(this.map.code, innermost.pc).next;
    const isOffStack = (slot: Slot): boolean =>
      slot !== NULL && (slot < fiber.pointer || slot >= fiber.end);
    let start = fiber.pointer;
    activations.forEach((activation, index) => {
      this.registerSlots.push(...[activation.envSlot, activation.accuSlot].filter(isOffStack));
      start = this.walk(activation, start, activations[index + 1]?.sp ?? fiber.end);
    });
  }

  /** Adds the frames of the main program or of one callback. Returns the slot after the last. */
  private walk({ pc, endPc, sp, envSlot }: Activation, start: Slot, limit: Slot): Slot {
    const { memory, program } = this.rt;
    const backToRuntime = codePointer(program.stopPc) | 1;
    for (let site = endPc; ; site = pc) {
      const { routine, cells } = this.map.positionAt(pc);
      const isEntering = routine !== null && pc <= routine.entry && !routine.isTopLevel;
      const base = sp + depthOf(cells) * WORD_BYTES;
      let end = isEntering ? sp : Math.min(base, limit);
      let link = memory.load(end);
      while (end < limit && link !== backToRuntime && !(isBlock(link) && program.holds(link))) {
        link = memory.load((end += WORD_BYTES));
      }
      if (routine?.unit.isUsers) this.users.push(this.length);
      this.pcs.push(pc);
      this.sites.push(isEntering ? routine.entry + 1 : site);
      this.starts.push(start);
      this.bases.push(base <= end ? base : NULL);
      this.envSlots.push(envSlot);
      if (end + RETURN_FRAME_BYTES > limit || link === backToRuntime) return end;
      [start, envSlot, sp, pc] = [end, end + WORD_BYTES, end + RETURN_FRAME_BYTES, pcOf(link)];
    }
  }
}
