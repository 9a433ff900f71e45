/**
 * Cuts the stack into frames. It grows downwards, and each call leaves this, top first:
 *
 *     start →  | return address, closure, argument count: saved when it calls |
 *              | locals and temporaries | arguments |
 *     base  →  | arguments left over for the function that it will return |
 *     end   →
 */
import { pcOf } from '../../../runtime/heap/layout';
import { NULL, WORD_BYTES, isBlock, type Slot } from '../../../runtime/heap/value';
import type { Runtime } from '../../../runtime/runtime';
import type { CodeMap } from '../code/code-map';
import type { Routine } from '../code/routine';
import { lastAtOrBefore } from '../code/search';
import { depthOf, type Frame } from '../code/stack-layout';
import { IntList } from '../heap/block-map';

export interface CallFrame {
  /** The outermost is 0. */
  index: number;
  /** Null for the runtime's own code. */
  routine: Routine | null;
  pc: number;
  cells: Frame;
  start: Slot;
  base: Slot;
  end: Slot;
  /** Where its closure is, or `NULL`. */
  envSlot: Slot;
}

const RETURN_FRAME_BYTES = 3 * WORD_BYTES;

export class CallStack {
  /** The machine's registers, where they are not on the stack. */
  readonly registerSlots: Slot[] = [];
  /** These four are columns, innermost frame first: a stack can have a quarter of a million. */
  private readonly pcs = new IntList();
  private readonly starts = new IntList();
  private readonly bases = new IntList();
  private readonly envSlots = new IntList();
  private readonly users: number[] = [];

  constructor(
    private readonly rt: Runtime,
    private readonly map: CodeMap,
  ) {
    const { memory, program, stack } = rt;
    const activations = rt.machine.activations();
    let start = stack.pointer;
    activations.forEach(({ pc, sp, envSlot, accuSlot }, index) => {
      const limit = activations[index + 1]?.sp ?? stack.end;
      const isOffStack = (slot: Slot): boolean =>
        slot !== NULL && (slot < stack.pointer || slot >= stack.end);
      this.registerSlots.push(...[envSlot, accuSlot].filter(isOffStack));
      for (;;) {
        const { routine, cells } = map.positionAt(pc);
        const base = Math.min(sp + depthOf(cells) * WORD_BYTES, limit);
        if (routine?.unit.isUsers) this.users.push(this.pcs.length);
        this.pcs.push(pc);
        this.starts.push(start);
        this.bases.push(base);
        this.envSlots.push(envSlot);
        const isReturn = (value: number): boolean => isBlock(value) && program.holds(value);
        for (start = base; start < limit && !isReturn(memory.load(start));) start += WORD_BYTES;
        if (start + RETURN_FRAME_BYTES > limit) break;
        pc = pcOf(memory.load(start));
        envSlot = start + WORD_BYTES;
        sp = start + RETURN_FRAME_BYTES;
        if (map.unitAt(pc - 1) === null) break;
      }
    });
    this.users = this.users.map((position) => this.length - 1 - position).reverse();
  }

  get length(): number {
    return this.pcs.length;
  }

  /** Of the innermost call, or -1. */
  get pc(): number {
    return this.length > 0 ? this.pcs.items[0] : -1;
  }

  /** Of the innermost call in the user's code, or -1. */
  get userPc(): number {
    return this.users.length > 0 ? this.frame(this.users.at(-1)!).pc : -1;
  }

  /** Their indices, outermost first. */
  userFrames(): readonly number[] {
    return this.users;
  }

  frame(index: number): CallFrame {
    const position = this.length - 1 - index;
    const pc = this.pcs.items[position];
    return {
      index,
      pc,
      ...this.map.positionAt(pc),
      start: this.starts.items[position],
      base: this.bases.items[position],
      end: index === 0 ? this.rt.stack.end : this.starts.items[position + 1],
      envSlot: this.envSlots.items[position],
    };
  }

  /** Of the frame that has this slot. */
  indexOf(slot: Slot): number {
    const starts = this.starts.items.subarray(0, this.length);
    return this.length - 1 - lastAtOrBefore(starts, slot, (start) => start);
  }
}
