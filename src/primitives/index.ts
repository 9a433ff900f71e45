import { failwith } from '../machine/fail';
import type { Primitive } from '../machine/primitive';
import { arrayAccessPrimitives } from './array-access';
import { arrayPrimitives } from './arrays';
import type { LibraryContext } from './context';
import { FURTHER_PRIMITIVES } from './further';
import { gcPrimitives } from './gc';
import { integerPrimitives } from './integers';
import { ioPrimitives } from './io';
import { objPrimitives } from './obj';
import { stringPrimitives } from './strings';
import { toplevelPrimitives } from './toplevel';

export { loadFurtherPrimitives } from './further';

/** Those that the page's first example calls. The rest are in `further.ts`. */
const PRIMITIVES = new Map<string, Primitive<LibraryContext>>(
  [
    arrayAccessPrimitives,
    arrayPrimitives,
    gcPrimitives,
    integerPrimitives,
    ioPrimitives,
    objPrimitives,
    stringPrimitives,
    toplevelPrimitives,
  ].flatMap((table) => Object.entries(table)),
);

/** A primitive that we do not have raises `Failure` when it is called, and not before. */
export function primitiveNamed(name: string): Primitive<LibraryContext> {
  return (
    PRIMITIVES.get(name) ??
    FURTHER_PRIMITIVES.get(name) ??
    ((rt) => failwith(rt, `The primitive ${name} is not available in Camlscope`))
  );
}
