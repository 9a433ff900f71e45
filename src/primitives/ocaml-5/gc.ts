/** The functions of `Gc` whose answers OCaml 5 has changed. */
import { CONTROL_FIELDS, type Control } from '../../machine/control';
import type { Core } from '../../machine/core';
import { GcCall } from '../../machine/events';
import { unsignedText } from '../../machine/log';
import type { Primitive, Primitives } from '../../machine/primitive';
import { suspendThenRetry } from '../../machine/primitive-calls';
import { perform } from '../../machine/requests';
import { Fixed } from '../../memory/layout';
import { Tag, WORD_BYTES, fieldSlot, type Block } from '../../memory/value';
import { record, statRecord } from '../gc';

/** These are still in the record, and always read as 0. */
const UNUSED_FIELDS: (keyof Control)[] = ['heapIncrement', 'maxOverhead', 'policy', 'window'];

function quickStat(rt: Core): Block {
  return statRecord(rt, rt.collector.sampledStatistics?.() ?? rt.collector.statistics(false));
}

/** There is no walk over the heap: after a full collection, the running totals are exact. */
const stat: Primitive = (rt) => {
  if (rt.machine.hasJustPolled) return quickStat(rt);
  const suspended = suspendThenRetry(rt);
  perform(rt, { call: GcCall.FullMajor, argument: 1 }, false);
  return suspended;
};

/** The floats are made before the tuple. */
const counters: Primitive = (rt) => {
  const { alloc, collector, memory, roots } = rt;
  const numbers = collector.ownCounters?.();
  if (numbers === undefined) return statRecord(rt, collector.statistics(false), 3);
  const floats = numbers.map((n) => roots.hold(alloc.float(n)));
  const tuple = alloc.small(floats.length, Tag.Tuple);
  floats.forEach((held, index) => memory.copyWord(fieldSlot(tuple, index), held));
  return tuple;
};

const runtimeParameters: Primitive = (rt) => {
  const { control, parameters } = rt;
  const settings = {
    b: Number(rt.backtrace.active),
    c: parameters.cleanUpOnExit,
    e: parameters.eventsLogSize,
    l: control.stackLimitWords,
    M: control.customMajorRatio,
    m: control.customMinorRatio,
    n: control.customMinorMaxBytes,
    o: control.spaceOverhead,
    p: rt.memory.load(Fixed.ParserTrace),
    s: control.minorHeapWords,
    t: parameters.traceLevel,
    v: control.verbose,
    V: parameters.verifyHeap,
    W: parameters.warnings,
  };
  const items = Object.entries(settings).map(([letter, n]) => `${letter}=${unsignedText(n)}`);
  return rt.alloc.string(items.join(','));
};

export const gcPrimitives: Primitives = {
  caml_gc_stat: stat,
  caml_gc_quick_stat: quickStat,
  caml_gc_counters: counters,
  // The manual says words, but 5.3 answers in bytes.
  caml_get_minor_free: ({ collector, memory }) =>
    memory.returnInt(collector.roomWords * WORD_BYTES),
  caml_gc_get: (rt) => {
    const fields = CONTROL_FIELDS.map((it) => (UNUSED_FIELDS.includes(it) ? 0 : rt.control[it]));
    return record(rt, fields, 0);
  },
  caml_runtime_parameters: runtimeParameters,
};
