/** Access to bytes that OCaml does not check, or checks only against a length it is given. */
import type { Core } from '../machine/core';
import { Crash } from '../machine/fail';
import { CustomKind, payloadOf } from '../memory/custom';
import type { Memory } from '../memory/memory';
import { smallInt, type Address, type Slot, type Value } from '../memory/value';

/** Returns `start`, or ends the run where the real runtime would fault. */
export function requireInMemory(memory: Memory, start: Address, lengthBytes: number): Address {
  if (start >= 0 && lengthBytes >= 0 && start + lengthBytes <= memory.bytes.length) return start;
  throw new Crash(`An unchecked access to ${lengthBytes} bytes goes outside the program's memory.`);
}

/** The two ranges may overlap. */
export function moveBytes(memory: Memory, to: Address, from: Address, lengthBytes: number): void {
  if (lengthBytes === 0) return;
  requireInMemory(memory, to, lengthBytes);
  requireInMemory(memory, from, lengthBytes);
  const bytes = memory.bytes;
  // For a few bytes a loop is quicker than the call.
  if (lengthBytes > 32 || (to > from && to < from + lengthBytes)) {
    bytes.copyWithin(to, from, from + lengthBytes);
  } else {
    for (let i = 0; i < lengthBytes; i++) bytes[to + i] = bytes[from + i];
  }
}

export type IntegerWidth = 2 | 4 | 8;

/** Reads a little-endian integer at any alignment, as an `int`, an `int32` or an `int64`. */
export function loadInteger(
  rt: Pick<Core, 'alloc' | 'memory'>,
  address: Address,
  widthBytes: IntegerWidth,
): Value {
  const { view } = rt.memory;
  requireInMemory(rt.memory, address, widthBytes);
  if (widthBytes === 2) return smallInt(view.getUint16(address, true));
  const low = view.getInt32(address, true);
  if (widthBytes === 4) return rt.alloc.boxedInt(CustomKind.Int32, low, 0);
  return rt.alloc.boxedInt(CustomKind.Int64, low, view.getInt32(address + 4, true));
}

/** The inverse of `loadInteger`. */
export function storeInteger(
  memory: Memory,
  address: Address,
  widthBytes: IntegerWidth,
  integer: Slot,
): void {
  const value = memory.load(integer);
  requireInMemory(memory, address, widthBytes);
  if (widthBytes === 2) {
    memory.view.setInt16(address, value >> 1, true);
    return;
  }
  memory.view.setInt32(address, memory.load(payloadOf(value)), true);
  if (widthBytes === 8) memory.view.setInt32(address + 4, memory.loadHigh(payloadOf(value)), true);
}
