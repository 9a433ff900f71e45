import { Fixed, codePointer, pcOf } from '../memory/layout';
import { NULL, UNIT, WORD_BYTES, isBlock, type Slot, type Value } from '../memory/value';
import type { Core } from './core';
import { debugInfoOf, type DebugEvent } from './debug-info';
import { loadDebugSectionNow } from './debug-loading';
import { Op } from './opcodes';
import type { StackRegisters } from './stack';
import type { ReleaseName } from './release';

export const MAX_BACKTRACE_FRAMES = 1024;

/** What is known of one entry of a backtrace. */
export interface Frame {
  isRaise: boolean;
  event: DebugEvent | undefined;
}

/**
 * Where the latest exception has been. A raise adds its own address and each return address that it
 * unwinds; a handler that raises the same exception again carries the trace on.
 */
export class Backtrace {
  active: boolean;
  /** The `pc` of each frame, innermost first. */
  trace: number[] = [];
  /** A finaliser that runs during the loading finds no locations, as in the real runtime. */
  debugSection: 'unread' | 'loading' | 'loaded' = 'unread';
  /** `OCAMLRUNPARAM=b=2`, until the program first calls `Printexc.record_backtrace`. */
  private eager: boolean;

  constructor(private readonly rt: Core) {
    this.active = rt.parameters.backtrace !== 0;
    this.eager = rt.parameters.backtrace > 1;
  }

  start(): void {
    if (this.eager) loadDebugSectionNow(this.rt);
  }

  setActive(active: boolean): void {
    if (active === this.active && (!this.eager || this.rt.release !== '4.14')) return;
    this.active = active;
    this.eager = false;
    this.trace = [];
    this.rt.memory.store(Fixed.LastException, UNIT);
  }

  /**
   * Notes the raise of the exception in the accumulator. `pc` is just past the raise instruction,
   * or -1 for a primitive, whose return address is on the stack.
   */
  record(pc: number, sp: Slot, reraise: boolean): void {
    const { memory, stack } = this.rt;
    if (!reraise || !memory.sameWord(Fixed.Accumulator, Fixed.LastException)) {
      this.trace = [];
      memory.copyWord(Fixed.LastException, Fixed.Accumulator);
    }
    const { trace } = this;
    if (pc >= 0 && trace.length < MAX_BACKTRACE_FRAMES) trace.push(pc - 1);
    const end = stack.trapPointer;
    for (let slot = sp; slot < end && trace.length < MAX_BACKTRACE_FRAMES; slot += WORD_BYTES) {
      this.addIfCode(trace, memory.load(slot));
    }
  }

  /**
   * The return addresses on the stack, innermost first. 4.14 leaves out the addresses of exception
   * handlers. 5.3 leaves out only the innermost of each stack, and shows the rest as unknown places.
   */
  callStack(maxFrames: number, sp: Slot = this.rt.stack.pointer): number[] {
    const { fibers, stack } = this.rt;
    // Where a callback begins, OCaml 5 has cut the link to the fibers that wait.
    const waiting = fibers.linkedChain().slice(1);
    const { end, floor, trapPointer } = stack;
    return this.callsOn([{ pointer: sp, end, floor, trapPointer }, ...waiting], maxFrames);
  }

  callsOn(
    stacks: readonly Pick<StackRegisters, 'pointer' | 'end' | 'floor' | 'trapPointer'>[],
    maxFrames: number,
  ): number[] {
    const { memory, release } = this.rt;
    const pcs: number[] = [];
    for (const { pointer, end, floor, trapPointer } of stacks) {
      let skipped = release === '4.14' || trapPointer < floor ? trapPointer : NULL;
      for (let slot = pointer; slot < end && pcs.length < maxFrames; slot += WORD_BYTES) {
        if (slot !== skipped) {
          this.addIfCode(pcs, memory.load(slot));
        } else if (release === '4.14' || slot === trapPointer) {
          const next = slot + memory.intAt(slot + WORD_BYTES) * WORD_BYTES;
          // 5.3 takes the link's tagged form for a depth, and so skips a word twice as deep.
          if (release === '4.14') skipped = next;
          else if (next < floor) skipped = 2 * next - floor + WORD_BYTES;
        }
      }
    }
    return pcs;
  }

  /** A raw backtrace holds code pointers disguised as integers, which the collector passes over. */
  slotValue(pc: number): Value {
    return codePointer(pc) | 1;
  }

  pcOfSlot(slot: Value): number {
    return pcOf(slot & ~1);
  }

  frameAt(pc: number): Frame {
    const { executable } = this.rt.options;
    const instruction = executable.code[pc];
    return {
      isRaise: instruction === Op.RAISE || instruction === Op.RERAISE,
      event: this.debugSection === 'loaded' ? debugInfoOf(executable).eventFor(pc) : undefined,
    };
  }

  print(): void {
    if (this.trace.length > 0 && this.debugSection === 'unread') loadDebugSectionNow(this.rt);
    const { release } = this.rt;
    const lines = this.trace.map((pc, index) =>
      describeFrame(this.frameAt(pc), index === 0, release),
    );
    const text = lines.join('');
    if (text !== '') this.rt.library.printError(text);
  }

  private addIfCode(pcs: number[], word: Value): void {
    if (isBlock(word) && this.rt.program.holds(word)) pcs.push(pcOf(word));
  }
}

function describeFrame({ isRaise, event }: Frame, isFirst: boolean, release: ReleaseName): string {
  const raised = isFirst ? 'Raised at' : 'Re-raised at';
  const called = isFirst ? 'Raised by primitive operation at' : 'Called from';
  // A raise with no event is one that the compiler added, to pass an exception on.
  if (event === undefined) return isRaise ? '' : `${called} unknown location\n`;
  const place = `file "${event.location.file}", ${describeSpan(event, release)}`;
  return `${isRaise ? raised : called} ${event.defname} in ${place}\n`;
}

function describeSpan({ location, end }: DebugEvent, release: ReleaseName): string {
  const { line, startColumn, endColumn } = location;
  return release === '4.14' || end.line === line
    ? `line ${line}, characters ${startColumn}-${endColumn}`
    : `lines ${line}-${end.line}, characters ${startColumn}-${end.column}`;
}
