/** The primitives of our `Out_of_heap` module, which do what C stubs do. */
import type { Core } from '../machine/core';
import { GcEvent } from '../machine/events';
import { Crash, invalidArgument, outOfMemory } from '../machine/fail';
import type { Primitive, Primitives } from '../machine/primitive';
import { CustomKind, payloadOf } from '../memory/custom';
import type { Region } from '../memory/outside';
import {
  Tag,
  UNIT,
  WORD_BYTES,
  blockAt,
  fieldSlot,
  smallInt,
  type Address,
  type Slot,
  type Value,
} from '../memory/value';
import { freeRegion } from './outside-regions';

const hex = (address: Address): string => `0x${(address >>> 0).toString(16)}`;

function allocate(rt: Core, kind: Region['kind'], sizeBytes: number, readOnly: boolean): Region {
  return rt.outside.allocate(kind, sizeBytes, readOnly) ?? outOfMemory(rt);
}

/** (fields, tag, colour bits, read-only): a copy of a heap block's words under a header of choice. */
const staticBlock: Primitive = (rt, a, b, c, d) => {
  const { memory } = rt;
  const source = memory.load(a);
  const sizeWords = memory.sizeOf(source);
  const { address } = allocate(rt, 'static', sizeWords * WORD_BYTES, memory.intAt(d) !== 0);
  memory.setHeader(address, sizeWords, memory.int32At(c), memory.int32At(b));
  memory.copyWords(address, source, sizeWords);
  rt.report(GcEvent.OutsideAllocate, address);
  return address;
};

/** A plain C assignment, with no write barrier. */
const setStaticField: Primitive = (rt, a, b, c) => {
  const { memory } = rt;
  const block = memory.load(a);
  const index = memory.intAt(b);
  const region = rt.outside.regionAt(block);
  const isField = region?.kind === 'static' && index >= 0 && index * WORD_BYTES < region.sizeBytes;
  if (!isField || region.address !== block) invalidArgument(rt, 'Out_of_heap.set_field');
  const slot = fieldSlot(block, index);
  const old = memory.load(slot);
  rt.hazards.checkStore(slot);
  memory.copyWord(slot, c);
  rt.report(GcEvent.Write, slot, old);
  return UNIT;
};

function malloc(rt: Core, sizeBytes: number): Region {
  if (sizeBytes < 0) invalidArgument(rt, 'Out_of_heap.malloc');
  const region = allocate(rt, 'malloc', sizeBytes, false);
  rt.report(GcEvent.OutsideAllocate, region.address);
  return region;
}

/** The four ways to hold an address. Each is the argument of `Out_of_heap.malloc`, in order. */
const HOLDERS: ((rt: Core, sizeBytes: number) => Value)[] = [
  function naked(rt, sizeBytes) {
    const region = malloc(rt, sizeBytes);
    region.naked = true;
    return region.address;
  },
  function tagged(rt, sizeBytes) {
    return malloc(rt, sizeBytes).address | 1;
  },
  function abstract(rt, sizeBytes) {
    const { address } = malloc(rt, sizeBytes);
    const block = rt.alloc.small(1, Tag.Abstract);
    rt.memory.store(block, address);
    return block;
  },
  function custom(rt, sizeBytes) {
    const { address } = malloc(rt, sizeBytes);
    const block = rt.alloc.custom(CustomKind.Owner, WORD_BYTES, sizeBytes);
    rt.memory.store(payloadOf(block), address);
    return block;
  },
];

/** Where the address is kept, for each way of holding it. */
function addressSlot({ memory }: Core, how: Slot, holder: Slot): Slot {
  const block = memory.load(holder);
  return [holder, holder, block, payloadOf(block)][memory.intAt(how)];
}

function addressIn(rt: Core, how: Slot, holder: Slot): Address {
  return rt.memory.load(addressSlot(rt, how, holder)) & ~1;
}

function liveRegion(rt: Core, address: Address, action: string): Region {
  const region = rt.outside.regionAt(address);
  if (region?.address === address && region.kind === 'malloc' && !region.freed) return region;
  throw new Crash(`The program tried to ${action} the memory at ${hex(address)} after freeing it.`);
}

function byteAddress(rt: Core, how: Slot, holder: Slot, offset: Slot, action: string): Address {
  const { address, sizeBytes } = liveRegion(rt, addressIn(rt, how, holder), action);
  const index = rt.memory.intAt(offset);
  if (index < 0 || index >= sizeBytes) invalidArgument(rt, 'index out of bounds');
  return address + index;
}

const CUSTOM = 3;

export const outOfHeapPrimitives: Primitives = {
  camlscope_static_block: staticBlock,
  camlscope_static_set_field: setStaticField,
  camlscope_header: (rt, a) => {
    const header = rt.memory.load(a) - WORD_BYTES;
    if (header & 1) invalidArgument(rt, 'Out_of_heap.header_of');
    const { memory } = rt;
    const block = blockAt(header);
    if (!rt.collector.contains(block)) return memory.returnInt(memory.rawAt(header));
    // A collector may keep notes of its own above the size.
    return memory.returnInt(memory.sizeOf(block) * 1024 + (memory.load(header) & 1023));
  },
  camlscope_is_in_heap: (rt, a) => {
    const value = rt.memory.load(a);
    return smallInt(Number((value & 1) === 0 && rt.isInHeap(value)));
  },
  camlscope_has_page_table: (rt) => smallInt(Number(rt.nakedPointers)),

  camlscope_malloc: (rt, a, b) => HOLDERS[rt.memory.intAt(a)](rt, rt.memory.intAt(b)),
  camlscope_free: (rt, a, b) => {
    const { memory } = rt;
    const region = liveRegion(rt, addressIn(rt, a, b), 'free');
    // A custom block forgets the address, so that its finaliser does not free it again.
    if (memory.intAt(a) === CUSTOM) memory.store(addressSlot(rt, a, b), 0);
    freeRegion(rt, region);
    return UNIT;
  },
  camlscope_address: (rt, a, b) => rt.memory.returnInt(addressIn(rt, a, b)),
  camlscope_get_byte: (rt, a, b, c) => smallInt(rt.memory.bytes[byteAddress(rt, a, b, c, 'read')]),
  camlscope_set_byte: (rt, a, b, c, d) => {
    rt.memory.bytes[byteAddress(rt, a, b, c, 'write')] = rt.memory.int32At(d);
    return UNIT;
  },
  camlscope_allocated_bytes: ({ memory, outside }) => memory.returnInt(outside.totalBytes),
};
