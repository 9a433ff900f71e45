/** The source of calls and closures that the compiler gives no debug event of their own. */
import type { Annotated, Annotations } from './annotations';
import type { Classes } from './classes';
import type { CodeMap } from './code-map';
import {
  definitionOf,
  hasPlace,
  rangeOf,
  statementsLeadingTo,
  statementsOf,
  suspensionOf,
} from './events';
import { popCount, type Instruction } from './instructions';
import type { Routine } from './routine';
import { contains, isSameRange, lengthOf, type ByteRange, type SourceText } from './source';
import { depthOf } from './stack-layout';

const LET_REC = /\blet\s*(?:\[@[^\]]*\]\s*)*rec\b/g;
const OPENING = /^(?:[(\s]|begin\b)*$/;
const BARE_NEW = /^[(\s]*new\s+[\w.']+[\s)]*$/;
const SHORT_CIRCUIT = /^(?:\|\||&&)$/;
const IN_ORDER = /^(?:[(\s]|begin\b)*(?:(?:let|if|match|try)\b|[A-Z][\w.']*\.\(?\s*$)/;
const COMMENT = /\(\*[^]*\*\)/;

export class Eventless {
  private cachedNews: Map<Routine, Annotated[]> | null = null;

  constructor(
    private readonly map: CodeMap,
    private readonly source: SourceText | null,
    private readonly annotations: Annotations,
    private readonly classes: Classes,
  ) {}

  /**
   * A tail call ends the last statement to have begun, leaving aside those within its arguments.
   * That may be some way back: a statement that follows a call loses its event to the call's.
   * `whole` is all of a routine that has no statement of its own.
   */
  tailCall(call: Instruction, routine: Routine, whole = suspensionOf(routine)): ByteRange | null {
    const depthAt = (pc: number): number => depthOf(routine.layout.frameAt(pc) ?? null);
    const depth = depthAt(call.pc) - popCount(call);
    const others = routine.events.filter((event) => event.kind !== 'before').map(rangeOf);
    const mayBeIt = (range: ByteRange): boolean =>
      !others.some((other) => isSameRange(other, range)) &&
      (this.annotations.childrenOf(range).length > 0 ||
        BARE_NEW.test(this.source?.slice(range) ?? ''));
    const candidates = statementsLeadingTo(routine, call.pc).filter(
      ({ pc }) => depthAt(pc) <= depth,
    );
    const ranges = [...candidates.map(rangeOf), ...(whole ? [whole] : [])];
    return ranges.map((range) => this.lastPartOf(range)).find(mayBeIt) ?? null;
  }

  /** The innermost expression that gives this one its value. */
  private lastPartOf(range: ByteRange): ByteRange {
    for (
      let parts = this.annotations.childrenOf(range);
      parts.length > 0;
      parts = this.annotations.childrenOf(range)
    ) {
      const isTest = parts.length === 3 && SHORT_CIRCUIT.test(this.source!.slice(parts[1]));
      if (!isTest && !this.isInOrder(range, parts)) break;
      range = parts.at(-1)!;
    }
    return range;
  }

  /** Whether it works out its parts from left to right. Tuples, lists and calls go the other way. */
  private isInOrder(range: ByteRange, parts: ByteRange[]): boolean {
    const between = (start: number, end: number): string =>
      this.source!.slice({ start, end }).replace(COMMENT, ' ');
    const opening = between(range.start, parts[0].start);
    const isSequence = parts.length === 2 && between(parts[0].end, parts[1].start).includes(';');
    return IN_ORDER.test(opening) || (isSequence && !/[[{]/.test(opening));
  }

  /** From the `let rec` to the end of the last function. */
  recursiveFunctions(closure: Instruction, routine: Routine): ByteRange | null {
    const bodies = routine.unit.routines
      .filter((each) => each.maker?.pc === closure.pc)
      .flatMap((each) => each.events.filter(hasPlace).map(rangeOf));
    if (bodies.length === 0 || this.source === null) return null;
    const first = bodies.reduce((least, { start }) => Math.min(least, start), Infinity);
    const end = bodies.reduce((most, body) => Math.max(most, body.end), 0);
    const start = this.source.bytesMatching(LET_REC).findLast((at) => {
      if (at > first) return false;
      const between = this.source!.slice({ start: at, end: first });
      return between.split('*)').length <= between.split('(*').length;
    });
    return { start: start ?? first, end };
  }

  /**
   * `let rec` makes an empty block for each value that is no plain function, and later copies the
   * value into it. This gives the instruction that makes what is copied.
   */
  contentOfPlaceholder(placeholder: Instruction, routine: Routine): Instruction | null {
    if (!this.map.primitiveOf(placeholder)?.startsWith('caml_alloc_dummy')) return null;
    const depthAt = (pc: number): number => depthOf(routine.layout.frameAt(pc) ?? null);
    const depth = depthAt(placeholder.next) + 1;
    const later = [...routine.instructions()].filter(({ pc }) => pc > placeholder.pc);
    const update = later.findIndex((instruction, index) => {
      if (index === 0 || this.map.primitiveOf(instruction) !== 'caml_update_dummy') return false;
      const { name, pc, operands } = later[index - 1];
      return name === 'ACC' && depthAt(pc) + 1 - operands[0] === depth;
    });
    return later.slice(0, Math.max(update - 1, 0)).findLast(({ name }) => name !== 'POP') ?? null;
  }

  /** The expressions that start with a match of the pattern, which rules out comments and strings. */
  private expressionsAt(pattern: RegExp): Annotated[] {
    return (this.source?.bytesMatching(pattern) ?? []).flatMap((start) => {
      const span = this.annotations.around({ start, end: start + 1 });
      return span && OPENING.test(this.source!.slice({ start: span.start, end: start }))
        ? [span]
        : [];
    });
  }

  /** `new c` with no argument, paired with its call by the order in which they are worked out. */
  bareNew(call: Instruction, routine: Routine): ByteRange | null {
    if (!this.isBareNew(call, routine)) return null;
    const written = this.news.get(routine) ?? [];
    const [statement] = statementsLeadingTo(routine, call.pc);
    const calls = [...routine.instructions()].filter((each) => this.isBareNew(each, routine));
    const inStatement = written.filter((range) => statement && contains(rangeOf(statement), range));
    const isFirstSince = calls.find(({ pc }) => pc >= statement?.pc)?.pc === call.pc;
    if (inStatement.length > 0 && isFirstSince) return inStatement[0];
    return calls.length === written.length
      ? written[calls.findIndex(({ pc }) => pc === call.pc)]
      : null;
  }

  private isBareNew({ name, operands, pc, next }: Instruction, routine: Routine): boolean {
    if ((name !== 'APPLY' && name !== 'APPTERM') || operands[0] !== 1) return false;
    const callee = this.map.instructionBefore(pc);
    if (callee?.name !== 'GETFIELD' || callee.operands[0] !== 0) return false;
    if (routine.unit.eventsIn(next, next + 1).some((it) => it.kind !== 'before' && hasPlace(it)))
      return false;
    if (name === 'APPLY') return !this.classes.isSettingUp(pc);
    const range = this.tailCall({ name, operands, pc, next, pushesFirst: false }, routine);
    return range !== null && BARE_NEW.test(this.source?.slice(range) ?? '');
  }

  /** Those that each routine runs, in the order in which it does. */
  private get news(): Map<Routine, Annotated[]> {
    if (this.cachedNews !== null) return this.cachedNews;
    const { annotations, source } = this;
    const found = (this.cachedNews = new Map<Routine, Annotated[]>());
    for (const span of this.expressionsAt(/\bnew\b/g)) {
      const parent = annotations.parentOf(span);
      const isApplied =
        span.types[0].includes('->') &&
        parent !== null &&
        OPENING.test(source!.slice({ start: parent.start, end: span.start }));
      const routine = isApplied ? null : this.routineThatRuns(span);
      if (routine) found.set(routine, [...(found.get(routine) ?? []), span]);
    }
    for (const spans of found.values()) spans.sort((a, b) => this.evaluationOrder(a, b));
    return found;
  }

  private routineThatRuns(range: ByteRange): Routine | null {
    const units = this.map.units.filter((unit) => unit.isUsers);
    const places = units.flatMap(({ routines }) =>
      routines.flatMap((routine) =>
        [...statementsOf(routine).map(rangeOf), definitionOf(routine)].flatMap((range) =>
          range ? [{ routine, range }] : [],
        ),
      ),
    );
    const [smallest] = [
      ...this.classes.all.map(({ maker, range }) => ({ routine: maker, range })),
      ...places,
    ]
      .filter((place) => contains(place.range, range))
      .sort((a, b) => lengthOf(a.range) - lengthOf(b.range));
    return smallest?.routine ?? units.at(-1)?.topLevel ?? null;
  }

  private evaluationOrder(a: ByteRange, b: ByteRange): number {
    const [left, right] = a.start < b.start ? [a, b] : [b, a];
    if (contains(left, right)) return a.start - b.start;
    const both = this.annotations.around({ start: left.start, end: right.end });
    const parts = both && this.annotations.childrenOf(both);
    const isOwnCode =
      both !== null && /^[(\s]*(?:for|while|object)\b/.test(this.source!.slice(both));
    return !parts?.length || isOwnCode || this.isInOrder(both!, parts)
      ? a.start - b.start
      : b.start - a.start;
  }
}
