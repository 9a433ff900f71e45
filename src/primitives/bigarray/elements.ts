/** Finding an element of a bigarray, and converting it to and from an OCaml value. */
import { indexOutOfBounds } from '../../machine/fail';
import { Kind } from '../../memory/bigarray';
import { CustomKind, payloadOf } from '../../memory/custom';
import type { Memory } from '../../memory/memory';
import {
  Tag,
  WORD_BYTES,
  fieldSlot,
  smallInt,
  type Address,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import { boxFloatBits } from '../floats/boxes';
import { halfOfSingle, singleOfHalf } from '../floats/half';
import { narrowToSingle, storeWidened } from '../floats/single';
import { requireInMemory } from '../raw-bytes';
import type { BigarrayContext } from './context';
import {
  ELEMENT_BYTES,
  Layout,
  dataOf,
  dimensionOf,
  kindOf,
  layoutOf,
  notABigarray,
  rankOf,
} from './descriptor';

/**
 * Takes `count` indices from consecutive words. If that is fewer than the rank, they are for the
 * axes that vary slowest, and the result is where that slice starts.
 */
export function elementAddress(
  rt: BigarrayContext,
  array: Block,
  indices: Slot,
  count: number,
): Address {
  const { memory } = rt;
  const rank = rankOf(memory, array);
  const fortran = layoutOf(memory, array) === Layout.Fortran;
  let offset = 0;
  for (let step = 0; step < rank; step++) {
    const length = dimensionOf(memory, array, fortran ? rank - 1 - step : step);
    let index = 0;
    if (step < count) {
      index = fortran
        ? memory.intField(indices, count - 1 - step) - 1
        : memory.intField(indices, step);
    }
    if (!(index >= 0 && index < length)) indexOutOfBounds(rt);
    offset = offset * length + index;
  }
  const elementBytes = ELEMENT_BYTES[kindOf(memory, array)] ?? notABigarray();
  return requireInMemory(memory, dataOf(memory, array) + offset * elementBytes, elementBytes);
}

/** The element is read before anything is allocated, since a collection may free the array. */
export function loadElement(rt: BigarrayContext, kind: Kind, at: Address): Value {
  const { memory, alloc } = rt;
  const low = memory.load(at);
  const high = memory.loadHigh(at);
  switch (kind) {
    case Kind.Int8Signed:
      return smallInt(memory.view.getInt8(at));
    case Kind.Int8Unsigned:
    case Kind.Char:
      return smallInt(memory.bytes[at]);
    case Kind.Int16Signed:
      return smallInt(memory.view.getInt16(at, true));
    case Kind.Int16Unsigned:
      return smallInt(memory.view.getUint16(at, true));
    case Kind.Int:
      return memory.returnHalves((low << 1) | 1, (high << 1) | (low >>> 31));
    case Kind.Int32:
      return alloc.boxedInt(CustomKind.Int32, low, 0);
    case Kind.Int64:
      return alloc.boxedInt(CustomKind.Int64, low, high);
    case Kind.Nativeint:
      return alloc.boxedInt(CustomKind.Nativeint, low, high);
    case Kind.Float16:
    case Kind.Float32: {
      const single = kind === Kind.Float32 ? low : singleOfHalf(memory.view.getUint16(at, true));
      const float = alloc.small(1, Tag.Float);
      storeWidened(memory, float, single);
      return float;
    }
    case Kind.Float64:
      return boxFloatBits(rt, low, high);
    case Kind.Complex32: {
      const complex = alloc.small(2, Tag.FloatArray);
      storeWidened(memory, fieldSlot(complex, 0), low);
      storeWidened(memory, fieldSlot(complex, 1), high);
      return complex;
    }
    case Kind.Complex64: {
      const imaginaryLow = memory.load(at + WORD_BYTES);
      const imaginaryHigh = memory.loadHigh(at + WORD_BYTES);
      const complex = alloc.small(2, Tag.FloatArray);
      memory.storeHalves(fieldSlot(complex, 0), low, high);
      memory.storeHalves(fieldSlot(complex, 1), imaginaryLow, imaginaryHigh);
      return complex;
    }
  }
}

export function storeElement(memory: Memory, kind: Kind, at: Address, from: Slot): void {
  const value = memory.load(from);
  switch (kind) {
    case Kind.Int8Signed:
    case Kind.Int8Unsigned:
    case Kind.Char:
      return memory.view.setInt8(at, value >> 1);
    case Kind.Int16Signed:
    case Kind.Int16Unsigned:
      return memory.view.setInt16(at, value >> 1, true);
    case Kind.Int:
      return memory.storeHalves(at, memory.int32At(from), memory.loadHigh(from) >> 1);
    case Kind.Int32:
      return memory.view.setInt32(at, memory.load(payloadOf(value)), true);
    case Kind.Int64:
    case Kind.Nativeint:
      return memory.copyWord(at, payloadOf(value));
    case Kind.Float16:
      return memory.view.setInt16(at, halfOfSingle(narrowToSingle(memory, value)), true);
    case Kind.Float32:
      return memory.view.setInt32(at, narrowToSingle(memory, value), true);
    case Kind.Float64:
      return memory.copyWord(at, value);
    case Kind.Complex32: {
      const real = narrowToSingle(memory, fieldSlot(value, 0));
      return memory.storeHalves(at, real, narrowToSingle(memory, fieldSlot(value, 1)));
    }
    case Kind.Complex64:
      return memory.copyWords(at, value, 2);
  }
}
