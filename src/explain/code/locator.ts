import { Tag } from '../../memory/value';
import type { DebugEvent } from '../../machine/debug-info';
import type { HandlerSource } from './dialect';
import type { Annotations } from './annotations';
import { Assignments } from './assignments';
import type { ClassSource, Classes } from './classes';
import type { CodeMap } from './code-map';
import { Eventless } from './eventless';
import { hasPlace, rangeOf, statementsLeadingTo, suspensionOf } from './events';
import {
  decode,
  instructionsIn,
  isCall,
  isStore,
  makesBlock,
  type Instruction,
} from './instructions';
import { hasEnvironment, type Routine } from './routine';
import { lastAtOrBefore } from './search';
import type { ByteRange, SourceText } from './source';

/** The expression that an instruction belongs to. */
export interface Located extends ByteRange {
  line: number;
  /** False if this is only an expression nearby. */
  isExact: boolean;
  /** The event that the compiler made for this very instruction, if it made one. */
  event: DebugEvent | null;
  /** Set for what the compiler adds to a class, which has no line of its own. */
  inClass?: ClassSource;
}

const acts = (instruction: Instruction): boolean =>
  isCall(instruction) || isStore(instruction) || makesBlock(instruction);

/** Enough for the few instructions that complete a declaration such as `exception E`. */
const NEAR_CODE_WORDS = 6;

/** Finds the source of an instruction, including those that the compiler gives no event. */
export class Locator {
  private readonly located = new Map<number, Located | null>();
  private readonly eventless: Eventless;
  private readonly assignments: Assignments;
  private readonly handlers: HandlerSource | undefined;

  constructor(
    private readonly map: CodeMap,
    private readonly source: SourceText | null,
    private readonly annotations: Annotations,
    private readonly classes: Classes,
  ) {
    this.assignments = new Assignments(map, source, annotations);
    this.eventless = new Eventless(map, source, annotations, classes);
    this.handlers = source ? map.dialect.handlerSource?.(source, annotations) : undefined;
  }

  /** `pc` is just past the instruction, as a return address is. */
  locate(pc: number): Located | null {
    let found = this.located.get(pc);
    if (found === undefined) {
      const instruction = this.map.instructionBefore(pc);
      const routine = instruction && this.map.routineAt(instruction.pc);
      found = routine?.unit.isUsers ? this.work(instruction!, routine) : null;
      this.located.set(pc, found);
    }
    return found;
  }

  /** For the empty block that `let rec` makes first, the `pc` that makes what it is filled with. */
  contentOfPlaceholder(pc: number): number | null {
    const instruction = this.map.instructionBefore(pc);
    const routine = instruction && this.map.routineAt(instruction.pc);
    return (routine && this.eventless.contentOfPlaceholder(instruction, routine)?.next) ?? null;
  }

  /** The expression itself. Null if only its neighbourhood is known. */
  quote(pc: number): string | null {
    const located = this.locate(pc);
    return located?.isExact && this.source ? this.source.quote(located) : null;
  }

  /** The line that the expression is on or near, for when `quote` has nothing. */
  quoteLine(pc: number): string | null {
    const located = this.locate(pc);
    return located && this.source ? this.source.quoteLine(located.line) : null;
  }

  /** The instructions at which the program can be said to reach each line. */
  lineEntries(): Map<number, number[]> {
    const entries = new Map<number, number[]>();
    for (const routine of this.map.units.flatMap((unit) => (unit.isUsers ? unit.routines : []))) {
      const lines = new Set<number>();
      const add = (line: number, pc: number): void => {
        lines.add(line);
        entries.set(line, [...(entries.get(line) ?? []), pc]);
      };
      for (const event of routine.events) {
        if (event.kind === 'before' && hasPlace(event)) add(this.place(event).line, event.pc);
      }
      for (const instruction of routine.instructions()) {
        const line = acts(instruction) ? this.locate(instruction.next)?.line : undefined;
        if (line !== undefined && !lines.has(line)) add(line, instruction.pc);
      }
    }
    return entries;
  }

  private work(instruction: Instruction, routine: Routine): Located | null {
    const content = this.contentOfPlaceholder(instruction.next);
    if (content !== null) return this.locate(content);
    const shared = this.map.dialect.sharedVariables?.(instruction, routine);
    if (shared) return this.locate(shared.functions.next);
    const handler = this.handlers?.setUpBy(instruction, routine);
    if (handler) return this.inSource(handler, true);
    const own = this.eventOf(instruction, routine);
    if (own)
      return {
        ...(this.lazyAround(instruction, own) ?? this.constructorAround(own) ?? this.place(own)),
        event: own,
        isExact: true,
      };
    const known = this.withoutEvent(instruction, routine);
    if (known) return known;
    if (instruction.name === 'CLOSUREREC') {
      const functions = routine.unit.routines.filter((each) => each.maker?.pc === instruction.pc);
      const first = functions.flatMap((each) => each.events.find(hasPlace) ?? []);
      first.sort((a, b) => a.location.startOffset - b.location.startOffset);
      if (first.length > 0) return this.place(first[0]);
    }
    const events = routine.events.filter(hasPlace);
    const index = lastAtOrBefore(events, instruction.pc, (event) => event.pc);
    const previous = index < 0 ? null : events[index];
    const assignment = this.assignments.includes(instruction, routine)
      ? this.assignments.find(instruction, routine, previous)
      : null;
    if (assignment) return this.inSource(assignment, true);
    const handled = previous === null && this.handlers?.around(routine);
    if (handled) return this.inSource(this.handlers!.bodyOf(routine) ?? handled, false);
    // A functor's body is made of phrases, as the top level is.
    const makes = acts(instruction) || instruction.name === 'CLOSURE';
    const isPhrase =
      makes &&
      !routine.isTopLevel &&
      routine.title === null &&
      !suspensionOf(routine) &&
      statementsLeadingTo(routine, instruction.pc).length === 0;
    if (!routine.isTopLevel && !isPhrase) {
      const suspension = previous === null && this.source && suspensionOf(routine);
      if (suspension) return this.inSource(suspension, false);
      const near = previous ?? events.at(0);
      return near ? this.place(near) : null;
    }
    return this.atTopLevel(instruction, routine, previous, events.at(index + 1) ?? null);
  }

  private withoutEvent(instruction: Instruction, routine: Routine): Located | null {
    const { classes, eventless } = this;
    if (this.source === null) return null;
    if (instruction.name === 'CLOSUREREC') {
      const range = eventless.recursiveFunctions(instruction, routine);
      return range && this.inSource(range, false);
    }
    const bareNew = eventless.bareNew(instruction, routine);
    if (bareNew) return this.inSource(bareNew, true);
    const inClass = classes.sourceAt(instruction.next);
    if (inClass) return { ...this.inSource(inClass.range, false), inClass };
    const passesOn = instruction.name === 'REPERFORMTERM' && this.handlers?.around(routine);
    if (passesOn) return this.inSource(passesOn, false);
    // A `perform` that comes last keeps its frame, but like a tail call it has no event.
    const isLast = instruction.name === 'APPTERM' || instruction.name === 'PERFORM';
    const body = this.handlers?.bodyOf(routine) ?? undefined;
    const tailCall = isLast && eventless.tailCall(instruction, routine, body);
    return tailCall ? this.inSource(tailCall, true) : null;
  }

  /** The events of a lazy block and of its closure are those of the expression after `lazy`. */
  private lazyAround(instruction: Instruction, event: DebugEvent): Located | null {
    const block =
      instruction.name === 'CLOSURE' ? decode(this.map.code, instruction.next) : instruction;
    const isLazy = block.name === 'MAKEBLOCK' && block.operands[1] === Tag.Lazy;
    const parent = isLazy ? this.annotations.parentOf(rangeOf(event)) : null;
    return parent && this.inSource(parent, true);
  }

  /** The event of `Box { side }` is that of the record, whose type has no name that a program can use. */
  private constructorAround(event: DebugEvent): Located | null {
    const range = rangeOf(event);
    const isInline = /(^|[\s.])[A-Z][\w']*$/.test(this.annotations.typesAt(range).at(0) ?? '');
    const parent = isInline ? this.annotations.parentOf(range) : null;
    return parent &&
      /^[(\s]*[A-Z][\w.']*\s*$/.test(this.source!.slice({ start: parent.start, end: range.start }))
      ? this.inSource(parent, true)
      : null;
  }

  private inSource({ start, end }: ByteRange, isExact: boolean): Located {
    return { start, end, line: this.source!.span({ start, end }).line, event: null, isExact };
  }

  /** A top-level phrase starts with no event, so the nearest may belong to another phrase. */
  private atTopLevel(
    instruction: Instruction,
    routine: Routine,
    previous: DebugEvent | null,
    following: DebugEvent | null,
  ): Located | null {
    const isQuiet = (start: number, end: number): boolean =>
      ![...instructionsIn(routine.unit.code, start, end)].some(acts);
    if (instruction.name.startsWith('APPLY')) {
      // A functor is applied just after its argument is made, and that is no typed expression.
      const isArgument =
        previous !== null &&
        !hasEnvironment(previous) &&
        !this.declaresConstructor(previous) &&
        this.annotations.typesAt(rangeOf(previous)).length === 0;
      return isArgument && isQuiet(previous.pc, instruction.pc) ? this.place(previous) : null;
    }
    if (previous?.kind === 'before' && !acts(instruction)) return this.place(previous);
    const leadsOn = instruction.name === 'C_CALL' || instruction.name === 'CHECK_SIGNALS';
    const isNear = following !== null && following.pc - instruction.next <= NEAR_CODE_WORDS;
    return leadsOn && isNear ? this.place(following) : null;
  }

  /** `exception E` and `type t += E` have an untyped event too. */
  private declaresConstructor({ pc }: DebugEvent): boolean {
    const maker = this.map.instructionBefore(pc);
    return maker?.name === 'MAKEBLOCK' && maker.operands[1] === Tag.Object;
  }

  /** An event just after an instruction may instead be the one before the next expression. */
  private eventOf(instruction: Instruction, routine: Routine): DebugEvent | undefined {
    const events = routine.unit.eventsIn(instruction.next, instruction.next + 1).filter(hasPlace);
    const after = events.find((event) => event.kind === 'after');
    const pseudo = events.filter((event) => event.kind === 'pseudo');
    const bare = pseudo.find((event) => !hasEnvironment(event));
    if (isCall(instruction)) return after ?? pseudo.find(hasEnvironment) ?? bare;
    return makesBlock(instruction) || instruction.name === 'CLOSURE' ? (bare ?? after) : undefined;
  }

  private place(event: DebugEvent): Located {
    const range = rangeOf(event);
    return {
      ...range,
      line: this.source?.span(range).line ?? event.location.line,
      event: null,
      isExact: false,
    };
  }
}
