/**
 * What is on the stack at each instruction of a function.
 *
 * Debug events name stack slots only here and there: none does at an allocation, and few do at the
 * top level. But the compiler pushes and pops in step with the source's scopes, so one pass over the
 * code finds a lasting identity for each slot, and a name learnt at any event holds everywhere.
 */
import type { Type } from '../types/type';
import { closureEntries, decode, popCount, successors, type Instruction } from './instructions';

export interface Variable {
  name: string;
  type: Type | null;
  /** The same in a closure that captures it, and different for another of the same name. */
  stamp: number;
}

/** One word of a frame, from the instruction that pushes it to the one that pops it. */
export interface Cell {
  readonly below: Cell | null;
  /** Counts from 1 at the bottom of the frame. */
  readonly depth: number;
  /** A `link` is one of the words that a call or a `try` saves. */
  readonly role: 'argument' | 'value' | 'link';
  /** Where a `try` goes on an exception, if this is its topmost word. */
  readonly handler?: number;
  /** The entry of the function whose new closure was pushed here. */
  readonly closure?: number;
  variable?: Variable;
}

/** Null for an empty frame. */
export type Frame = Cell | null;

export const depthOf = (frame: Frame): number => frame?.depth ?? 0;

function push(below: Frame, role: Cell['role'], extra: Partial<Cell> = {}): Cell {
  return { below, depth: depthOf(below) + 1, role, ...extra };
}

export function popped(frame: Frame, count: number): Frame {
  for (; count > 0 && frame !== null; count--) frame = frame.below;
  return frame;
}

/** Bottom first. */
export function cellsOf(frame: Frame): Cell[] {
  const cells: Cell[] = [];
  for (let cell = frame; cell !== null; cell = cell.below) cells.push(cell);
  return cells.reverse();
}

const MAX_ARITY = 1000;
const MAX_CACHED_PLACES = 512;

export class StackLayout {
  readonly arguments: Frame = null;
  private readonly before = new Map<number, Frame>();
  private readonly wanted = new Map<number, Set<number>>();

  constructor(
    private readonly code: Int32Array,
    entry: number,
    private readonly end: number,
    arity: number,
  ) {
    for (let i = 0; i < Math.min(arity, MAX_ARITY); i++) {
      this.arguments = push(this.arguments, 'argument');
    }
    const pending: { pc: number; frame: Frame; closure?: number }[] = [
      { pc: entry, frame: this.arguments },
    ];
    for (let item = pending.pop(); item; item = pending.pop()) {
      if (item.pc < entry || item.pc >= end || this.before.has(item.pc)) continue;
      this.before.set(item.pc, item.frame);
      const instruction = decode(code, item.pc);
      const frame = frameAfter(instruction, item.frame, item.closure);
      const closure = instruction.name === 'CLOSURE' ? closureEntries(instruction)[0] : undefined;
      if (instruction.name === 'PUSHTRAP') pending.push({ pc: frame!.handler!, frame: item.frame });
      for (const pc of successors(instruction)) pending.push({ pc, frame, closure });
    }
  }

  /** Undefined unless an instruction that can be reached starts at `pc`. */
  frameAt(pc: number): Frame | undefined {
    return this.before.get(pc);
  }

  /** Whether any path from `pc` reads the cell before it is popped. */
  isReadAfter(pc: number, cell: Cell): boolean {
    let depths = this.wanted.get(pc);
    if (depths === undefined) {
      if (this.wanted.size >= MAX_CACHED_PLACES) this.wanted.clear();
      this.wanted.set(pc, (depths = this.depthsReadAfter(pc)));
    }
    return depths.has(cell.depth);
  }

  /** `kept` is how many of the cells that are there at the start a path has left in place. */
  private depthsReadAfter(start: number): Set<number> {
    const depths = new Set<number>();
    const mostKept = new Map<number, number>();
    const first = this.before.get(start) ?? null;
    const pending = [{ pc: start, kept: depthOf(first) }];
    for (const { handler, depth } of cellsOf(first)) {
      if (handler !== undefined) pending.push({ pc: handler, kept: depth - 4 });
    }
    for (let item = pending.pop(); item; item = pending.pop()) {
      const frame = this.before.get(item.pc);
      if (frame === undefined || item.kept <= (mostKept.get(item.pc) ?? 0)) continue;
      mostKept.set(item.pc, item.kept);
      const instruction = decode(this.code, item.pc);
      const { name, operands, pc } = instruction;
      const top = depthOf(frame) + Number(instruction.pushesFirst);
      const left = Math.max(top - popCount(instruction), 0);
      if (name === 'ACC' && top - operands[0] <= item.kept) depths.add(top - operands[0]);
      if (name !== 'POP') for (let depth = left + 1; depth <= item.kept; depth++) depths.add(depth);
      const kept = Math.min(item.kept, left);
      if (name === 'PUSHTRAP') pending.push({ pc: pc + 1 + operands[0], kept });
      for (const next of successors(instruction)) {
        if (next < this.end) pending.push({ pc: next, kept });
      }
    }
    return depths;
  }
}

function frameAfter(instruction: Instruction, before: Frame, closure: number | undefined): Frame {
  let frame = instruction.pushesFirst ? push(before, 'value', { closure }) : before;
  frame = popped(frame, popCount(instruction));
  if (instruction.name === 'CLOSUREREC') {
    for (const entry of closureEntries(instruction))
      frame = push(frame, 'value', { closure: entry });
  }
  if (instruction.name === 'PUSH_RETADDR' || instruction.name === 'PUSHTRAP') {
    frame = push(push(push(frame, 'link'), 'link'), 'link');
  }
  if (instruction.name === 'PUSHTRAP') {
    frame = push(frame, 'link', { handler: instruction.pc + 1 + instruction.operands[0] });
  }
  return frame;
}
