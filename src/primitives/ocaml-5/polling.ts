/**
 * Primitives that are 4.14's, but for the further places where OCaml 5 lets the collector in. A
 * domain that is busy or blocked for long would otherwise keep all the others waiting.
 */
import type { Primitive, Primitives } from '../../machine/primitive';
import { Fixed } from '../../memory/layout';
import { WORD_BYTES } from '../../memory/value';
import { bigarrayPrimitives } from '../bigarray';
import { elementCount, readDescriptor, sizeBytesOf, type Descriptor } from '../bigarray/descriptor';
import { comparePrimitives, latestComparison } from '../compare';
import type { LibraryContext } from '../context';
import { filePrimitives } from '../io/file-primitives';

type Wrapper = (primitive: Primitive<LibraryContext>) => Primitive<LibraryContext>;

/** A comparison polls each time that it has looked at this many pairs of values. */
const PAIRS_PER_POLL = 1023;
/** From this many words or elements on, a bigarray is copied or filled outside the runtime. */
const LONG_WORK = 4096;

/** On leaving the runtime, a domain does the collecting that it owes, but runs no finaliser. */
export const leavingRuntime: Wrapper = (primitive) => (rt, a, b, c, d, e) => {
  if (rt.safePoints.actionPending) {
    const held = rt.roots.holdWord(a);
    rt.safePoints.collectIfRequested();
    rt.memory.copyWord(Fixed.Accumulator, held);
    rt.roots.release(held);
  }
  return primitive(rt, a, b, c, d, e);
};

const leavingIf =
  (isLong: (array: Descriptor) => boolean): Wrapper =>
  (primitive) => {
    const leaving = leavingRuntime(primitive);
    return (rt, a, b, c, d, e) => {
      const leaves =
        rt.safePoints.actionPending && isLong(readDescriptor(rt.memory, rt.memory.load(a)));
      return (leaves ? leaving : primitive)(rt, a, b, c, d, e);
    };
  };

/** Nothing new can become pending during a comparison, so one poll at its end stands for all. */
const pollingIfLong: Wrapper = (compare) => (rt, a, b, c, d, e) => {
  if (!rt.safePoints.actionPending) return compare(rt, a, b, c, d, e);
  latestComparison.pairs = 0;
  const result = compare(rt, a, b, c, d, e);
  if (latestComparison.pairs < PAIRS_PER_POLL) return result;
  rt.roots.holdWord(a);
  return rt.machine.pollThenReturn(result);
};

const wrapAll = (table: Primitives<LibraryContext>, wrap: Wrapper): Primitives<LibraryContext> =>
  Object.fromEntries(Object.entries(table).map(([name, primitive]) => [name, wrap(primitive)]));

export const pollingPrimitives: Primitives<LibraryContext> = {
  ...wrapAll(comparePrimitives, pollingIfLong),
  ...wrapAll(filePrimitives, leavingRuntime),
  caml_sys_getcwd: filePrimitives.caml_sys_getcwd,
  caml_ba_fill: leavingIf((array) => elementCount(array.dimensions) >= LONG_WORK)(
    bigarrayPrimitives.caml_ba_fill,
  ),
  caml_ba_blit: leavingIf((array) => sizeBytesOf(array) >= LONG_WORK * WORD_BYTES)(
    bigarrayPrimitives.caml_ba_blit,
  ),
};
