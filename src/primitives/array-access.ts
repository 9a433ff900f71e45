/** Reading and writing one element of an array. A float array holds its elements unboxed. */
import type { Core } from '../machine/core';
import { raisingOutOfBounds } from '../machine/exceptions';
import type { Primitive, Primitives } from '../machine/primitive';
import { Tag, UNIT, fieldSlot, type Slot, type Value } from '../memory/value';
import { requireInMemory } from './raw-bytes';

type Access = (rt: Core, element: Slot, value: Slot) => Value;

const getWord: Access = (rt, element) => rt.memory.returnWord(element);

const getFloat: Access = (rt, element) => {
  const { memory } = rt;
  const low = memory.load(element);
  const high = memory.loadHigh(element);
  const boxed = rt.alloc.small(1, Tag.Float);
  memory.storeHalves(boxed, low, high);
  return boxed;
};

const setWord: Access = (rt, element, value) => {
  rt.barrier.writeWord(element, value);
  return UNIT;
};

const setFloat: Access = ({ memory }, element, value) => {
  memory.copyWord(element, memory.load(value));
  return UNIT;
};

/** `onFloats` is for an array that has `Double_array_tag`. */
function accessor(checked: boolean, onWords: Access, onFloats: Access = onWords): Primitive {
  return (rt, a, b, c) => {
    const { memory } = rt;
    const array = memory.load(a);
    const index = memory.intAt(b);
    if (checked && !(index >= 0 && index < memory.sizeOf(array))) return raisingOutOfBounds(rt);
    const element = requireInMemory(memory, fieldSlot(array, index), 8);
    return (memory.tagOf(array) === Tag.FloatArray ? onFloats : onWords)(rt, element, c);
  };
}

export const arrayAccessPrimitives: Primitives = {
  caml_array_get: accessor(true, getWord, getFloat),
  caml_array_get_addr: accessor(true, getWord),
  caml_array_unsafe_get: accessor(false, getWord, getFloat),
  caml_floatarray_get: accessor(true, getFloat),
  caml_floatarray_unsafe_get: accessor(false, getFloat),
  caml_array_set: accessor(true, setWord, setFloat),
  caml_array_set_addr: accessor(true, setWord),
  caml_array_unsafe_set: accessor(false, setWord, setFloat),
  caml_floatarray_set: accessor(true, setFloat),
  caml_floatarray_unsafe_set: accessor(false, setFloat),
};
