/**
 * Which `class` or `object … end` a piece of code was compiled from.
 *
 * The compiler turns each into calls of `CamlinternalOO`, with no debug events: a set-up, which
 * fills the class's table and makes its methods, and a maker, which asks for an object and fills
 * its fields. A class's set-up is a function. That of an `object … end` lies in the code around it.
 * The events of the methods, and of the fields' first values, say where the source is.
 */
import { declaredClasses, type DeclaredClass } from '../types/classes';
import type { Annotations } from './annotations';
import type { CodeMap } from './code-map';
import { hasPlace, rangeOf, statementsOf, suspensionOf } from './events';
import { isCall, type Instruction } from './instructions';
import type { Routine } from './routine';
import { contains, isSameRange, lengthOf, type ByteRange, type SourceText } from './source';
import type { Unit } from './unit';

/** Fields of the module `CamlinternalOO`. */
const enum Export {
  CreateTable = 15,
  InitClass = 16,
  CreateObjectOpt = 23,
  CreateObjectAndRunInitializers = 26,
}

interface Written {
  range: ByteRange;
  /** Null for an `object … end` expression. */
  declared: DeclaredClass | null;
}

export interface ClassSource extends Written {
  maker: Routine;
}

interface Compiled {
  maker: Routine;
  /** Ranges of `pc`s. The first is the set-up. */
  stretches: ByteRange[];
  written: Written | null;
}

export class Classes {
  private cached: Compiled[] | null = null;
  private readonly library: number | undefined;
  private readonly generated = new Map<number, boolean>();
  private readonly sources = new Map<number, ClassSource | null>();

  constructor(
    private readonly map: CodeMap,
    private readonly source: SourceText | null,
    private readonly annotations: Annotations,
  ) {
    this.library = map.units.find(({ name }) => name === 'CamlinternalOO')?.global;
  }

  get all(): ClassSource[] {
    return this.compiled.flatMap(({ maker, written }) => (written ? [{ ...written, maker }] : []));
  }

  /** What the compiler wrote the instruction just before `site` for. */
  sourceAt(site: number): ClassSource | null {
    if (!this.sources.has(site)) {
      const [innermost] = this.compiled
        .flatMap(({ maker, stretches, written }) =>
          [maker.range, ...stretches]
            .filter(({ start, end }) => start < site && site <= end)
            .map((stretch) => ({ stretch, maker, written })),
        )
        .sort((a, b) => lengthOf(a.stretch) - lengthOf(b.stretch));
      this.sources.set(
        site,
        innermost?.written ? { ...innermost.written, maker: innermost.maker } : null,
      );
    }
    return this.sources.get(site)!;
  }

  isSettingUp(pc: number): boolean {
    return this.compiled.some(({ stretches }) =>
      stretches.some(({ start, end }) => start <= pc && pc < end),
    );
  }

  isImmediate(site: number): boolean {
    return this.sourceAt(site)?.declared === null;
  }

  /** Every function that the programmer writes starts with a statement. */
  isGenerated(site: number): boolean {
    if (!this.generated.has(site)) {
      const routine = this.map.routineAt(site - 1);
      this.generated.set(
        site,
        !routine || (statementsOf(routine).length === 0 && !suspensionOf(routine)),
      );
    }
    return this.generated.get(site)!;
  }

  private get compiled(): Compiled[] {
    const units = this.library === undefined ? [] : this.map.units.filter((unit) => unit.isUsers);
    return (this.cached ??= units.flatMap((unit) => this.compiledIn(unit)));
  }

  private uses({ name, operands }: Instruction, ...fields: Export[]): boolean {
    return (
      name === 'GETGLOBALFIELD' && operands[0] === this.library && fields.includes(operands[1])
    );
  }

  private compiledIn(unit: Unit): Compiled[] {
    const makers = unit.routines.filter(
      (routine) =>
        routine.parent &&
        [...routine.instructions()].some((each) =>
          this.uses(each, Export.CreateObjectOpt, Export.CreateObjectAndRunInitializers),
        ),
    );
    const written = this.writtenIn(unit);
    const compiled = makers.map((maker): Compiled => {
      const stretches = this.setUpOf(maker);
      return { maker, stretches, written: writtenAround(maker, stretches[0], written) };
    });
    // With no method and only constants, a class has no event at all. Those left pair off in order.
    const silent = compiled
      .filter((each) => each.written === null)
      .sort((a, b) => inOrderOfCode(a.maker, b.maker));
    const unclaimed = written.filter(
      (each) => !compiled.some((it) => it.written === each) && this.hasBody(each, written),
    );
    if (silent.length === unclaimed.length)
      silent.forEach((each, i) => (each.written = unclaimed[i]));
    return compiled;
  }

  /** `class b = a 1` has no body, and so no maker. */
  private hasBody({ range }: Written, all: Written[]): boolean {
    const keywords = this.source?.slice(range).match(/\bobject\b/g)?.length ?? 0;
    return (
      keywords > all.filter((each) => each.range !== range && contains(range, each.range)).length
    );
  }

  private setUpOf(maker: Routine): ByteRange[] {
    const holder = maker.parent!;
    const instructions = [...holder.instructions()];
    const made = instructions.findIndex(({ pc }) => pc === maker.maker!.pc);
    const opening = instructions
      .slice(0, made)
      .findLast((each) => this.uses(each, Export.CreateTable, Export.InitClass));
    const callsAfter = (routine: Routine, pc: number): Instruction[] =>
      [...routine.instructions()].filter(
        (each) => each.pc > pc && (isCall(each) || each.name === 'APPTERM'),
      );
    if (opening && this.uses(opening, Export.CreateTable)) {
      const closing = instructions.slice(made).find((each) => this.uses(each, Export.InitClass));
      // The call that closes the table is followed by the one that makes the object.
      const last = closing && callsAfter(holder, closing.pc).slice(0, 2).at(-1);
      return [{ start: opening.pc, end: last?.next ?? maker.maker!.next }];
    }
    if (!holder.parent || !holder.maker)
      return [{ start: maker.maker!.pc, end: maker.maker!.next }];
    const [handedOver] = callsAfter(holder.parent, holder.maker.pc);
    const isLibrary =
      handedOver && this.map.instructionBefore(handedOver.pc)?.operands[0] === this.library;
    return [
      holder.range,
      { start: holder.maker.pc, end: (isLibrary ? handedOver : holder.maker).next },
    ];
  }

  /** In the order of the source. */
  private writtenIn(unit: Unit): Written[] {
    const { annotations, source } = this;
    const expressions = (source?.bytesMatching(/\bobject\b/g) ?? []).flatMap((start): Written[] => {
      const range = annotations.around({ start, end: start + 'object'.length });
      const isOwn = range && /^[(\s]*$/.test(source!.slice({ start: range.start, end: start }));
      return isOwn ? [{ range, declared: null }] : [];
    });
    const classes = declaredClasses(unit.scope).map((declared) => ({
      range: declared.range,
      declared,
    }));
    return [...classes, ...expressions].sort((a, b) => a.range.start - b.range.start);
  }
}

/** A method may be another `object … end`, so each event counts for the smallest that is larger. */
function writtenAround(maker: Routine, setUp: ByteRange, written: Written[]): Written | null {
  const isPart = (routine: Routine): boolean =>
    routine.maker !== null && routine.maker.pc >= setUp.start && routine.maker.pc < setUp.end;
  const events = [
    ...maker.unit.eventsIn(setUp.start + 1, setUp.end),
    ...maker.unit.routines.filter(isPart).flatMap((each) => each.events),
  ];
  const bySize = written.toSorted((a, b) => lengthOf(a.range) - lengthOf(b.range));
  const holders = events
    .filter(hasPlace)
    .map(rangeOf)
    .map((range) =>
      bySize.findIndex((each) => contains(each.range, range) && !isSameRange(each.range, range)),
    );
  return bySize[holders.reduce((a, b) => Math.max(a, b), -1)] ?? null;
}

/** As if each function's code stood where its closure is made. */
function inOrderOfCode(a: Routine, b: Routine): number {
  const wayTo = (routine: Routine): number[] =>
    routine.parent ? [...wayTo(routine.parent), routine.maker!.pc] : [];
  const [first, second] = [wayTo(a), wayTo(b)];
  const parting = first.findIndex((pc, depth) => pc !== second[depth]);
  return parting < 0 ? -1 : first[parting] - (second[parting] ?? 0);
}
