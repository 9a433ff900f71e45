/**
 * Where the program ends and the library's exit begins.
 *
 * `Stdlib.at_exit` keeps a chain of closures, newest first, whose last link flushes every channel.
 * Each link calls the next in tail position. The links that were there before the first line are
 * the library's, so the program is over when an exit comes to the first of those. A program that
 * fails, and has added no link, is over sooner: just before the exception unwinds its stack.
 *
 * In 5.3 the domain has a chain of its own, which is run first, and allocates even when it is empty.
 * So if the program has added to neither, it is over as soon as the exit begins.
 *
 * None of this needs debug information, and none of it changes what a run does at real scale.
 */
import { Fixed, pcOf } from '../memory/layout';
import { NULL, Tag, WORD_BYTES, isBlock, type Block, type Value } from '../memory/value';
import type { Core } from './core';
import { Op } from './opcodes';
import { poll } from './pauses';
import { MAIN_THREAD } from './threads';
import { unitAt } from './units';

export type ExitCause = 'last line' | 'exit' | 'exception';

const NO_PC = -1;

export class ProgramExit {
  /** Null until the program is over. */
  cause: ExitCause | null = null;
  /** The code of the library's first link, which the machine watches. */
  entryPc = NO_PC;
  /** In 5.3, the code of `do_at_exit` itself, which it watches too. */
  startPc = NO_PC;
  private hasEndedAtStart = false;
  private libraryLinks = 0;
  private isFailing = false;

  constructor(private readonly rt: Core) {}

  /** At the first line. */
  noteLibraryLinks(): void {
    const first = this.firstLink();
    if (first === NULL) return;
    this.libraryLinks = this.linksFrom(first);
    this.entryPc = pcOf(this.rt.memory.load(first));
    this.rt.program.interruptAt(this.entryPc);
    if (this.rt.release !== '4.14') this.startPc = pcOf(this.rt.memory.load(this.doAtExit()));
    this.rt.program.interruptAt(this.startPc);
  }

  /** The machine is at `entryPc` or `startPc`. False if it must first do other work, and then come back. */
  enterLink(): boolean {
    const { machine, memory } = this.rt;
    const cause = this.causeOfCall();
    if (cause === null || this.hasEndedAtStart || (this.isFailing && this.cause !== null))
      return true;
    const isAtStart = machine.pc === this.startPc;
    const link = isAtStart ? this.firstLink() : memory.load(Fixed.Environment);
    if (this.linksFrom(link) !== this.libraryLinks || (isAtStart && this.domainHasLinks()))
      return true;
    if (machine.interventions.length > 0) {
      poll(this.rt);
      return false;
    }
    this.hasEndedAtStart = isAtStart;
    this.endProgram(cause);
    return true;
  }

  /** Whether an exception raised now would end the run. */
  get wouldFail(): boolean {
    const { stack } = this.rt;
    const hasHandler = stack.trapPointer < stack.floor || this.rt.threads.runningId !== MAIN_THREAD;
    return !hasHandler && stack.floor === stack.end && !this.isFailing && this.entryPc !== NO_PC;
  }

  /** Such an exception is about to unwind the stack. */
  fail(): void {
    this.isFailing = true;
    const hasOwnLinks = this.linksFrom(this.firstLink()) > this.libraryLinks;
    if (this.cause === null && !hasOwnLinks) this.endProgram('exception');
  }

  private endProgram(cause: ExitCause): void {
    const { alloc, exitLull, probe } = this.rt;
    alloc.announce();
    this.cause = cause;
    probe?.programEnds?.();
    exitLull.begin(cause !== 'exception');
  }

  /** Null for any other call of the same code: the program may call `flush_all` itself. */
  private causeOfCall(): ExitCause | null {
    const { memory, options, program, stack } = this.rt;
    const { executable } = options;
    const returnPc = pcOf(memory.load(stack.pointer + WORD_BYTES) & ~1);
    const caller = unitAt(executable, returnPc)?.name;
    if (this.isFailing && (returnPc === program.stopPc || caller === 'Stdlib__Printexc')) {
      return 'exception';
    }
    if (caller === 'Std_exit') return 'last line';
    const [load, call, primitive] = executable.code.subarray(returnPc, returnPc + 3);
    const exitsNext =
      load === Op.ACC0 &&
      call === Op.C_CALL1 &&
      executable.primitiveNames[primitive] === 'caml_sys_exit';
    return caller === 'Stdlib' && exitsNext ? 'exit' : null;
  }

  private doAtExit(): Value {
    const slot = this.rt.roots.named.get('Pervasives.do_at_exit');
    return slot === undefined ? NULL : this.rt.memory.load(slot);
  }

  /** The last thing that `do_at_exit` captures leads to the `Domain.DLS` key of the domain's chain. */
  private domainHasLinks(): boolean {
    const { memory, threads } = this.rt;
    const cell = this.captured(this.doAtExit(), 'last');
    const key = cell === NULL ? NULL : this.captured(memory.load(cell), 'last');
    const { storage } = threads.domain;
    if (key === NULL || !isBlock(storage)) return false;
    const index = memory.intField(key, 0);
    return index < memory.sizeOf(storage) && this.isClosure(memory.field(storage, index));
  }

  /** The first thing that `do_at_exit` captures is the cell that holds the chain. */
  private firstLink(): Block {
    const { memory } = this.rt;
    const cell = this.captured(this.doAtExit(), 'first');
    return cell !== NULL && this.isClosure(memory.load(cell)) ? memory.load(cell) : NULL;
  }

  /** The last thing that a link captures is the next link. */
  private linksFrom(first: Value): number {
    let count = 0;
    for (let link = first; this.isClosure(link); link = this.captured(link, 'last')) count++;
    return count;
  }

  private captured(closure: Value, which: 'first' | 'last'): Block {
    const { memory } = this.rt;
    if (!this.isClosure(closure)) return NULL;
    const [first, last] = [memory.firstValueField(closure), memory.sizeOf(closure) - 1];
    if (first > last) return NULL;
    const value = memory.field(closure, which === 'first' ? first : last);
    return isBlock(value) ? value : NULL;
  }

  private isClosure(value: Value): boolean {
    return value !== NULL && isBlock(value) && this.rt.memory.tagOf(value) === Tag.Closure;
  }
}
