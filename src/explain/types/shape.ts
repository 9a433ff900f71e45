import { Tag } from '../../memory/value';
import type { Builtin, Field, Type, TypeTable } from './type';

/** How to read a block of a known type. */
export interface Shape {
  form:
    | 'tuple'
    | 'record'
    | 'ref'
    | 'cons'
    | 'constructor'
    /** A polymorphic variant with an argument. */
    | 'variant'
    | 'exception'
    /** A constructor of an extensible type other than `exn`. */
    | 'extension'
    | 'object'
    | 'array'
    | 'lazy'
    | 'weak'
    /** A string, a float, a function: its tag says all there is to say. */
    | 'plain';
  /** The constructor, the class, or the title of a library record. */
  name: string | null;
  fields: readonly Field[];
  /** The type of every field that `fields` does not list. */
  element: Type | null;
  /** Of a weak array or an ephemeron: the types of its keys, the last for all the rest, and data. */
  cells?: { keys: readonly Type[]; data: Type | null; isSpread: boolean };
}

/** The number that stands for `` `name `` at run time. */
export function variantHash(name: string): number {
  let hash = 0;
  for (let i = 0; i < name.length; i++) hash = (Math.imul(223, hash) + name.charCodeAt(i)) | 0;
  return (hash << 1) >> 1;
}

export const shape = (form: Shape['form'], rest: Partial<Shape> = {}): Shape => ({
  form,
  name: null,
  fields: [],
  element: null,
  ...rest,
});

/** Matches types with blocks. A block that cannot have the type, as after `Obj.magic`, gets null. */
export class Shapes {
  private readonly byTypeAndTag = new Map<number, Shape | null>();

  constructor(private readonly table: TypeTable) {}

  of(type: Type, tag: number, sizeWords: number): Shape | null {
    const key = type.id * 256 + tag;
    let found = this.byTypeAndTag.get(key);
    if (found === undefined) this.byTypeAndTag.set(key, (found = this.work(type, tag)));
    const fixedSize = found?.fields.length ?? 0;
    // `Atomic.make_contended` pads its block.
    return fixedSize === 0 || fixedSize === sizeWords || found!.name === 'atomic' ? found : null;
  }

  /** An integer as a value of the type: `[]`, `'a'`, `Leaf`. Null if it is only a number. */
  constantName(type: Type, value: number): string | null {
    const expanded = this.table.expand(type);
    if (expanded.kind === 'polymorphic') {
      const found = expanded.cases.find((each) => variantHash(each.name) === value);
      return found ? `\`${found.name}` : null;
    }
    if (expanded.kind !== 'named') return null;
    const { definition } = expanded.declaration;
    if (definition.kind === 'variant') return definition.constants[value] ?? null;
    const isChar = this.builtinOf(expanded) === 'char' && value >= 0 && value < 256;
    return isChar ? `'${escapeByte(value, "'")}'` : null;
  }

  /** The type of the argument of the polymorphic variant whose name has this hash. */
  variantArgument(type: Type, hash: number): Type | null {
    const expanded = this.table.expand(type);
    if (expanded.kind !== 'polymorphic') return null;
    return expanded.cases.find((each) => variantHash(each.name) === hash)?.argument ?? null;
  }

  /** The type of one of an ephemeron's `count` keys. */
  keyType(
    { keys, isSpread }: NonNullable<Shape['cells']>,
    index: number,
    count: number,
  ): Type | null {
    const written = keys[index] ?? keys.at(-1) ?? null;
    if (!isSpread || written === null) return written;
    const key = this.table.expand(written);
    if (key.kind === 'tuple' && count > 1) return key.items[index] ?? null;
    if (key.kind !== 'named' || this.builtinOf(key) !== 'array') return written;
    // One cell could hold a whole array, or the one element of an array of keys.
    return count > 1 ? key.args[0] : null;
  }

  private builtinOf(type: Type): Builtin | null {
    const definition = type.kind === 'named' ? type.declaration.definition : null;
    return definition?.kind === 'builtin' ? definition.builtin : null;
  }

  private work(written: Type, tag: number): Shape | null {
    const type = this.table.expand(written);
    const unnamed = (types: readonly Type[]): Field[] =>
      types.map((each) => ({ name: null, type: each }));
    switch (type.kind) {
      case 'tuple':
        return tag === Tag.Tuple ? shape('tuple', { fields: unnamed(type.items) }) : null;
      case 'function':
        return tag === Tag.Closure ? shape('plain') : null;
      case 'polymorphic': {
        const fields = unnamed([type, this.table.anything]);
        return tag === Tag.Tuple ? shape('variant', { fields }) : null;
      }
      case 'named':
        return this.ofNamed(type, tag);
      default:
        return null;
    }
  }

  private ofNamed(type: Type & { kind: 'named' }, tag: number): Shape | null {
    const { definition } = type.declaration;
    const instantiate = (fields: readonly Field[]): Field[] =>
      fields.map((field) => ({ ...field, type: this.table.instantiate(field.type, type.args) }));
    switch (definition.kind) {
      case 'record': {
        if (tag !== Tag.Tuple && tag !== Tag.FloatArray) return null;
        const isCell = type.name === 'ref' || definition.title === 'atomic';
        const form = isCell && definition.fields.length === 1 ? 'ref' : 'record';
        return shape(form, {
          name: definition.title ?? null,
          fields: instantiate(definition.fields),
        });
      }
      case 'variant': {
        const constructor = definition.blocks.at(tag);
        if (constructor === undefined) return null;
        const { name, fields } = constructor;
        return shape(name === '::' ? 'cons' : 'constructor', { name, fields: instantiate(fields) });
      }
      case 'builtin':
        if (definition.builtin === 'fmt' && tag < Tag.Lazy) {
          return shape('record', { name: 'formatting data', element: type });
        }
        return ofBuiltin(definition.builtin, tag, type.args);
      default:
        // Of an abstract type, only a block that speaks for itself is believed.
        return tag === Tag.Custom || tag === Tag.Abstract ? shape('plain') : null;
    }
  }
}

function ofBuiltin(builtin: Builtin, tag: number, args: readonly Type[]): Shape | null {
  const element = args.at(0) ?? null;
  switch (builtin) {
    case 'string':
      return tag === Tag.String ? shape('plain') : null;
    case 'float':
      return tag === Tag.Float ? shape('plain') : null;
    case 'array':
      return tag === Tag.Tuple || tag === Tag.FloatArray ? shape('array', { element }) : null;
    case 'lazy':
      if (tag === Tag.Lazy) return shape('lazy');
      return tag === Tag.Forward || tag === Tag.Forcing ? shape('lazy', { element }) : null;
    case 'weak':
      return tag === Tag.Abstract
        ? shape('weak', { cells: { keys: args, data: null, isSpread: false } })
        : null;
    case 'ephemeron':
    case 'entry': {
      const cells = {
        keys: args.slice(0, -1),
        data: args.at(-1) ?? null,
        isSpread: builtin === 'entry',
      };
      return tag === Tag.Abstract ? shape('weak', { cells }) : null;
    }
    case 'continuation':
      return tag === Tag.Continuation ? shape('plain') : null;
    case 'effect':
      return tag === Tag.Tuple || tag === Tag.Object
        ? shape('extension', { name: 'effect' })
        : null;
    case 'exn':
    case 'extensible':
      if (tag !== Tag.Tuple && tag !== Tag.Object) return null;
      return shape(builtin === 'exn' ? 'exception' : 'extension');
    default:
      return null;
  }
}

const ESCAPES: Record<number, string> = { 8: '\\b', 9: '\\t', 10: '\\n', 13: '\\r', 92: '\\\\' };

/** As in an OCaml literal that `quote` delimits. */
export function escapeByte(byte: number, quote: string): string {
  if (byte in ESCAPES) return ESCAPES[byte];
  if (byte < 32 || byte > 126) return `\\${String(byte).padStart(3, '0')}`;
  const character = String.fromCharCode(byte);
  return character === quote ? `\\${quote}` : character;
}
