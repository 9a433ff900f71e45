import { failwith } from '../machine/fail';
import type { Primitive } from '../machine/primitive';
import { arrayAccessPrimitives } from './array-access';
import { arrayPrimitives } from './arrays';
import { backtracePrimitives } from './backtrace';
import { bigarrayPrimitives } from './bigarray';
import { comparePrimitives } from './compare';
import type { LibraryContext } from './context';
import { floatPrimitives } from './floats';
import { gcPrimitives } from './gc';
import { hashPrimitives } from './hash';
import { integerPrimitives } from './integers';
import { ioPrimitives } from './io';
import { lexingPrimitives } from './lexing';
import { marshalPrimitives } from './marshal';
import { md5Primitives } from './md5';
import { objPrimitives } from './obj';
import { outOfHeapPrimitives } from './out-of-heap';
import { parsingPrimitives } from './parsing';
import { reachablePrimitives } from './reachable';
import { stringPrimitives } from './strings';
import { toplevelPrimitives } from './toplevel';
import { weakPrimitives } from './weak';

const PRIMITIVES = new Map<string, Primitive<LibraryContext>>(
  [
    arrayAccessPrimitives,
    arrayPrimitives,
    backtracePrimitives,
    bigarrayPrimitives,
    comparePrimitives,
    floatPrimitives,
    gcPrimitives,
    hashPrimitives,
    integerPrimitives,
    ioPrimitives,
    lexingPrimitives,
    marshalPrimitives,
    md5Primitives,
    objPrimitives,
    outOfHeapPrimitives,
    parsingPrimitives,
    reachablePrimitives,
    stringPrimitives,
    toplevelPrimitives,
    weakPrimitives,
  ].flatMap((table) => Object.entries(table)),
);

/** A primitive that we do not have raises `Failure` when it is called, and not before. */
export function primitiveNamed(name: string): Primitive<LibraryContext> {
  return (
    PRIMITIVES.get(name) ??
    ((rt) => failwith(rt, `The primitive ${name} is not available in Camlscope`))
  );
}
