/** What only OCaml 5.3 needs in order to be explained. */
import type { Dialect } from '../code/dialect';
import { at, numberOf, tagOf, type Decoded } from '../types/decoded';
import { withEffects } from './effects';
import { withFibers } from './fiber-rows';
import { HandlerSyntax, titleOfPart } from './handler-syntax';
import { LAYOUTS, LIST, libraryBlock } from './library';
import { sharedVariables } from './recursion';

/** Among the constructors of `Instruct.closure_entry`. The other is a function of the same closure. */
const FREE_VARIABLE = 0;

/** One table serves all the functions of a closure, and counts from the first of them. */
function closureTable(compilation: Decoded): ReturnType<NonNullable<Dialect['closureTable']>> {
  const closure = at(compilation, 1);
  const ownField = numberOf(at(closure, 1));
  return {
    table: at(closure, 0),
    fieldOf: (entry) => (tagOf(entry) === FREE_VARIABLE ? numberOf(at(entry, 0)) - ownField : null),
  };
}

export const ocaml5Dialect = {
  release: '5.3',
  layouts: LAYOUTS,
  list: LIST,
  libraryBlock,
  inventedNames: /^(eff|k|ktail|letrec_function_context)$/,
  closureTable,
  sharedVariables,
  titleOf: titleOfPart,
  handlerSource: (source, annotations) => new HandlerSyntax(source, annotations),
  withOwnWords: withEffects,
  withFibers,
} satisfies Dialect & Record<string, unknown>;
