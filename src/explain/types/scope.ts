import {
  at,
  identName,
  identStamp,
  isDecodedBlock,
  listOf,
  locationFile,
  locationStart,
  tagOf,
  textOf,
  type Decoded,
} from './decoded';
import { argumentsOf, readType } from './expression';
import { withoutStdlib, type LibraryTypes } from './library';
import { parseType } from './parse';
import {
  ABSTRACT,
  Declaration,
  type Constructor,
  type Definition,
  type Field,
  type Type,
} from './type';

/** The constructors of `Env.summary` and of `Types.signature_item` come in the same order. */
export const enum Entry {
  Value,
  Type,
  Extension,
  Module,
  ModuleType,
  Class,
}

const enum PathTag {
  Ident,
  Dot,
  Apply,
  /** Since 5.1: the type of a constructor's inline record. */
  Extra,
}

const enum ModuleType {
  Ident,
  Signature,
  Functor,
  Alias,
}

/** The fields of `Types.type_declaration`. */
const enum Declared {
  Parameters = 0,
  Kind = 2,
  Manifest = 4,
  Location = 9,
}

const enum TypeKind {
  Record,
  Variant,
}

/** Something that the program declares. `siblings` is the signature that it is in, if any. */
interface Binding {
  entry: Entry;
  name: string;
  body: Decoded;
  /** Whether it takes a field in its module's block. */
  hasField: boolean;
  siblings: Binding[];
}

/** The library's functors keep their type abstract, so it is known by where it was declared. */
const CONTAINERS = [
  { file: 'map.mli', functor: 'Map', key: 'key', type: 'Map.t' },
  { file: 'set.mli', functor: 'Set', key: 'elt', type: 'Set.t' },
  { file: 'hashtbl.mli', functor: 'Hashtbl', key: 'key', type: 'Hashtbl.t' },
  { file: 'weak.mli', functor: 'Weak', key: 'data', type: 'Weak.Make.t' },
  { file: 'ephemeron.mli', functor: 'Ephemeron.K1', key: 'key', type: 'Ephemeron.table' },
];

/** `Val_ivar`, among the constructors of `Types.value_kind` that have arguments. */
const INSTANCE_VARIABLE = 1;

/** The field of `Types.class_declaration`. */
export const CLASS_LOCATION = 5;

const MAX_PATH_LENGTH = 32;
/** The field of `Types.value_description`. */
const VALUE_LOCATION = 2;

/** What one compilation unit declares, gathered from the typing environments of its events. */
export class TypeScope {
  private readonly byStamp = new Map<number, Binding>();
  private readonly signatures = new Map<Decoded, Binding[]>();
  private readonly declarations = new Map<Binding, Declaration>();

  constructor(
    private readonly library: LibraryTypes,
    summaries: Iterable<Decoded>,
  ) {
    const nodes = new Set(summaries);
    for (const node of nodes) {
      if (!isDecodedBlock(node)) continue;
      nodes.add(at(node, 0));
      this.bind(node.tag, node.fields.slice(1), []);
    }
  }

  typeOfVariable(stamp: number): Type | null {
    const binding = this.byStamp.get(stamp);
    return binding ? this.typeOfBinding(binding) : null;
  }

  /**
   * The way from a variable to the value that is defined at a place: no fields if it is that value,
   * and those to follow if it is a module that holds it. Null if it is neither.
   */
  fieldsTo(stamp: number, file: string, start: number): number[] | null {
    const search = (binding: Binding | undefined, depth: number): number[] | null => {
      if (binding?.entry === Entry.Value) {
        const location = at(binding.body, VALUE_LOCATION);
        return locationFile(location) === file && locationStart(location) === start ? [] : null;
      }
      if (binding?.entry !== Entry.Module) return null;
      const members = this.signatureOf(binding, depth).filter(({ hasField }) => hasField);
      for (const [index, each] of members.entries()) {
        const rest = search(each, depth + 4);
        if (rest !== null) return [index, ...rest];
      }
      return null;
    };
    return search(this.byStamp.get(stamp), 0);
  }

  /** To its methods, a class's parameters and `let`s are instance variables too. */
  isInstanceVariable(stamp: number): boolean {
    const binding = this.byStamp.get(stamp);
    return binding?.entry === Entry.Value && tagOf(at(binding.body, 1)) === INSTANCE_VARIABLE;
  }

  declared(entry: Entry): { name: string; body: Decoded }[] {
    return [...this.byStamp.values()].filter((binding) => binding.entry === entry);
  }

  /** A `Types.constructor_arguments`: a tuple or an inline record. */
  readArguments(args: Decoded, parameters: Decoded[]): Field[] {
    return tagOf(args) === 0
      ? listOf(at(args, 0)).map((each) => ({ name: null, type: this.read(each, parameters) }))
      : this.labels(at(args, 0), parameters);
  }

  read(expression: Decoded, parameters: readonly Decoded[] = []): Type {
    const resolve = (path: Decoded, args: Type[]): Type => this.resolvePath(path, args);
    return readType(
      expression,
      this.library.table,
      resolve,
      (path) => this.packaged(path),
      parameters,
    );
  }

  /**
   * Reads a printed type, whose names mean what they meant at `offset` in `file`. The summary may
   * be from a later place in the same scope: what was declared in between is passed over.
   */
  parse(text: string, summary: Decoded, file: string, offset: number): Type {
    const lookUp = (name: string, entry: Entry): Binding | undefined => {
      const nodes = new Set([summary]);
      for (const node of nodes) {
        if (!isDecodedBlock(node)) break;
        nodes.add(at(node, 0));
        if (node.tag !== entry || identName(at(node, 1)) !== name) continue;
        const binding = this.byStamp.get(identStamp(at(node, 1)));
        const location = at(binding?.body ?? 0, entry === Entry.Type ? Declared.Location : 2);
        if (locationFile(location) !== file || locationStart(location) <= offset) return binding;
      }
      return undefined;
    };
    return parseType(text, this.library.table, (name, args) => {
      const [head, ...rest] = name.split('.');
      let binding = lookUp(head, rest.length === 0 ? Entry.Type : Entry.Module);
      for (const [index, part] of rest.entries()) {
        const entry = index === rest.length - 1 ? Entry.Type : Entry.Module;
        binding = member(this.signatureOf(binding, 0), part, entry);
      }
      return binding ? this.named(name, binding, args) : this.library.named(name, args);
    });
  }

  /** A module is given a type too: that of a record of what it exports. */
  private typeOfBinding(binding: Binding): Type | null {
    if (binding.entry === Entry.Value) return this.read(at(binding.body, 0));
    return binding.entry === Entry.Module ? this.named(`module ${binding.name}`, binding) : null;
  }

  private bind(entry: number, fields: Decoded[], siblings: Binding[]): void {
    if (entry > Entry.Class) return;
    const [ident = 0] = fields;
    const body = fields[entry === Entry.Module ? 2 : 1] ?? 0;
    const isExternal = entry === Entry.Value && tagOf(at(body, 1)) === 0;
    const isAlias = entry === Entry.Module && fields[1] !== 0;
    const hasField = entry !== Entry.Type && entry !== Entry.ModuleType && !isExternal && !isAlias;
    const binding = { entry, name: identName(ident), body, hasField, siblings };
    siblings.push(binding);
    const stamp = identStamp(ident);
    // Within its own body, a class has a stand-in declaration that is nowhere in the source.
    const isStandIn = entry === Entry.Class && locationStart(at(body, CLASS_LOCATION)) < 0;
    if (stamp !== 0 && !isStandIn && !this.byStamp.has(stamp)) this.byStamp.set(stamp, binding);
  }

  /** Also makes the signature's own identifiers known, since its types mention them. */
  private signature(items: Decoded): Binding[] {
    let bindings = this.signatures.get(items);
    if (bindings === undefined) {
      this.signatures.set(items, (bindings = []));
      for (const item of listOf(items)) {
        if (isDecodedBlock(item)) this.bind(item.tag, item.fields, bindings);
      }
    }
    return bindings;
  }

  private signatureOf(module: Binding | undefined, depth: number): Binding[] {
    if (module === undefined || depth > MAX_PATH_LENGTH) return [];
    // A module type's definition is an option.
    const type = module.entry === Entry.Module ? at(module.body, 0) : at(module.body, 0, 0);
    switch (tagOf(type)) {
      case ModuleType.Signature:
        return this.signature(at(type, 0));
      case ModuleType.Alias:
        return this.signatureOf(this.find(at(type, 0), Entry.Module, depth + 1), depth + 1);
      case ModuleType.Ident:
        return this.signatureOf(this.find(at(type, 0), Entry.ModuleType, depth + 1), depth + 1);
      default:
        return [];
    }
  }

  private find(path: Decoded, entry: Entry, depth: number): Binding | undefined {
    if (tagOf(path) === PathTag.Ident) return this.byStamp.get(identStamp(at(path, 0)));
    if (tagOf(path) !== PathTag.Dot || depth > MAX_PATH_LENGTH) return undefined;
    const parent = this.find(at(path, 0), Entry.Module, depth + 1);
    return member(this.signatureOf(parent, depth + 1), textOf(at(path, 1)), entry);
  }

  private resolvePath(path: Decoded, args: Type[]): Type {
    const name = pathText(path, 0);
    const binding = this.find(path, Entry.Type, 0);
    if (binding?.entry === Entry.Type) return this.named(name, binding, args);
    const owner = at(path, 0);
    if (tagOf(path) === PathTag.Dot && tagOf(owner) === PathTag.Apply && at(path, 1) === 't') {
      const functor = withoutStdlib(pathText(at(owner, 0), 0));
      const container = CONTAINERS.find((each) => functor === `${each.functor}.Make`);
      const key = { tag: PathTag.Dot, fields: [at(owner, 1), 't'] };
      if (container)
        return this.library.named(container.type, [this.resolvePath(key, []), ...args]);
    }
    return this.library.named(name, args);
  }

  /** A first-class module is laid out as any module of its type. */
  private packaged(path: Decoded): Type {
    const name = `(module ${withoutStdlib(pathText(path, 0))})`;
    const binding = this.find(path, Entry.ModuleType, 0);
    return binding ? this.named(name, binding) : this.library.table.unknown(name);
  }

  private named(name: string, binding: Binding, args: Type[] = []): Type {
    return this.library.table.named(name, this.declarationOf(binding), args);
  }

  private declarationOf(binding: Binding): Declaration {
    let declaration = this.declarations.get(binding);
    if (declaration === undefined) {
      declaration = new Declaration(() =>
        binding.entry === Entry.Module || binding.entry === Entry.ModuleType
          ? this.defineModule(binding)
          : this.define(binding),
      );
      this.declarations.set(binding, declaration);
    }
    return declaration;
  }

  private defineModule(module: Binding): Definition {
    const fields = this.signatureOf(module, 0)
      .filter((each) => each.hasField)
      .map((each) => ({
        name: each.name,
        type: this.typeOfBinding(each) ?? this.library.table.anything,
      }));
    return { kind: 'record', fields, title: `module ${module.name}` };
  }

  private define(binding: Binding): Definition {
    const { body } = binding;
    const parameters = listOf(at(body, Declared.Parameters));
    const kind = at(body, Declared.Kind);
    const manifest = at(body, Declared.Manifest);
    // In 5.3 the abstract kind has an argument too, and comes before the others.
    const shift = this.library.dialect.release === '4.14' ? 0 : 1;
    if (tagOf(kind) === TypeKind.Record + shift) {
      const fields = this.labels(at(kind, 0), parameters);
      const unboxed = isDecodedBlock(at(kind, 1)) && fields.length === 1;
      return unboxed ? { kind: 'alias', type: fields[0].type } : { kind: 'record', fields };
    }
    if (tagOf(kind) === TypeKind.Variant + shift) {
      const all = listOf(at(kind, 0)).map((each) => this.constructorOf(each, parameters));
      const blocks = all.filter((each) => each.fields.length > 0);
      if (at(kind, 1) === 1 && blocks.length === 1) {
        return { kind: 'alias', type: blocks[0].fields[0].type };
      }
      const constants = all.filter((each) => each.fields.length === 0).map((each) => each.name);
      return { kind: 'variant', constants, blocks };
    }
    if (kind === 1 - shift) return { kind: 'builtin', builtin: 'extensible' };
    const type =
      this.container(binding, parameters.length) ??
      (isDecodedBlock(manifest) ? this.read(at(manifest, 0), parameters) : null);
    return type ? { kind: 'alias', type } : ABSTRACT;
  }

  private container({ name, body, siblings }: Binding, arity: number): Type | null {
    // Ephemeron tables borrow the interface of hash tables, add `clean`, and are laid out otherwise.
    const declaredIn = locationFile(at(body, Declared.Location));
    const isBorrowed = declaredIn === 'hashtbl.mli' && siblings.some((it) => it.name === 'clean');
    const file = isBorrowed ? 'ephemeron.mli' : declaredIn;
    const container = CONTAINERS.find((each) => each.file === file);
    const key = siblings.find((it) => it.entry === Entry.Type && it.name === container?.key);
    if (name !== 't' || !container || !key) return null;
    const args = arity === 0 ? [] : [this.library.table.parameter(0)];
    const { definition } = this.declarationOf(key);
    const keyType = definition.kind === 'alias' ? definition.type : this.named(key.name, key);
    return this.library.named(container.type, [keyType, ...args]);
  }

  private constructorOf(declared: Decoded, typeParameters: Decoded[]): Constructor {
    // A GADT's constructor has variables of its own, which its result type puts in order.
    const result = at(declared, 2);
    const parameters = isDecodedBlock(result) ? argumentsOf(at(result, 0)) : typeParameters;
    const fields = this.readArguments(at(declared, 1), parameters);
    return { name: identName(at(declared, 0)), fields };
  }

  private labels(list: Decoded, parameters: Decoded[]): Field[] {
    return listOf(list).map((label) => ({
      name: identName(at(label, 0)),
      type: this.read(at(label, 2), parameters),
      ...(at(label, 1) !== 0 && { isMutable: true }),
    }));
  }
}

const member = (signature: Binding[], name: string, entry: Entry): Binding | undefined =>
  signature.findLast((each) => each.entry === entry && each.name === name);

function pathText(path: Decoded, depth: number): string {
  if (depth > MAX_PATH_LENGTH) return '…';
  const first = at(path, 0);
  if (tagOf(path) === PathTag.Dot) return `${pathText(first, depth + 1)}.${textOf(at(path, 1))}`;
  if (tagOf(path) === PathTag.Extra)
    return [pathText(first, depth + 1), textOf(at(path, 1, 0))].filter(Boolean).join('.');
  if (tagOf(path) !== PathTag.Apply) return identName(first);
  return `${pathText(first, depth + 8)}(${pathText(at(path, 1), depth + 8)})`;
}
