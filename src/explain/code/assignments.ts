/** Which `:=` or `<-` a store was compiled from. */
import type { DebugEvent } from '../../machine/debug-info';
import type { Annotations } from './annotations';
import type { CodeMap } from './code-map';
import { hasPlace, rangeOf } from './events';
import { isStore, type Instruction } from './instructions';
import type { Routine } from './routine';
import { contains, type ByteRange, type SourceText } from './source';

export class Assignments {
  private cachedWritten: ByteRange[] | null = null;

  constructor(
    private readonly map: CodeMap,
    private readonly source: SourceText | null,
    private readonly annotations: Annotations,
  ) {}

  /** An object's field is stored in as an array's element is, with an index from the closure. */
  includes(instruction: Instruction, routine: Routine): boolean {
    if (instruction.name !== 'SETVECTITEM') return isStore(instruction);
    const self = this.map.instructionBefore(instruction.pc);
    const index = self && this.map.instructionBefore(self.pc);
    const variable = index?.name === 'ENVACC' ? routine.captured.get(index.operands[0]) : undefined;
    return variable !== undefined && routine.unit.scope.isInstanceVariable(variable.stamp);
  }

  /** Stores have no event. They run in the order in which they end, so count on from the last one. */
  find(store: Instruction, routine: Routine, previous: DebugEvent | null): ByteRange | null {
    const last = previous ? rangeOf(previous) : { start: 0, end: 0 };
    const after = previous?.kind === 'before' ? last.start : last.end;
    const elsewhere = routine.unit.routines
      .filter((each) => each.parent === routine)
      .flatMap((each) => each.events.filter(hasPlace).map(rangeOf));
    // An assignment to an array or a string is a call, which has an event of its own.
    const calls = routine.events.filter((event) => event.kind === 'after').map(rangeOf);
    const candidates = this.written.filter(
      (range) =>
        range.end >= after &&
        !elsewhere.some((other) => contains(other, range)) &&
        !calls.some((call) => call.start === range.start && call.end === range.end),
    );
    const earlier = [...routine.instructions()].filter(
      (each) =>
        this.includes(each, routine) && each.pc >= (previous?.pc ?? 0) && each.pc < store.pc,
    );
    const found = candidates.at(earlier.length);
    if (found === undefined) return null;
    return previous?.kind !== 'before' || contains(last, found) || routine.isTopLevel
      ? found
      : null;
  }

  private get written(): ByteRange[] {
    if (this.cachedWritten === null) {
      const { annotations, source } = this;
      const found = (source?.bytesMatching(/:=|<-/g) ?? []).flatMap((start) => {
        // One byte more than the operator, which is an expression itself.
        const around = annotations.around({ start, end: start + 3 });
        return around?.types.includes('unit') && !this.isInComment(around, start) ? [around] : [];
      });
      this.cachedWritten = [...new Set(found)].sort((a, b) => a.end - b.end);
    }
    return this.cachedWritten;
  }

  private isInComment(around: ByteRange, position: number): boolean {
    const before = this.source!.slice({ start: around.start, end: position });
    return before.split('(*').length > before.split('*)').length;
  }
}
