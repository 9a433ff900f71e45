/** OCaml 5.3's primitives: those that are new or differ, and for the rest 4.14's. */
import { primitiveNamed } from '..';
import type { Primitive, Primitives } from '../../machine/primitive';
import type { LibraryContext } from '../context';
import { arrayPrimitives } from './arrays';
import { libraryPrimitives } from './library';
import { objPrimitives } from './obj';
import { randomPrimitives } from './random';

const TABLES: Primitives<LibraryContext>[] = [
  arrayPrimitives,
  libraryPrimitives,
  objPrimitives,
  randomPrimitives,
];

const PRIMITIVES = new Map(TABLES.flatMap((table) => Object.entries(table)));

export const primitiveNamedIn5 = (name: string): Primitive<LibraryContext> =>
  PRIMITIVES.get(name) ?? primitiveNamed(name);
