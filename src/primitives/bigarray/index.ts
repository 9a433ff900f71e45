/** The `Bigarray` module. In bytecode even the "unsafe" accesses come here and are checked. */
import { indexOutOfBounds, invalidArgument } from '../../machine/fail';
import type { Primitive, Primitives } from '../../machine/primitive';
import {
  UNIT,
  smallInt,
  type Address,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import { loadInteger, moveBytes, storeInteger, type IntegerWidth } from '../raw-bytes';
import type { BigarrayContext } from './context';
import {
  ELEMENT_BYTES,
  dataOf,
  dimensionOf,
  kindOf,
  layoutOf,
  rankOf,
  readDescriptor,
  sizeBytesOf,
  type Shape,
} from './descriptor';
import { elementAddress, loadElement, storeElement } from './elements';
import { viewPrimitives } from './views';

/** The indices are in consecutive words: arguments on the stack, or the fields of an array. */
function get(rt: BigarrayContext, arraySlot: Slot, indices: Slot, count: number): Value {
  const { memory } = rt;
  const array = memory.load(arraySlot);
  if (count !== rankOf(memory, array)) invalidArgument(rt, 'Bigarray.get: wrong number of indices');
  return loadElement(rt, kindOf(memory, array), elementAddress(rt, array, indices, count));
}

function set(
  rt: BigarrayContext,
  arraySlot: Slot,
  indices: Slot,
  count: number,
  element: Slot,
): Value {
  const { memory } = rt;
  const array = memory.load(arraySlot);
  if (count !== rankOf(memory, array)) invalidArgument(rt, 'Bigarray.set: wrong number of indices');
  storeElement(memory, kindOf(memory, array), elementAddress(rt, array, indices, count), element);
  return UNIT;
}

function dimension(rt: BigarrayContext, array: Block, axis: number): Value {
  if (axis < 0 || axis >= rankOf(rt.memory, array)) invalidArgument(rt, 'Bigarray.dim');
  return rt.memory.returnInt(dimensionOf(rt.memory, array, axis));
}

function byteAddress(
  rt: BigarrayContext,
  arraySlot: Slot,
  index: Slot,
  widthBytes: number,
): Address {
  const array = rt.memory.load(arraySlot);
  const offset = rt.memory.intAt(index);
  if (offset < 0 || offset + widthBytes > dimensionOf(rt.memory, array, 0)) indexOutOfBounds(rt);
  return dataOf(rt.memory, array) + offset;
}

const bytesGetter =
  (widthBytes: IntegerWidth): Primitive<BigarrayContext> =>
  (rt, array, index) =>
    loadInteger(rt, byteAddress(rt, array, index, widthBytes), widthBytes);

const bytesSetter =
  (widthBytes: IntegerWidth): Primitive<BigarrayContext> =>
  (rt, array, index, integer) => {
    storeInteger(rt.memory, byteAddress(rt, array, index, widthBytes), widthBytes, integer);
    return UNIT;
  };

const haveSameDimensions = ({ dimensions: a }: Shape, { dimensions: b }: Shape): boolean =>
  a.length === b.length && a.every((length, axis) => length === b[axis]);

export const bigarrayPrimitives: Primitives<BigarrayContext> = {
  ...viewPrimitives,

  caml_ba_kind: ({ memory }, array) => smallInt(kindOf(memory, memory.load(array))),
  caml_ba_layout: ({ memory }, array) => smallInt(layoutOf(memory, memory.load(array))),
  caml_ba_num_dims: ({ memory }, array) => smallInt(rankOf(memory, memory.load(array))),
  caml_ba_dim: (rt, array, axis) => dimension(rt, rt.memory.load(array), rt.memory.intAt(axis)),
  caml_ba_dim_1: (rt, array) => dimension(rt, rt.memory.load(array), 0),
  caml_ba_dim_2: (rt, array) => dimension(rt, rt.memory.load(array), 1),
  caml_ba_dim_3: (rt, array) => dimension(rt, rt.memory.load(array), 2),

  caml_ba_get_1: (rt, array, i) => get(rt, array, i, 1),
  caml_ba_get_2: (rt, array, i) => get(rt, array, i, 2),
  caml_ba_get_3: (rt, array, i) => get(rt, array, i, 3),
  caml_ba_get_generic(rt, array, indicesSlot) {
    const indices = rt.memory.load(indicesSlot);
    return get(rt, array, indices, rt.memory.sizeOf(indices));
  },
  caml_ba_set_1: (rt, array, i, element) => set(rt, array, i, 1, element),
  caml_ba_set_2: (rt, array, i, _j, element) => set(rt, array, i, 2, element),
  caml_ba_set_3: (rt, array, i, _j, _k, element) => set(rt, array, i, 3, element),
  caml_ba_set_generic(rt, array, indicesSlot, element) {
    const indices = rt.memory.load(indicesSlot);
    return set(rt, array, indices, rt.memory.sizeOf(indices), element);
  },

  caml_ba_uint8_get16: bytesGetter(2),
  caml_ba_uint8_get32: bytesGetter(4),
  caml_ba_uint8_get64: bytesGetter(8),
  caml_ba_uint8_set16: bytesSetter(2),
  caml_ba_uint8_set32: bytesSetter(4),
  caml_ba_uint8_set64: bytesSetter(8),

  caml_ba_blit(rt, sourceSlot, targetSlot) {
    const { memory } = rt;
    const source = readDescriptor(memory, memory.load(rt.roots.holdWord(sourceSlot)));
    const target = readDescriptor(memory, memory.load(targetSlot));
    if (!haveSameDimensions(source, target)) {
      invalidArgument(rt, 'Bigarray.blit: dimension mismatch');
    }
    moveBytes(memory, target.data, source.data, sizeBytesOf(source));
    return UNIT;
  },

  caml_ba_fill({ memory }, arraySlot, element) {
    const array = readDescriptor(memory, memory.load(arraySlot));
    const sizeBytes = sizeBytesOf(array);
    if (sizeBytes > 0) storeElement(memory, array.kind, array.data, element);
    for (let filled = ELEMENT_BYTES[array.kind]; filled < sizeBytes; filled *= 2) {
      moveBytes(memory, array.data + filled, array.data, Math.min(filled, sizeBytes - filled));
    }
    return UNIT;
  },
};
