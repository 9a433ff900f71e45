/** OCaml 5.3's primitives: those that are new or differ, and for the rest 4.14's. */
import { primitiveNamed, primitiveNames } from '..';
import type { Primitive, Primitives } from '../../machine/primitive';
import type { LibraryContext } from '../context';
import { lockPrimitives } from '../locks';
import { domainPrimitives } from './domains';
import { effectPrimitives } from './effects';
import { refusalOf } from '../refusal';
import { arrayPrimitives } from './arrays';
import { blake2Primitives } from './blake2';
import { channelPrimitives } from './channels';
import { gcPrimitives } from './gc';
import { libraryPrimitives } from './library';
import { objPrimitives } from './obj';
import { pollingPrimitives } from './polling';
import { randomPrimitives } from './random';
import { weakPrimitives } from './weak';

const TABLES: Primitives<LibraryContext>[] = [
  domainPrimitives,
  effectPrimitives,
  lockPrimitives('caml_ml_'),
  arrayPrimitives,
  blake2Primitives,
  channelPrimitives,
  gcPrimitives,
  libraryPrimitives,
  objPrimitives,
  pollingPrimitives,
  randomPrimitives,
  weakPrimitives,
];

const PRIMITIVES = new Map(TABLES.flatMap((table) => Object.entries(table)));

/** Those of 4.14 that are gone. */
const DROPPED =
  /^caml_(eventlog_\w+|gc_huge_fallback_count|get_(major_bucket|major_credit|section_table)|obj_(make_forward|set_tag|truncate)|sys_const_naked_pointers_checked)$/;

export const primitiveNamesIn5 = (): string[] => [
  ...PRIMITIVES.keys(),
  ...primitiveNames().filter((name) => !DROPPED.test(name)),
];

export const primitiveNamedIn5 = (name: string): Primitive<LibraryContext> =>
  PRIMITIVES.get(name) ?? (DROPPED.test(name) ? refusalOf(name) : primitiveNamed(name));
