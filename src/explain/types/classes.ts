/** The program's classes, as far as their objects' fields go. */
import {
  at,
  listOf,
  locationEnd,
  locationStart,
  tagOf,
  textOf,
  treeNodes,
  type Decoded,
} from './decoded';
import { CLASS_LOCATION, Entry, type TypeScope } from './scope';
import type { Type } from './type';

/** The fields of `Types.class_declaration`. */
const enum Declared {
  Parameters = 0,
  Type = 1,
}

/** The constructors of `Types.class_type`. Two have another class type as their third argument. */
const enum ClassType {
  Named,
  Signature,
  Arrow,
}

const SIGNATURE_VARIABLES = 2;
const MAX_NESTING = 256;

export interface DeclaredClass {
  name: string;
  range: { start: number; end: number };
  /** Inherited ones too. The class's type parameters are left to be instantiated. */
  variables: ReadonlyMap<string, Type>;
}

function signatureOf(type: Decoded): Decoded {
  for (let depth = 0; depth < MAX_NESTING && tagOf(type) !== ClassType.Signature; depth++) {
    type = at(type, 2);
  }
  return at(type, 0);
}

export function declaredClasses(scope: TypeScope): DeclaredClass[] {
  const byStart = new Map<number, DeclaredClass>();
  for (const { name, body } of scope.declared(Entry.Class)) {
    const location = at(body, CLASS_LOCATION);
    const range = { start: locationStart(location), end: locationEnd(location) };
    const parameters = listOf(at(body, Declared.Parameters));
    const table = at(signatureOf(at(body, Declared.Type)), SIGNATURE_VARIABLES);
    const variables = new Map(
      treeNodes(table, 0, 3, new Set()).map((node) => [
        textOf(at(node, 1)),
        scope.read(at(node, 2, 2), parameters),
      ]),
    );
    if (!byStart.has(range.start)) byStart.set(range.start, { name, range, variables });
  }
  return [...byStart.values()];
}
