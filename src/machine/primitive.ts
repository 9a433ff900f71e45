import type { Slot, Value } from '../memory/value';
import type { Core } from './core';

/**
 * What the real runtime has in C.
 *
 * Arguments come as slots, since a word does not fit in one number. From the second on they are on
 * the OCaml stack, so the collector keeps them up to date. The first is in the accumulator, which
 * is not a root: read it before allocating, or keep it with `roots.holdWord`. Holding a value that
 * the real primitive does not hold changes what gets promoted, so each holds what the real one
 * does. With more than five arguments all are on the stack, the nth at `a + n * WORD_BYTES`.
 *
 * The result is a pointer or a small integer, or comes from one of `Memory`'s `return…` functions.
 */
export type Primitive<Context = Core> = (
  rt: Context,
  a: Slot,
  b: Slot,
  c: Slot,
  d: Slot,
  e: Slot,
) => Value;

/** By the name that follows `external` in OCaml. */
export type Primitives<Context = Core> = Record<string, Primitive<Context>>;
