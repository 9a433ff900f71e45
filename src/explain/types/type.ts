/**
 * OCaml's types, reduced to what it takes to read a block: which constructor a tag stands for, and
 * what each field is called and holds.
 */

export type Type = { readonly id: number; readonly depth: number; readonly gaps: number } & Form;

type Form =
  /** A type variable, or a type that says nothing about layout, such as an object's. */
  | { kind: 'unknown'; text: string }
  /** Stands for an argument in the body of a declaration. */
  | { kind: 'parameter'; index: number }
  | { kind: 'named'; name: string; declaration: Declaration; args: readonly Type[] }
  | { kind: 'tuple'; items: readonly Type[] }
  | { kind: 'function'; label: string; from: Type; to: Type }
  | { kind: 'polymorphic'; opening: string; cases: readonly PolymorphicCase[] };

export interface PolymorphicCase {
  name: string;
  argument: Type | null;
}

export interface Field {
  name: string | null;
  type: Type;
  isMutable?: boolean;
}

export interface Constructor {
  name: string;
  fields: readonly Field[];
}

export type Builtin =
  | 'int'
  | 'char'
  | 'string'
  | 'float'
  | 'array'
  | 'lazy'
  | 'weak'
  /** Its type's arguments are those of the keys, and last that of the data. */
  | 'ephemeron'
  /** An ephemeron of a table, whose key may be spread over several cells. */
  | 'entry'
  | 'exn'
  | 'extensible'
  | 'effect'
  | 'continuation'
  | 'fmt';

export type Definition =
  | { kind: 'abstract' }
  | { kind: 'builtin'; builtin: Builtin }
  /** An abbreviation, or an `[@@unboxed]` type: the same in memory as another. */
  | { kind: 'alias'; type: Type }
  /** `title` replaces the field names in the label of a type that users know as abstract. */
  | { kind: 'record'; fields: readonly Field[]; title?: string }
  /** `blocks` is indexed by tag. */
  | { kind: 'variant'; constants: readonly string[]; blocks: readonly Constructor[] };

export const ABSTRACT: Definition = { kind: 'abstract' };

/** Read on first use, which also lets a declaration mention itself. */
export class Declaration {
  private cached: Definition | null = null;

  constructor(private readonly read: () => Definition) {}

  get definition(): Definition {
    if (this.cached === null) {
      // An abbreviation that leads back to itself is met again here, as abstract.
      this.cached = ABSTRACT;
      this.cached = this.read();
    }
    return this.cached;
  }
}

/** Non-regular types such as `'a nested = Nest of ('a * 'a) nested` grow without end. */
const MAX_DEPTH = 12;

/** Makes each type once, so that a type is a number that a typed array can hold. */
export class TypeTable {
  /** Id 0 is left to mean "no type". */
  private readonly byId: (Type | null)[] = [null];
  private readonly byKey = new Map<string, Type>();
  private readonly declarationIds = new Map<Declaration, number>();
  readonly anything = this.unknown('_');

  get(id: number): Type | null {
    return this.byId[id];
  }

  unknown(text: string): Type {
    return this.intern(`?${text}`, { kind: 'unknown', text }, []);
  }

  parameter(index: number): Type {
    return this.intern(`#${index}`, { kind: 'parameter', index }, []);
  }

  named(name: string, declaration: Declaration, args: readonly Type[] = []): Type {
    const number = this.declarationIds.get(declaration) ?? this.declarationIds.size;
    this.declarationIds.set(declaration, number);
    return this.intern(`${name}/${number}`, { kind: 'named', name, declaration, args }, args);
  }

  tuple(items: readonly Type[]): Type {
    return this.intern('*', { kind: 'tuple', items }, items);
  }

  function(label: string, from: Type, to: Type): Type {
    return this.intern(`>${label}`, { kind: 'function', label, from, to }, [from, to]);
  }

  polymorphic(opening: string, cases: readonly PolymorphicCase[]): Type {
    const key = opening + cases.map((each) => each.name + (each.argument ? '+' : '|')).join('');
    const parts = cases.flatMap((each) => each.argument ?? []);
    return this.intern(key, { kind: 'polymorphic', opening, cases }, parts);
  }

  /** Puts arguments in place of a declaration's parameters. */
  instantiate(type: Type, args: readonly Type[]): Type {
    const each = (part: Type): Type => this.instantiate(part, args);
    switch (type.kind) {
      case 'unknown':
        return type;
      case 'parameter':
        return args[type.index] ?? this.anything;
      case 'named':
        return this.named(type.name, type.declaration, type.args.map(each));
      case 'tuple':
        return this.tuple(type.items.map(each));
      case 'function':
        return this.function(type.label, each(type.from), each(type.to));
      case 'polymorphic':
        return this.polymorphic(
          type.opening,
          type.cases.map(({ name, argument }) => ({ name, argument: argument && each(argument) })),
        );
    }
  }

  /** Sees through abbreviations. */
  expand(type: Type): Type {
    for (let turn = 0; turn < 32 && type.kind === 'named'; turn++) {
      const { definition } = type.declaration;
      if (definition.kind !== 'alias') break;
      type = this.instantiate(definition.type, type.args);
    }
    return type;
  }

  private intern(head: string, form: Form, parts: readonly Type[]): Type {
    const key = `${head}:${parts.map((part) => part.id).join()}`;
    const known = this.byKey.get(key);
    if (known) return known;
    const depth = 1 + parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0);
    if (depth > MAX_DEPTH) return this.anything;
    const gaps = parts.reduce((sum, part) => sum + part.gaps, form.kind === 'unknown' ? 1 : 0);
    const type: Type = { ...form, id: this.byId.length, depth, gaps };
    this.byId.push(type);
    this.byKey.set(key, type);
    return type;
  }
}

const enum Level {
  Arrow,
  Tuple,
  Argument,
}

const MAX_TEXT_LENGTH = 160;

/** As OCaml prints it. */
export function typeText(type: Type): string {
  let room = MAX_TEXT_LENGTH;

  function print(part: Type, level: Level): string {
    if (room-- < 0) return '…';
    const bracket = (own: Level, text: string): string => (own < level ? `(${text})` : text);
    switch (part.kind) {
      case 'unknown':
        return part.text;
      case 'parameter':
        return '_';
      case 'named':
        if (part.args.length === 0) return part.name;
        if (part.args.length === 1) return `${print(part.args[0], Level.Argument)} ${part.name}`;
        return `(${part.args.map((each) => print(each, Level.Arrow)).join(', ')}) ${part.name}`;
      case 'tuple':
        return bracket(Level.Tuple, part.items.map((it) => print(it, Level.Argument)).join(' * '));
      case 'function': {
        const from = print(part.from, Level.Tuple);
        return bracket(Level.Arrow, `${part.label}${from} -> ${print(part.to, Level.Arrow)}`);
      }
      case 'polymorphic': {
        const cases = part.cases.map(({ name, argument }) =>
          argument ? `\`${name} of ${print(argument, Level.Arrow)}` : `\`${name}`,
        );
        return `${part.opening} ${cases.join(' | ')} ]`;
      }
    }
  }

  const text = print(type, Level.Arrow);
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
}
