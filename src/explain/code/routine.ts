import type { DebugEvent } from '../../machine/debug-info';
import { at, identName, identStamp, numberOf, treeNodes, type Decoded } from '../types/decoded';
import { decode, instructionsIn, type Instruction } from './instructions';
import { StackLayout, cellsOf, depthOf, type Variable } from './stack-layout';
import type { Unit } from './unit';

/** The fields of `Instruct.debug_event` that `DebugEvent` leaves raw. */
export const enum EventField {
  Kind = 3,
  Environment = 6,
  Compilation = 8,
  StackSize = 9,
}

/** The event after an allocation has no environment. */
export const hasEnvironment = (event: DebugEvent): boolean =>
  at(event.raw, EventField.Environment) !== 0;

/** The compiler's own names for a value that it matches on, an unnamed argument, and the like. */
const INVENTED_NAME =
  /^\*|^(param|let|include|open|funarg|prim|arg|eta|shared|class|envs?|tables|exn|tag)$|^(self|selfpat)-/;

/** The compiler's name for the `_` of a `for` loop. It has a type, as the user's variables do. */
const UNNAMED_COUNTER = '_for';

/** These two have a type, and stand for something that the user did write. */
const inUsersWords = (name: string): string =>
  name.replace(/^self-\d+$/, 'self').replace(/^\*opt\*$/, '?…');

/** The code of one function, or of a module's top level. */
export class Routine {
  /** The routine that makes its closure. */
  parent: Routine | null = null;
  /** The instruction that does so. */
  maker: Instruction | null = null;
  private cachedName: string | null | undefined;
  private cachedLayout: StackLayout | null = null;
  private cachedEvents: DebugEvent[] | null = null;
  private cachedCaptured: Map<number, Variable> | null = null;

  constructor(
    readonly unit: Unit,
    readonly entry: number,
    readonly end: number,
    readonly isTopLevel: boolean,
  ) {}

  get events(): readonly DebugEvent[] {
    return (this.cachedEvents ??= this.unit.eventsIn(this.entry, this.end));
  }

  /** Its `pc`s. */
  get range(): { start: number; end: number } {
    return { start: this.entry, end: this.end };
  }

  get arity(): number {
    if (this.isTopLevel) return 0;
    const first = decode(this.unit.code, this.entry);
    return first.name === 'GRAB' ? first.operands[0] + 1 : 1;
  }

  /** What it was defined as. Null if it is anonymous, or there is no debug section to say. */
  get name(): string | null {
    if (this.cachedName === undefined) this.cachedName = this.findName();
    return this.cachedName;
  }

  /** For one that the compiler made out of part of an expression, such as a handler's cases. */
  get title(): string | null {
    return this.unit.dialect.titleOf?.(this) ?? null;
  }

  get isRecursive(): boolean {
    return this.maker?.name === 'CLOSUREREC';
  }

  /** Whether it is, or is inside, the function that its module exports as this field. */
  isPartOf(field: number): boolean {
    if (this.parent?.parent) return this.parent.isPartOf(field);
    return this.unit.exports[field]?.closure === this.entry;
  }

  private findName(): string | null {
    if (this.title !== null) return null;
    // In a functor, most events are inside one of its definitions, and have that name added.
    const paths = this.events.filter(hasEnvironment).map((event) => event.defname);
    const path = paths.reduce((a, b) => (b.length < a.length ? b : a), paths[0] ?? '');
    const name = /(\([^)]*\)|[^.#]+)$/.exec(path)?.[1];
    return this.isTopLevel || !name || ['(fun)', '??', '<unknown>'].includes(name) ? null : name;
  }

  get layout(): StackLayout {
    if (this.cachedLayout === null) {
      const layout = new StackLayout(this.unit.code, this.entry, this.end, this.arity);
      this.cachedLayout = layout;
      this.nameCells(layout);
    }
    return this.cachedLayout;
  }

  /** The variables in its closure, by field, counted from its own code pointer. */
  get captured(): ReadonlyMap<number, Variable> {
    if (this.cachedCaptured === null) {
      const compilation = at(this.events.find(hasEnvironment)?.raw ?? 0, EventField.Compilation);
      const { table = at(compilation, 1), fieldOf } =
        this.unit.dialect.closureTable?.(compilation) ?? {};
      this.cachedCaptured = new Map(this.variablesIn(table, new Set(), fieldOf));
    }
    return this.cachedCaptured;
  }

  instructions(): Generator<Instruction> {
    return instructionsIn(this.unit.code, this.entry, this.end);
  }

  private nameCells(layout: StackLayout): void {
    const seen = new Set<Decoded>();
    for (const event of this.events) {
      const frame = layout.frameAt(event.pc);
      if (!frame || depthOf(frame) !== at(event.raw, EventField.StackSize)) continue;
      const variables = this.variablesIn(at(event.raw, EventField.Compilation, 0), seen);
      const cells = variables.length > 0 ? cellsOf(frame) : [];
      for (const [depth, variable] of variables) {
        if (cells[depth - 1]) cells[depth - 1].variable = variable;
      }
    }
  }

  /** An `Ident.tbl` is a tree by name; each node has a chain of the identifiers of that name. */
  private variablesIn(
    table: Decoded,
    seen: Set<Decoded>,
    placeOf: (entry: Decoded) => number | null = numberOf,
  ): [number, Variable][] {
    const { dialect, scope } = this.unit;
    const variables: [number, Variable][] = [];
    for (const node of treeNodes(table, 0, 2, seen)) {
      for (let item = at(node, 1); item !== 0 && !seen.has(item); item = at(item, 2, 0)) {
        seen.add(item);
        const name = identName(at(item, 0));
        const stamp = identStamp(at(item, 0));
        const type = scope.typeOfVariable(stamp);
        const place = placeOf(at(item, 1));
        const isInvented = INVENTED_NAME.test(name) || dialect.inventedNames?.test(name);
        if (place === null || name === UNNAMED_COUNTER || (type === null && isInvented)) continue;
        variables.push([place, { name: inUsersWords(name), type, stamp }]);
      }
    }
    return variables;
  }
}
