/** The constructors of exceptions and of other extensible types. */
import { at, identName, isDecodedBlock, listOf, locationStart, type Decoded } from './decoded';
import { argumentsOf } from './expression';
import { Entry, type TypeScope } from './scope';
import type { Field } from './type';

/** The fields of `Types.extension_constructor`. */
const enum Declared {
  TypePath = 0,
  Parameters = 1,
  Arguments = 2,
  Result = 3,
  Location = 5,
}

export interface Extension {
  isException: boolean;
  /** The type's parameters are left to be instantiated. */
  fields: readonly Field[];
}

/** The types of the arguments of the library's own, where a block would not speak for itself. */
export const LIBRARY_EXCEPTIONS: ReadonlyMap<string, string> = new Map([
  ['Match_failure', 'string * int * int'],
  ['Assert_failure', 'string * int * int'],
  ['Undefined_recursive_module', 'string * int * int'],
  ['Stdlib.Fun.Finally_raised', 'exn'],
  ['Stdlib.Effect.Unhandled', '_ eff'],
]);

/** The first of this name that is declared in the range. */
export function declaredExtension(
  scope: TypeScope,
  name: string,
  range: { start: number; end: number },
): Extension | null {
  const startOf = (body: Decoded): number => locationStart(at(body, Declared.Location));
  const [body] = scope
    .declared(Entry.Extension)
    .filter(
      (each) =>
        each.name === name && startOf(each.body) >= range.start && startOf(each.body) < range.end,
    )
    .map((each) => each.body)
    .sort((a, b) => startOf(a) - startOf(b));
  if (body === undefined) return null;
  const result = at(body, Declared.Result);
  const parameters = isDecodedBlock(result)
    ? argumentsOf(at(result, 0))
    : listOf(at(body, Declared.Parameters));
  return {
    isException: identName(at(body, Declared.TypePath, 0)) === 'exn',
    fields: scope.readArguments(at(body, Declared.Arguments), parameters),
  };
}
