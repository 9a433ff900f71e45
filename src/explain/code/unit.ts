import type { DebugEvent } from '../../machine/debug-info';
import type { Dialect } from './dialect';
import { at } from '../types/decoded';
import { withoutStdlib, type LibraryTypes } from '../types/library';
import { TypeScope } from '../types/scope';
import { closureEntries, decode, instructionsIn, type Instruction } from './instructions';
import { EventField, Routine } from './routine';
import { cellsOf, type Cell } from './stack-layout';
import { lastAtOrBefore } from './search';

export interface UnitOptions {
  /** As the linker knows it, such as `Stdlib__List`. */
  fullName: string;
  start: number;
  end: number;
  /** Its index in the table of globals. */
  global: number;
  isUsers: boolean;
  dialect: Dialect;
  readEvents: () => readonly DebugEvent[];
}

/**
 * One compiled module. Its code is a jump over its functions, the functions, and then its top
 * level, which ends by gathering what it exports into a block and storing that as a global.
 */
export class Unit {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly global: number;
  readonly isUsers: boolean;
  readonly dialect: Dialect;
  private cachedRoutines: Routine[] | null = null;
  private cachedScope: TypeScope | null = null;
  private cachedGlobalsRead: number[] | null = null;
  private cachedDefinitions: Set<Cell> | null = null;
  private cachedCaptured: Set<number> | null = null;
  private cachedExports: (Cell | null)[] | null = null;

  constructor(
    readonly code: Int32Array,
    private readonly library: LibraryTypes,
    private readonly options: UnitOptions,
  ) {
    this.dialect = options.dialect;
    this.name = withoutStdlib(options.fullName);
    ({ start: this.start, end: this.end, global: this.global, isUsers: this.isUsers } = options);
  }

  /** The library's are left unread even if it has them, so that it is explained in one way. */
  get events(): readonly DebugEvent[] {
    return this.isUsers ? this.options.readEvents() : [];
  }

  eventsIn(start: number, end: number): DebugEvent[] {
    const { events } = this;
    const after = (pc: number): number => lastAtOrBefore(events, pc, (event) => event.pc) + 1;
    return events.slice(after(start - 1), after(end - 1));
  }

  get scope(): TypeScope {
    return (this.cachedScope ??= new TypeScope(
      this.library,
      this.events.map((event) => at(event.raw, EventField.Environment)),
    ));
  }

  /** In the order of their code. The last is the top level. */
  get routines(): readonly Routine[] {
    return (this.cachedRoutines ??= this.findRoutines());
  }

  get topLevel(): Routine {
    return this.routines.at(-1)!;
  }

  routineAt(pc: number): Routine {
    return this.routines[lastAtOrBefore(this.routines, pc, (it) => it.entry)] ?? this.topLevel;
  }

  /** For each field of the module's block, the top-level variable that it was copied from. */
  get exports(): readonly (Cell | null)[] {
    return (this.cachedExports ??= this.findExports());
  }

  /** Where the module's block has been made, and the top level's variables are about to go. */
  get tidyingPc(): number | null {
    return this.findMaker()?.next ?? null;
  }

  /** The cells of the top level that last until its end. */
  get definitions(): ReadonlySet<Cell> {
    if (this.cachedDefinitions === null) {
      const maker = this.findMaker();
      const frame = maker && this.topLevel.layout.frameAt(maker.next);
      this.cachedDefinitions = new Set(cellsOf(frame ?? null));
    }
    return this.cachedDefinitions;
  }

  /** Of the variables that any of its functions captures. */
  get capturedStamps(): ReadonlySet<number> {
    return (this.cachedCaptured ??= new Set(
      this.routines.flatMap(({ captured }) => [...captured.values()].map(({ stamp }) => stamp)),
    ));
  }

  /** The indices of the globals that its code reads: its constants, and other modules. */
  get globalsRead(): readonly number[] {
    return (this.cachedGlobalsRead ??= [...instructionsIn(this.code, this.start, this.end)]
      .filter(({ name }) => name === 'GETGLOBAL')
      .map(({ operands }) => operands[0]));
  }

  /** Whether nothing is left for the top level to do at `pc` but to store its block. */
  isFinishedAt(pc: number): boolean {
    for (;;) {
      const { name, operands, next } = decode(this.code, pc);
      // A pattern that can fail, as in `let [a] = …`, puts code that raises before the store.
      const isForward = name === 'BRANCH' && operands[0] > 0;
      if (name !== 'POP' && !isForward) return name === 'SETGLOBAL';
      pc = isForward ? pc + 1 + operands[0] : next;
    }
  }

  private findRoutines(): Routine[] {
    const makers = new Map<number, Instruction>();
    for (const instruction of instructionsIn(this.code, this.start, this.end)) {
      for (const entry of closureEntries(instruction)) {
        if (entry > this.start && entry < this.end) makers.set(entry, instruction);
      }
    }
    const jump = decode(this.code, this.start);
    const jumps = jump.name === 'BRANCH' && makers.size > 0;
    const top = jumps ? this.start + 1 + jump.operands[0] : this.start;
    const entries = [...makers.keys()].filter((entry) => entry < top).sort((a, b) => a - b);
    const routines = [...entries, top].map(
      (entry, index, all) => new Routine(this, entry, all[index + 1] ?? this.end, entry === top),
    );
    this.cachedRoutines = routines;
    for (const routine of routines) {
      routine.maker = makers.get(routine.entry) ?? null;
      routine.parent = routine.maker && this.routineAt(routine.maker.pc);
    }
    return routines;
  }

  /** The instruction that gives the module's block. */
  private findMaker(): Instruction | undefined {
    return [...this.topLevel.instructions()].findLast(
      ({ name, next }) =>
        !/^(POP|BRANCH|SETGLOBAL|RAISE|RERAISE)/.test(name) && this.isFinishedAt(next),
    );
  }

  /** Follows the last fields pushed before the module's block is made back to where they came from. */
  private findExports(): (Cell | null)[] {
    const { layout } = this.topLevel;
    const instructions = [...this.topLevel.instructions()];
    const maker = this.findMaker();
    if (maker?.name !== 'MAKEBLOCK') return [];
    const last = instructions.findLastIndex(({ pc }) => pc === maker.pc);
    const frame = layout.frameAt(instructions[last].pc);
    if (frame === undefined) return [];
    const cells = cellsOf(frame);
    const size = instructions[last].operands[0];
    const fields: (Cell | null)[] = [];
    // The first field is the last to be worked out, and ends with the last instruction.
    let end = last;
    for (let field = 0; field < size && end > 0; field++) {
      const { name, operands } = instructions[end - 1];
      const depth = cells.length - field;
      fields.push(name === 'ACC' ? (cells[depth - operands[0] - 1] ?? null) : null);
      do end--;
      while (end > 0 && (layout.frameAt(instructions[end].pc)?.depth ?? 0) >= depth);
    }
    return fields;
  }
}
