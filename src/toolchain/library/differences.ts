/** Makes the table of what one release's library has and the other's lacks. */
import type { Decoded } from '../../machine/marshalled/decode';
import { factsBehind, type Differences, type Fact } from '../facts';
import type { Files } from '../ocamlc';
import { fieldAt, ItemKind, itemsOf, listOf, readInterface, tagOf, type Item } from './interfaces';

/** Constructors of `Types.module_type`. */
const enum ModuleType {
  Signature = 1,
  Functor,
  Alias,
}

/** Constructors of `Types.type_desc`. */
const enum TypeShape {
  Arrow = 1,
  Constructor = 3,
}

/** Of a `Path.t`: an identifier, or a name within another path. */
const lastName = (path: Decoded): string =>
  (tagOf(path) === 0 ? fieldAt(path, 0, 0) : fieldAt(path, 1)) as string;

function resultName(type: Decoded): string | null {
  const shape = fieldAt(type, 0);
  if (tagOf(shape) === TypeShape.Arrow) return resultName(fieldAt(shape, 2));
  return tagOf(shape) === TypeShape.Constructor ? lastName(fieldAt(shape, 0)) : null;
}

/** A record's fields or a variant's constructors: the only kinds of type that have two parts. */
function* factsOfType(declaration: Decoded, prefix: string): Generator<Fact> {
  const kind = fieldAt(declaration, 2);
  if (typeof kind !== 'object' || kind.fields.length !== 2) return;
  for (const member of listOf(kind.fields[0])) {
    const name = fieldAt(member, 0, 0) as string;
    const isField = /^[a-z_]/.test(name);
    yield `${isField ? 'field' : 'constructor'} ${prefix}${name}`;
    if (isField && fieldAt(member, 1) === 1) yield `mutable ${prefix}${name}`;
  }
}

function factsOfLibrary(library: Files): Set<Fact> {
  const interfaces = [...library].filter(([file]) => file.endsWith('.cmi'));
  const units = new Map(
    interfaces.map(([, bytes]) => readInterface(bytes)).map(({ name, items }) => [name, items]),
  );

  function* ofModule(type: Decoded, path: string): Generator<Fact> {
    const tag = tagOf(type);
    if (tag === ModuleType.Signature) yield* ofItems(itemsOf(fieldAt(type, 0)), `${path}.`);
    // One pair of brackets stands for all of a functor's arguments.
    if (tag === ModuleType.Functor)
      yield* ofModule(fieldAt(type, 1), path.replace(/(\(\))?$/, '()'));
    if (tag === ModuleType.Alias) {
      const target = lastName(fieldAt(type, 0));
      yield* ofItems(units.get(target) ?? units.get(`Stdlib__${target}`) ?? [], `${path}.`);
    }
  }

  function* ofItems(items: Item[], prefix: string): Generator<Fact> {
    for (const { kind, name, parts } of items) {
      const path = prefix + name;
      if (kind === ItemKind.Value) {
        yield `value ${path}`;
        const result = resultName(fieldAt(parts[0], 0));
        if (result !== null) yield `gives:${result} ${path}`;
      } else if (kind === ItemKind.Type) {
        yield `type ${path}`;
        yield* factsOfType(parts[0], prefix);
      } else if (kind === ItemKind.Module) {
        yield `module ${path}`;
        yield* ofModule(fieldAt(parts[1], 0), path);
      } else if (kind === ItemKind.Extension) yield `constructor ${path}`;
      else if (kind === ItemKind.ModuleType) yield `signature ${path}`;
    }
  }

  const facts = new Set(ofItems(units.get('Stdlib')!, ''));
  for (const [name, items] of units) {
    if (/^(Stdlib|Camlinternal|Std_exit)/.test(name)) continue;
    for (const fact of [`module ${name}` as const, ...ofItems(items, `${name}.`)]) facts.add(fact);
  }
  return facts;
}

/** A fact that follows from another, as a value's does from its module's, is left out. */
function onlyIn(facts: Set<Fact>, others: Set<Fact>): Fact[] {
  const own = new Set([...facts].filter((fact) => !others.has(fact)));
  return [...own].filter((fact) => !factsBehind(fact).some((each) => own.has(each))).sort();
}

export function differencesOf(library: Files, otherLibrary: Files): Differences {
  const [here, there] = [library, otherLibrary].map(factsOfLibrary);
  return { onlyHere: onlyIn(here, there), onlyThere: onlyIn(there, here) };
}
