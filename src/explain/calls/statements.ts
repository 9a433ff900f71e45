/**
 * Where a function's statements start, and which of them an instruction is part of.
 *
 * The compiler puts an event before each statement, branch and body. The nearest in the code need
 * not be the one that is running: after a loop, it is the loop's last statement. The one that is
 * running is the latest that every path to the instruction has passed.
 */
import type { DebugEvent } from '../../machine/debug-info';
import type { Annotations } from '../code/annotations';
import { hasPlace, rangeOf } from '../code/events';
import { decode, successors, type Instruction } from '../code/instructions';
import type { Routine } from '../code/routine';
import type { ByteRange, SourceText } from '../code/source';

/** The statements that every path to an instruction has passed, latest first. */
interface Passed {
  pc: number;
  range: ByteRange;
  earlier: Passed | null;
}

/** These start something new, and have no use for the accumulator. */
const STARTS_AFRESH =
  /^(ACC|ENVACC|CONST|ATOM|GETGLOBAL|GETGLOBALFIELD|OFFSETCLOSURE|CLOSURE|CLOSUREREC|PUSH_RETADDR|PUSHTRAP)$/;
const COMMENT = /\(\*[^]*?\*\)/g;
const SEQUENCING = /^([\s)]|\bend\b)*(;|\bin\b)\s*$/;

export const handlerOf = ({ name, pc, operands }: Instruction): number | null =>
  name === 'PUSHTRAP' ? pc + 1 + operands[0] : null;

/** Where the call can go next, by an exception too. */
export function waysOn(instruction: Instruction): number[] {
  const handler = handlerOf(instruction);
  return handler === null ? successors(instruction) : [...successors(instruction), handler];
}

/** The first instruction that runs with all of the function's arguments. */
export function bodyOf({ unit, entry }: Routine): number {
  const first = decode(unit.code, entry);
  return first.name === 'GRAB' ? first.next : entry;
}

function inCommon(a: Passed | null, b: Passed | null): Passed | null {
  while (a !== b && a !== null && b !== null) {
    if (a.pc > b.pc) a = a.earlier;
    else b = b.earlier;
  }
  return a === b ? a : null;
}

export class Statements {
  private readonly passed = new Map<Routine, Map<number, Passed | null>>();

  constructor(
    private readonly source: SourceText | null,
    private readonly annotations: Annotations,
  ) {}

  /** By the `pc` at which each starts. */
  startsIn(routine: Routine): Map<number, ByteRange> {
    const events = routine.events.filter(hasPlace);
    const starts = new Map<number, ByteRange>();
    for (const event of events) {
      const range = event.kind === 'after' ? this.following(routine, event) : null;
      if (range) starts.set(event.pc, range);
    }
    for (const event of events) if (event.kind === 'before') starts.set(event.pc, rangeOf(event));
    return starts;
  }

  /** The one that has the instruction at `pc`. At the top level it may be an earlier phrase's. */
  at(routine: Routine, pc: number): ByteRange | null {
    if (!this.passed.has(routine)) this.passed.set(routine, this.follow(routine));
    return this.passed.get(routine)!.get(pc)?.range ?? null;
  }

  /** In `f x; rest`, the event after the call takes the place of the one before the rest. */
  private following({ unit }: Routine, call: DebugEvent): ByteRange | null {
    const { name, pushesFirst, next } = decode(unit.code, call.pc);
    const { end } = rangeOf(call);
    const rest = this.annotations.firstFrom(end);
    if (!rest || !this.source || pushesFirst || !STARTS_AFRESH.test(name)) return null;
    // The constant may be what `ignore` gives, and then the rest has its own event or a jump to it.
    const isIgnored =
      name === 'CONST' &&
      (decode(unit.code, next).name === 'BRANCH' ||
        unit.eventsIn(next, next + 1).some(({ kind }) => kind === 'before'));
    const between = this.source.slice({ start: end, end: rest.start }).replace(COMMENT, '');
    return !isIgnored && SEQUENCING.test(between) ? rest : null;
  }

  private follow(routine: Routine): Map<number, Passed | null> {
    const starts = this.startsIn(routine);
    const passed = new Map<number, Passed | null>([[routine.entry, null]]);
    let above: Passed | null = null;
    // One pass will do. Only a loop jumps back, and its body is entered from just above it, or by a
    // jump from there to its test.
    for (const instruction of routine.instructions()) {
      const { pc } = instruction;
      const earlier: Passed | null = passed.has(pc) ? passed.get(pc)! : above;
      const range = starts.get(pc);
      above = range ? { pc, range, earlier } : earlier;
      passed.set(pc, above);
      for (const next of waysOn(instruction).filter((each) => each > pc)) {
        passed.set(next, passed.has(next) ? inCommon(passed.get(next)!, above) : above);
      }
    }
    return passed;
  }
}
