/** The primitives of `Printexc`. Bytecode is never inlined, so each raw entry is one location. */
import { MAX_BACKTRACE_FRAMES } from '../machine/backtrace';
import type { Core } from '../machine/core';
import { scheduleDebugSection } from '../machine/debug-loading';
import { invalidArgument } from '../machine/fail';
import type { Primitives } from '../machine/primitive';
import { suspendThenRetry, suspendThenReturn } from '../machine/primitive-calls';
import { Fixed } from '../memory/layout';
import {
  FALSE,
  NONE,
  Tag,
  UNIT,
  bool,
  fieldSlot,
  smallInt,
  type Block,
  type Slot,
  type Value,
} from '../memory/value';

/** The constructors of `Printexc.backtrace_slot`. */
const enum LocationTag {
  Known,
  Unknown,
}

export function allocateRawBacktrace(rt: Core, pcs: readonly number[]): Block {
  const raw = rt.alloc.block(pcs.length, Tag.Tuple);
  pcs.forEach((pc, index) => rt.memory.setField(raw, index, rt.backtrace.slotValue(pc)));
  return raw;
}

const latestRawBacktrace = (rt: Core): Block =>
  allocateRawBacktrace(rt, rt.backtrace.active ? rt.backtrace.trace : []);

function allocateLocation(rt: Core, entry: Value): Block {
  const { alloc, backtrace, memory, roots } = rt;
  const { isRaise, event } = backtrace.frameAt(backtrace.pcOfSlot(entry));
  if (event === undefined) {
    const unknown = alloc.small(1, LocationTag.Unknown);
    memory.setField(unknown, 0, bool(isRaise));
    return unknown;
  }
  const { location } = event;
  const defname = roots.hold(UNIT);
  const file = roots.hold(alloc.string(location.file));
  memory.store(defname, alloc.string(event.defname));
  const hasEnd = rt.release !== '4.14';
  const size = hasEnd ? 9 : 7;
  const known = alloc.small(size, LocationTag.Known);
  const isInlined = FALSE;
  memory.setField(known, 0, bool(isRaise));
  memory.setField(known, 1, memory.load(file));
  memory.setField(known, 2, smallInt(location.line));
  memory.setField(known, 3, smallInt(location.startColumn));
  memory.setField(known, 4, smallInt(location.endColumn));
  if (hasEnd) {
    memory.setField(known, 5, smallInt(event.end.line));
    memory.setField(known, 6, smallInt(event.end.column));
  }
  memory.setField(known, size - 2, isInlined);
  memory.setField(known, size - 1, roots.release(defname));
  return known;
}

/** Roots that hold a raw backtrace and the array for its locations. */
interface Conversion {
  raw: Slot;
  locations: Slot;
  /** Whether the result is wrapped in `Some`. */
  optional: boolean;
}

function convertBacktrace(rt: Core, raw: Slot, optional: boolean): Value {
  const length = rt.memory.sizeOf(rt.memory.load(raw));
  const conversion = { raw, locations: rt.roots.hold(rt.alloc.block(length, Tag.Tuple)), optional };
  if (length === 0 || rt.backtrace.debugSection !== 'unread') return fillLocations(rt, conversion);
  const suspended = suspendThenReturn(rt, UNIT);
  rt.agenda.push(finishConversion, { conversion, result: rt.roots.heldTop });
  scheduleDebugSection(rt);
  return suspended;
}

function finishConversion(rt: Core, task: { conversion: Conversion; result: Slot }): void {
  rt.memory.store(task.result, fillLocations(rt, task.conversion));
}

function fillLocations(rt: Core, { raw, locations, optional }: Conversion): Value {
  const { memory } = rt;
  const length = memory.sizeOf(memory.load(raw));
  for (let index = 0; index < length; index++) {
    const location = allocateLocation(rt, memory.field(memory.load(raw), index));
    rt.barrier.write(fieldSlot(memory.load(locations), index), location);
  }
  if (!optional) return memory.load(locations);
  const some = rt.alloc.small(1, Tag.Tuple);
  memory.copyWord(fieldSlot(some, 0), locations);
  return some;
}

function convertEntry(rt: Core, entry: Slot): Value {
  if (rt.backtrace.debugSection !== 'unread') return allocateLocation(rt, rt.memory.load(entry));
  const suspended = suspendThenRetry(rt);
  scheduleDebugSection(rt);
  return suspended;
}

export const backtracePrimitives: Primitives = {
  caml_backtrace_status: (rt) => bool(rt.backtrace.active),
  caml_ml_debug_info_status: (rt) => smallInt(rt.backtrace.debugSection === 'unread' ? 0 : 1),
  caml_get_exception_raw_backtrace: latestRawBacktrace,
  caml_get_current_callstack: (rt, maxFrames) =>
    allocateRawBacktrace(rt, rt.backtrace.callStack(rt.memory.intAt(maxFrames))),
  caml_get_exception_backtrace: (rt) =>
    convertBacktrace(rt, rt.roots.hold(latestRawBacktrace(rt)), true),
  caml_convert_raw_backtrace: (rt, raw) => convertBacktrace(rt, rt.roots.holdWord(raw), false),
  caml_convert_raw_backtrace_slot: convertEntry,
  caml_raw_backtrace_length: (rt, raw) => smallInt(rt.memory.sizeOf(rt.memory.load(raw))),
  caml_raw_backtrace_next_slot: () => NONE,

  caml_record_backtrace(rt, active) {
    rt.backtrace.setActive(rt.memory.load(active) !== FALSE);
    return UNIT;
  },

  caml_restore_raw_backtrace({ backtrace, memory }, exception, rawSlot) {
    const raw = memory.load(rawSlot);
    const length = Math.min(memory.sizeOf(raw), MAX_BACKTRACE_FRAMES);
    memory.copyWord(Fixed.LastException, exception);
    backtrace.trace = [];
    for (let i = 0; i < length; i++) backtrace.trace.push(backtrace.pcOfSlot(memory.field(raw, i)));
    return UNIT;
  },

  caml_raw_backtrace_slot(rt, rawSlot, indexSlot) {
    const raw = rt.memory.load(rawSlot);
    const index = rt.memory.intAt(indexSlot);
    if (index < 0 || index >= rt.memory.sizeOf(raw)) {
      invalidArgument(rt, 'Printexc.get_raw_backtrace_slot: index out of bounds');
    }
    return rt.memory.field(raw, index);
  },
};
