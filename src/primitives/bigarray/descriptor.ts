/** Reading and writing what a bigarray's block says of it. `memory/bigarray.ts` has the layout. */
import { Kind, Word } from '../../memory/bigarray';
import { payloadOf } from '../../memory/custom';
import type { Memory } from '../../memory/memory';
import { WORD_BYTES, fieldSlot, type Address, type Block, type Slot } from '../../memory/value';
import { Crash } from '../../machine/fail';
import { requireInMemory } from '../raw-bytes';

/** C counts from 0 and keeps rows together. Fortran counts from 1 and keeps columns together. */
export const enum Layout {
  C,
  Fortran,
}

export const MAX_RANK = 16;

/** By `Kind`. */
export const ELEMENT_BYTES: readonly number[] = [4, 8, 1, 1, 2, 2, 4, 8, 8, 8, 8, 16, 1, 2];

export interface Shape {
  kind: Kind;
  layout: Layout;
  dimensions: number[];
}

export interface Descriptor extends Shape {
  data: Address;
  storage: Address;
}

/** The flag that says the collector owns the data. */
const MANAGED = 0x200;

export const flagsOf = ({ kind, layout }: Shape): number => (layout << 8) | kind;
export const kindIn = (flags: number): Kind => flags & 0xff;
export const layoutIn = (flags: number): Layout => (flags >> 8) & 1;

const slotOf = (array: Block, word: number): Slot => payloadOf(array) + word * WORD_BYTES;

export const dataOf = (memory: Memory, array: Block): Address =>
  memory.load(slotOf(array, Word.Data));
export const rankOf = (memory: Memory, array: Block): number =>
  memory.load(slotOf(array, Word.Rank));
export const kindOf = (memory: Memory, array: Block): Kind =>
  kindIn(memory.load(slotOf(array, Word.Flags)));
export const layoutOf = (memory: Memory, array: Block): Layout =>
  layoutIn(memory.load(slotOf(array, Word.Flags)));
export const storageOf = (memory: Memory, array: Block): Address =>
  memory.load(slotOf(array, Word.Storage));
export const dimensionOf = (memory: Memory, array: Block, axis: number): number =>
  memory.rawAt(slotOf(array, Word.Dimensions + axis));

export const payloadWords = (shape: Shape): number => Word.Dimensions + shape.dimensions.length;

export function elementCount(dimensions: readonly number[]): number {
  let count = 1;
  for (const length of dimensions) {
    if (length === 0) return 0;
    count *= length;
  }
  return count;
}

export const sizeBytesOf = ({ kind, dimensions }: Shape): number =>
  elementCount(dimensions) * ELEMENT_BYTES[kind];

export function notABigarray(): never {
  throw new Crash('A value was used as a bigarray, but it is not one.');
}

/** All the elements of the result lie within memory. */
export function readDescriptor(memory: Memory, array: Block): Descriptor {
  const rank = rankOf(memory, array);
  const kind = kindOf(memory, array);
  if (rank >>> 0 > MAX_RANK || kind > Kind.Float16) notABigarray();
  const dimensions: number[] = [];
  for (let axis = 0; axis < rank; axis++) dimensions.push(dimensionOf(memory, array, axis));
  const descriptor = {
    kind,
    layout: layoutOf(memory, array),
    dimensions,
    data: dataOf(memory, array),
    storage: storageOf(memory, array),
  };
  requireInMemory(memory, descriptor.data, sizeBytesOf(descriptor));
  return descriptor;
}

export function writeDescriptor(memory: Memory, payload: Address, descriptor: Descriptor): void {
  const { data, storage, dimensions } = descriptor;
  memory.setField(payload, Word.Data, data);
  memory.setField(payload, Word.Rank, dimensions.length);
  memory.setField(payload, Word.Flags, flagsOf(descriptor) | MANAGED);
  memory.setField(payload, Word.Storage, storage);
  for (let axis = 0; axis < dimensions.length; axis++) {
    const length = dimensions[axis];
    memory.storeHalves(fieldSlot(payload, Word.Dimensions + axis), length, length / 2 ** 32);
  }
}
