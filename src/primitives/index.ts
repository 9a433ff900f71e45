import type { Primitive } from '../machine/primitive';
import { arrayAccessPrimitives } from './array-access';
import { arrayPrimitives } from './arrays';
import type { LibraryContext } from './context';
import { FURTHER_PRIMITIVES } from './further';
import { gcPrimitives } from './gc';
import { integerPrimitives } from './integers';
import { ioPrimitives } from './io';
import { objPrimitives } from './obj';
import { refusalOf } from './refusal';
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

export const primitiveNames = (): string[] => [...PRIMITIVES.keys(), ...FURTHER_PRIMITIVES.keys()];

export function primitiveNamed(name: string): Primitive<LibraryContext> {
  return PRIMITIVES.get(name) ?? FURTHER_PRIMITIVES.get(name) ?? refusalOf(name);
}
