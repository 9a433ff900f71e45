/** OCaml 5.3 has a primitive for each kind of array, beside those that look at the tag. */
import { invalidArgument } from '../../machine/fail';
import type { Primitive, Primitives } from '../../machine/primitive';
import { atom } from '../../memory/layout';
import { SIZE_LIMIT_WORDS, Tag, UNIT, isBlock } from '../../memory/value';
import { arrayPrimitives as common, makeOfWords } from '../arrays';

const makeOfFloats: Primitive = (rt, lengthSlot, initial) => {
  const { memory } = rt;
  const length = memory.intAt(lengthSlot);
  if (length === 0) return atom(0);
  if (length < 0 || length >= SIZE_LIMIT_WORDS) invalidArgument(rt, 'Array.make');
  const boxed = memory.load(initial);
  const low = memory.load(boxed);
  const high = memory.loadHigh(boxed);
  const array = rt.alloc.block(length, Tag.FloatArray);
  memory.fillWords(array, length, low, high);
  return rt.machine.pollThenReturn(array);
};

const makeUniform: Primitive = (rt, length, initial) =>
  rt.memory.intAt(length) === 0 ? atom(0) : makeOfWords(rt, length, initial);

const make: Primitive = (rt, length, initial, c, d, e) => {
  const value = rt.memory.load(initial);
  const isFloat = isBlock(value) && rt.memory.tagOf(value) === Tag.Float;
  return (isFloat ? makeOfFloats : makeUniform)(rt, length, initial, c, d, e);
};

/** An empty result keeps the tag of floats, which no other empty array has. */
const keepingTag =
  (gather: Primitive, isAlwaysFlat: boolean): Primitive =>
  (rt, a, b, c, d, e) => {
    const isFlat = isAlwaysFlat || rt.memory.tagOf(rt.memory.load(a)) === Tag.FloatArray;
    const result = gather(rt, a, b, c, d, e);
    return isFlat && result === atom(0) ? atom(Tag.FloatArray) : result;
  };

const blit: Primitive = (rt, a, b, c, d, count) =>
  rt.memory.intAt(count) === 0 ? UNIT : common.caml_array_blit(rt, a, b, c, d, count);

export const arrayPrimitives: Primitives = {
  caml_make_vect: make,
  caml_array_make: make,
  caml_floatarray_make: makeOfFloats,
  caml_uniform_array_make: makeUniform,
  caml_array_create_float: common.caml_floatarray_create,
  caml_array_of_uniform_array: common.caml_make_array,
  caml_array_blit: blit,
  caml_array_sub: keepingTag(common.caml_array_sub, false),
  caml_floatarray_append: keepingTag(common.caml_array_append, true),
  caml_floatarray_fill: common.caml_array_fill,
  caml_floatarray_sub: keepingTag(common.caml_array_sub, true),
  caml_uniform_array_append: common.caml_array_append,
  caml_uniform_array_blit: blit,
  caml_uniform_array_fill: common.caml_array_fill,
  caml_uniform_array_sub: common.caml_array_sub,
};
