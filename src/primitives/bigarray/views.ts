/** Making a bigarray: with storage of its own, or as another view of an existing one's. */
import { invalidArgument, outOfMemory } from '../../machine/fail';
import type { Primitives } from '../../machine/primitive';
import { CustomKind, payloadOf } from '../../memory/custom';
import { NULL, WORD_BYTES, type Block, type Slot } from '../../memory/value';
import type { BigarrayContext } from './context';
import {
  Layout,
  MAX_RANK,
  elementCount,
  notABigarray,
  payloadWords,
  readDescriptor,
  sizeBytesOf,
  writeDescriptor,
  type Descriptor,
} from './descriptor';
import { elementAddress } from './elements';

function allocateBlock(rt: BigarrayContext, descriptor: Descriptor, chargedBytes: number): Block {
  const payloadBytes = payloadWords(descriptor) * WORD_BYTES;
  const array = rt.alloc.custom(CustomKind.Bigarray, payloadBytes, chargedBytes);
  writeDescriptor(rt.memory, payloadOf(array), descriptor);
  return array;
}

/** The collector is not charged a second time for memory that is shared. */
function allocateView(rt: BigarrayContext, descriptor: Descriptor): Block {
  const view = allocateBlock(rt, descriptor, 0);
  rt.bigarrays.share(descriptor.storage);
  return view;
}

/** Reads the array in the accumulator, and keeps it and its storage alive while a view is made. */
const holdParent = (rt: BigarrayContext, array: Slot): Descriptor =>
  readDescriptor(rt.memory, rt.memory.load(rt.roots.holdWord(array)));

function readDimensions(rt: BigarrayContext, slot: Slot, caller: string): number[] {
  const { memory } = rt;
  const array = memory.load(slot);
  const rank = memory.sizeOf(array);
  if (rank > MAX_RANK) invalidArgument(rt, `${caller}: bad number of dimensions`);
  const dimensions = Array.from({ length: rank }, (_, axis) => memory.intField(array, axis));
  if (dimensions.some((length) => length < 0)) invalidArgument(rt, `${caller}: negative dimension`);
  return dimensions;
}

export const viewPrimitives: Primitives<BigarrayContext> = {
  caml_ba_create(rt, kind, layout, dimensions) {
    const shape = {
      kind: rt.memory.int32At(kind),
      layout: rt.memory.int32At(layout),
      dimensions: readDimensions(rt, dimensions, 'Bigarray.create'),
    };
    const sizeBytes = sizeBytesOf(shape);
    if (Number.isNaN(sizeBytes)) notABigarray();
    const storage = rt.bigarrays.allocate(sizeBytes, shape.kind);
    if (storage === NULL) outOfMemory(rt);
    return allocateBlock(rt, { ...shape, data: storage, storage }, sizeBytes);
  },

  caml_ba_sub(rt, array, startSlot, lengthSlot) {
    const parent = holdParent(rt, array);
    const fortran = parent.layout === Layout.Fortran;
    const axis = fortran ? parent.dimensions.length - 1 : 0;
    const start = rt.memory.intAt(startSlot) - (fortran ? 1 : 0);
    const length = rt.memory.intAt(lengthSlot);
    if (!(start >= 0 && length >= 0 && start + length <= parent.dimensions[axis])) {
      invalidArgument(rt, 'Bigarray.sub: bad sub-array');
    }
    const skipped = { ...parent, dimensions: parent.dimensions.with(axis, start) };
    const dimensions = parent.dimensions.with(axis, length);
    return allocateView(rt, { ...parent, dimensions, data: parent.data + sizeBytesOf(skipped) });
  },

  caml_ba_slice(rt, array, indicesSlot) {
    const parent = holdParent(rt, array);
    const indices = rt.memory.load(indicesSlot);
    const count = rt.memory.sizeOf(indices);
    const rank = parent.dimensions.length - count;
    if (rank < 0) invalidArgument(rt, 'Bigarray.slice: too many indices');
    const data = elementAddress(rt, rt.memory.load(array), indices, count);
    const first = parent.layout === Layout.Fortran ? 0 : count;
    const dimensions = parent.dimensions.slice(first, first + rank);
    return allocateView(rt, { ...parent, dimensions, data });
  },

  caml_ba_reshape(rt, array, dimensionsSlot) {
    const parent = holdParent(rt, array);
    const dimensions = readDimensions(rt, dimensionsSlot, 'Bigarray.reshape');
    if (elementCount(dimensions) !== elementCount(parent.dimensions)) {
      invalidArgument(rt, 'Bigarray.reshape: size mismatch');
    }
    return allocateView(rt, { ...parent, dimensions });
  },

  caml_ba_change_layout(rt, array, layoutSlot) {
    const parent = holdParent(rt, array);
    const layout = rt.memory.int32At(layoutSlot);
    if (layout === parent.layout) return rt.memory.load(array);
    return allocateView(rt, { ...parent, layout, dimensions: parent.dimensions.toReversed() });
  },
};
