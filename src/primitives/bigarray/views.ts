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

/** Keeps the array in the accumulator and its storage alive. A view starts as a copy of its descriptor. */
const holdParent = (rt: BigarrayContext, array: Slot): Descriptor =>
  readDescriptor(rt.memory, rt.memory.load(rt.roots.holdWord(array)));

function readDimensions(rt: BigarrayContext, slot: Slot, caller: string): number[] {
  const { memory } = rt;
  const array = memory.load(slot);
  const rank = memory.sizeOf(array);
  if (rank > MAX_RANK) invalidArgument(rt, `${caller}: bad number of dimensions`);
  const dimensions: number[] = [];
  for (let axis = 0; axis < rank; axis++) {
    const length = memory.intField(array, axis);
    if (length < 0) invalidArgument(rt, `${caller}: negative dimension`);
    dimensions.push(length);
  }
  return dimensions;
}

export const viewPrimitives: Primitives<BigarrayContext> = {
  caml_ba_create(rt, kind, layout, dimensions) {
    const array: Descriptor = {
      kind: rt.memory.int32At(kind),
      layout: rt.memory.int32At(layout),
      dimensions: readDimensions(rt, dimensions, 'Bigarray.create'),
      data: NULL,
      storage: NULL,
    };
    const sizeBytes = sizeBytesOf(array);
    if (Number.isNaN(sizeBytes)) notABigarray();
    array.data = array.storage = rt.bigarrays.allocate(sizeBytes, array.kind);
    if (array.storage === NULL) outOfMemory(rt);
    return allocateBlock(rt, array, sizeBytes);
  },

  caml_ba_sub(rt, array, startSlot, lengthSlot) {
    const view = holdParent(rt, array);
    const fortran = view.layout === Layout.Fortran;
    const axis = fortran ? view.dimensions.length - 1 : 0;
    const start = rt.memory.intAt(startSlot) - (fortran ? 1 : 0);
    const length = rt.memory.intAt(lengthSlot);
    if (!(start >= 0 && length >= 0 && start + length <= view.dimensions[axis])) {
      invalidArgument(rt, 'Bigarray.sub: bad sub-array');
    }
    // With `start` for its length, it is the part that is skipped.
    view.dimensions[axis] = start;
    view.data += sizeBytesOf(view);
    view.dimensions[axis] = length;
    return allocateView(rt, view);
  },

  caml_ba_slice(rt, array, indicesSlot) {
    const view = holdParent(rt, array);
    const indices = rt.memory.load(indicesSlot);
    const count = rt.memory.sizeOf(indices);
    const rank = view.dimensions.length - count;
    if (rank < 0) invalidArgument(rt, 'Bigarray.slice: too many indices');
    view.data = elementAddress(rt, rt.memory.load(array), indices, count);
    const first = view.layout === Layout.Fortran ? 0 : count;
    view.dimensions = view.dimensions.slice(first, first + rank);
    return allocateView(rt, view);
  },

  caml_ba_reshape(rt, array, dimensionsSlot) {
    const view = holdParent(rt, array);
    const dimensions = readDimensions(rt, dimensionsSlot, 'Bigarray.reshape');
    if (elementCount(dimensions) !== elementCount(view.dimensions)) {
      invalidArgument(rt, 'Bigarray.reshape: size mismatch');
    }
    view.dimensions = dimensions;
    return allocateView(rt, view);
  },

  caml_ba_change_layout(rt, array, layoutSlot) {
    const view = holdParent(rt, array);
    const layout = rt.memory.int32At(layoutSlot);
    if (layout === view.layout) return rt.memory.load(array);
    view.layout = layout;
    view.dimensions.reverse();
    return allocateView(rt, view);
  },
};
