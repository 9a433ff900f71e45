/** The declarations behind blocks whose type does not give their layout: exceptions and objects. */
import { declaredClasses } from '../types/classes';
import { LIBRARY_EXCEPTIONS, declaredExtension, type Extension } from '../types/extensions';
import type { LibraryTypes } from '../types/library';
import type { Type } from '../types/type';
import type { Annotations } from './annotations';
import type { ClassSource, Classes } from './classes';
import type { CodeMap } from './code-map';
import type { Locator } from './locator';
import type { Sites } from './sites';
import { contains, type SourceText } from './source';

interface Parts {
  classes: Classes;
  library: LibraryTypes;
  locator: Locator;
  map: CodeMap;
  sites: Sites;
}

const CONSTRUCTOR = /^([\w']+)\s+of\b([^]*)$/;
const INHERITED = /\binherit!?\s+(?:\[[^\]]*\]\s*)?\(?(?:[A-Z][\w']*\.)*([a-z_][\w']*)/g;

export class Declarations {
  private readonly extensions = new Map<string, Extension | null>();
  private readonly firstValues = new Map<string, Type | null>();

  constructor(
    private readonly parts: Parts,
    private readonly source: SourceText | null,
    private readonly annotations: Annotations,
  ) {}

  /** For the constructor that has this name at run time, such as `Main.Bad`, and was made at `pc`. */
  extension(path: string, pc: number): Extension | null {
    const { library, map } = this.parts;
    const key = `${pc} ${path}`;
    if (!this.extensions.has(key)) {
      const unit = map.unitAt(pc - 1);
      const argument = LIBRARY_EXCEPTIONS.get(path);
      let found: Extension | null = null;
      if (unit?.isUsers) found = this.ownExtension(path.split('.').at(-1)!, pc);
      else if (argument)
        found = { isException: true, fields: [{ name: null, type: library.parse(argument) }] };
      this.extensions.set(key, found);
    }
    return this.extensions.get(key)!;
  }

  private ownExtension(name: string, pc: number): Extension | null {
    const { library, locator, map, sites } = this.parts;
    const [range, routine] = [locator.locate(pc), map.routineAt(pc - 1)!];
    if (range === null) return null;
    const declared = declaredExtension(routine.unit.scope, name, range);
    if (declared) return declared;
    // A local exception is in no environment unless its scope has an event, so its text is read.
    const [, written, text] = CONSTRUCTOR.exec(this.source?.slice(range) ?? '') ?? [];
    if (written !== name) return null;
    const pair = sites.parse(`${text} * _`, range, routine, pc);
    const types = pair.kind === 'tuple' ? pair.items.slice(0, -1) : [library.table.anything];
    return { isException: true, fields: types.map((type) => ({ name: null, type })) };
  }

  /** The type of an instance variable that its class's own type does not list. */
  instanceVariable(owner: ClassSource, name: string): Type | null {
    const key = `${owner.range.start} ${name}`;
    if (!this.firstValues.has(key))
      this.firstValues.set(key, this.firstValue(owner, name) ?? this.inherited(owner, name));
    return this.firstValues.get(key)!;
  }

  /** The type of the expression after `val name =`. */
  private firstValue({ range, maker }: ClassSource, name: string): Type | null {
    const { annotations, source } = this;
    const { classes, sites } = this.parts;
    const inner = classes.all.filter((each) => each.maker !== maker && contains(range, each.range));
    const declaration = RegExp(
      String.raw`\bval!?\s+(?:mutable\s+)?${name.replace(/[^\w']/g, '.')}(?![\w'])`,
      'g',
    );
    const start = source?.bytesMatching(declaration).findLast((at) => {
      const place = { start: at, end: at };
      return contains(range, place) && !inner.some((each) => contains(each.range, place));
    });
    const value =
      start === undefined ? undefined : annotations.childrenOf({ start, end: range.end })[0];
    return (value && sites.typesOf(value, maker, maker.entry)[0]) ?? null;
  }

  /** What the classes that it inherits from agree on. */
  private inherited({ range }: ClassSource, name: string): Type | null {
    const parents = [...(this.source?.slice(range) ?? '').matchAll(INHERITED)].map(
      ([, parent]) => parent,
    );
    const classes = this.parts.map.units.flatMap((unit) =>
      unit.isUsers ? declaredClasses(unit.scope) : [],
    );
    const types = new Set(
      classes
        .filter((each) => parents.includes(each.name))
        .flatMap(({ variables }) => variables.get(name) ?? []),
    );
    return types.size === 1 ? this.parts.library.table.instantiate([...types][0], []) : null;
  }
}
