/**
 * Cuts the stack into frames. It grows downwards, and each call leaves this, top first:
 *
 *     start →  | return address, closure, argument count: saved when it calls |
 *              | locals and temporaries | arguments |
 *     base  →  | arguments left over for the function that it will return |
 *     end   →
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

export interface CallFrame {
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

const RETURN_FRAME_BYTES = 3 * WORD_BYTES;

export class CallStack {
  /** The machine's registers, where they are not on the stack. */
  readonly registerSlots: Slot[] = [];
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
    /** The innermost call is about to run an instruction, and is not in or just past one. */
    isAtWaypoint = false,
  ) {
    const { machine, stack } = rt;
    const activations = machine.activations();
    const [innermost] = activations;
    if (isAtWaypoint && innermost.endPc === innermost.pc)
      innermost.endPc = decode(map.code, innermost.pc).next;
    const isOffStack = (slot: Slot): boolean =>
      slot !== NULL && (slot < stack.pointer || slot >= stack.end);
    let start = stack.pointer;
    activations.forEach((activation, index) => {
      this.registerSlots.push(...[activation.envSlot, activation.accuSlot].filter(isOffStack));
      start = this.walk(activation, start, activations[index + 1]?.sp ?? stack.end);
    });
    this.users = this.users.map((position) => this.length - 1 - position).reverse();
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
    return {
      index,
      pc,
      site: this.sites.items[position],
      routine,
      cells: base === NULL ? null : cells,
      start: this.starts.items[position],
      base,
      end: index === 0 ? this.rt.stack.end : this.starts.items[position + 1],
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

  /** Of the frame that has this slot. */
  indexOf(slot: Slot): number {
    const starts = this.starts.items.subarray(0, this.length);
    return this.length - 1 - lastAtOrBefore(starts, slot, (start) => start);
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
