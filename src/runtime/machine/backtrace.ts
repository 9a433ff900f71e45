import { Fixed, codePointer, pcOf } from '../heap/layout';
import { Tag, UNIT, WORD_BYTES, fieldSlot, isBlock, type Slot, type Value } from '../heap/value';
import { loadValue } from '../primitives/marshal';
import type { Runtime } from '../runtime';
import { debugInfoOf, type DebugEvent } from './debug-info';

export const MAX_BACKTRACE_FRAMES = 1024;
const RAISE_OPCODE = 91;
const RERAISE_OPCODE = 146;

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
  hasLoadedDebugInfo = false;
  /** `OCAMLRUNPARAM=b=2`, until the program first calls `Printexc.record_backtrace`. */
  private eager: boolean;

  constructor(private readonly rt: Runtime) {
    this.active = rt.parameters.backtrace !== 0;
    this.eager = rt.parameters.backtrace > 1;
  }

  start(): void {
    if (this.eager) this.loadDebugInfo();
  }

  setActive(active: boolean): void {
    if (active === this.active && !this.eager) return;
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
    if (pc >= 0) this.extend(trace, codePointer(pc - 1), MAX_BACKTRACE_FRAMES);
    const end = stack.trapPointer;
    for (let slot = sp; slot < end && trace.length < MAX_BACKTRACE_FRAMES; slot += WORD_BYTES) {
      this.extend(trace, memory.load(slot), MAX_BACKTRACE_FRAMES);
    }
  }

  /** The return addresses on the stack, innermost first. The addresses of handlers are left out. */
  callStack(maxFrames: number, sp: Slot = this.rt.stack.pointer): number[] {
    const { memory, stack } = this.rt;
    const pcs: number[] = [];
    let trap = stack.trapPointer;
    for (let slot = sp; slot < stack.end && pcs.length < maxFrames; slot += WORD_BYTES) {
      if (slot === trap) trap += memory.intAt(trap + WORD_BYTES) * WORD_BYTES;
      else this.extend(pcs, memory.load(slot), maxFrames);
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

  /** The first call may collect. */
  frameAt(pc: number): Frame {
    const { executable } = this.rt.options;
    this.loadDebugInfo();
    const instruction = executable.code[pc];
    return {
      isRaise: instruction === RAISE_OPCODE || instruction === RERAISE_OPCODE,
      event: debugInfoOf(executable).eventFor(pc),
    };
  }

  print(): void {
    const lines = this.trace.map((pc, index) => describeFrame(this.frameAt(pc), index === 0));
    const text = lines.join('');
    if (text !== '') this.rt.process.printError(text);
  }

  /** The runtime's own code for callbacks has no place in a backtrace. */
  private extend(pcs: number[], word: Value, maxFrames: number): void {
    const pc = pcOf(word);
    const isCode = isBlock(word) && pc >= 0 && pc < this.rt.options.executable.code.length;
    if (isCode && pcs.length < maxFrames) pcs.push(pc);
  }

  /**
   * The real runtime unmarshals the whole debug section onto the heap the first time it needs a
   * location, and drops it. Ours looks locations up elsewhere, but the collector must see the same.
   */
  private loadDebugInfo(): void {
    if (this.hasLoadedDebugInfo) return;
    this.hasLoadedDebugInfo = true;
    const rt = this.rt;
    const { units } = debugInfoOf(rt.options.executable);
    const events = rt.roots.hold(UNIT);
    const table = rt.roots.hold(rt.alloc.block(units.length, Tag.Tuple));
    const load = (bytes: Uint8Array): Value => {
      rt.scheduler.collectIfRequested();
      return rt.scheduler.collectIfRequested(loadValue(rt, bytes));
    };
    for (const [index, unit] of units.entries()) {
      rt.memory.store(events, load(unit.events));
      load(unit.directories);
      rt.barrier.writeWord(fieldSlot(rt.memory.load(table), index), events);
    }
    rt.roots.release(events);
  }
}

function describeFrame({ isRaise, event }: Frame, isFirst: boolean): string {
  const raised = isFirst ? 'Raised at' : 'Re-raised at';
  const called = isFirst ? 'Raised by primitive operation at' : 'Called from';
  // A raise with no event is one that the compiler added, to pass an exception on.
  if (event === undefined) return isRaise ? '' : `${called} unknown location\n`;
  const { file, line, startColumn, endColumn } = event.location;
  const place = `file "${file}", line ${line}, characters ${startColumn}-${endColumn}`;
  return `${isRaise ? raised : called} ${event.defname} in ${place}\n`;
}
