/** The `Gc` module. The work is the collector's; this only turns OCaml values into its terms. */
import type { Request } from '../machine/collector';
import { CONTROL_FIELDS, type Control } from '../machine/control';
import type { Core } from '../machine/core';
import { GcCall } from '../machine/events';
import { failwith, invalidArgument } from '../machine/fail';
import { unsignedText } from '../machine/log';
import type { Primitive, Primitives } from '../machine/primitive';
import { suspendThenReturn } from '../machine/primitive-calls';
import type { SingleSampling } from '../machine/services';
import { perform } from '../machine/requests';
import type { FinaliserKind } from '../machine/services';
import type { GcStat } from '../machine/statistics';
import { Fixed } from '../memory/layout';
import { UNIT, smallInt, type Value } from '../memory/value';
import { blankStat, controlRecord, statRecord, wordCounts } from './gc-records';

function request(rt: Core, what: Request): Value {
  const suspended = suspendThenReturn(rt, UNIT);
  perform(rt, what, false);
  return suspended;
}

/** OCaml 5's figures are samples, and without a nursery every allocation is the collector's. */
const countsExactly = (rt: Core): boolean => rt.release === '4.14' && rt.nursery.isOpen;

function quickStat(rt: Core): GcStat {
  const stat = rt.collector.statistics(false, blankStat());
  if (countsExactly(rt)) rt.machine.engine.offerStatistics(stat);
  return stat;
}

const set: Primitive = (rt, a) => {
  const { memory } = rt;
  const given = memory.load(a);
  const control: Partial<Control> = {};
  // Programs written for older releases pass a shorter record.
  const count = Math.min(memory.sizeOf(given), CONTROL_FIELDS.length);
  for (let i = 0; i < count; i++) control[CONTROL_FIELDS[i]] = memory.intField(given, i);
  return request(rt, { call: GcCall.Set, control });
};

function finalise(kind: FinaliserKind): Primitive {
  return ({ finalisers, memory }, a, b) => {
    finalisers.register(kind, memory.load(a), memory.load(b));
    return UNIT;
  };
}

function pauseEventLog(paused: boolean): Primitive {
  return ({ eventLog }) => {
    eventLog.paused = paused;
    return UNIT;
  };
}

const startMemprof: Primitive = (rt, a, b, c) => {
  const { memory } = rt;
  const memprof = rt.memprof as SingleSampling;
  const rate = memory.floatAt(memory.load(a));
  const maxFrames = memory.intAt(b);
  if (memprof.started) failwith(rt, 'Gc.Memprof.start: already started.');
  if (maxFrames < 0 || !(rate >= 0 && rate <= 1)) invalidArgument(rt, 'Gc.Memprof.start');
  memprof.start(rate, maxFrames, memory.load(c));
  return UNIT;
};

const runtimeParameters: Primitive = (rt) => {
  const { control, parameters } = rt;
  const settings = {
    a: control.policy,
    b: Number(rt.backtrace.active),
    H: parameters.hugePages,
    i: control.heapIncrement,
    l: control.stackLimitWords,
    o: control.spaceOverhead,
    O: control.maxOverhead,
    p: rt.memory.load(Fixed.ParserTrace),
    s: control.minorHeapWords,
    t: parameters.traceLevel,
    v: control.verbose,
    w: control.window,
    W: parameters.warnings,
  };
  const items = Object.entries(settings).map(([letter, n]) => `${letter}=${unsignedText(n)}`);
  return rt.alloc.string(items.join(','));
};

export const gcPrimitives: Primitives = {
  caml_gc_stat: (rt) => {
    rt.eventLog.begin('explicit/gc_stat');
    const stat = rt.collector.statistics(true, blankStat());
    rt.machine.charge(stat.liveBlocks + stat.freeBlocks);
    rt.eventLog.end();
    return statRecord(rt, stat);
  },
  caml_gc_quick_stat: (rt) => statRecord(rt, quickStat(rt)),
  caml_gc_counters: (rt) => wordCounts(rt, quickStat(rt)),
  caml_gc_minor_words: (rt) =>
    rt.alloc.float(countsExactly(rt) ? quickStat(rt).minorWords : rt.collector.allocatedWords),
  // Huge pages are never asked for, so there is never a fallback.
  caml_gc_huge_fallback_count: () => smallInt(0),
  caml_get_minor_free: ({ collector }) => smallInt(collector.roomWords),
  caml_get_major_credit: ({ collector, memory }) => memory.returnInt(collector.credit?.() ?? 0),
  caml_get_major_bucket: (rt, a) => {
    const index = rt.memory.intAt(a);
    if (index < 0) invalidArgument(rt, 'Gc.get_bucket');
    return rt.memory.returnInt(rt.collector.bucket?.(index) ?? 0);
  },

  caml_gc_get: controlRecord,
  caml_gc_set: set,
  caml_runtime_parameters: runtimeParameters,

  caml_gc_minor: (rt) => request(rt, { call: GcCall.Minor }),
  caml_gc_major_slice: (rt, a) =>
    request(rt, { call: GcCall.MajorSlice, argument: rt.memory.intAt(a) }),
  caml_gc_major: (rt) => request(rt, { call: GcCall.Major }),
  caml_gc_full_major: (rt) => request(rt, { call: GcCall.FullMajor }),
  caml_gc_compaction: (rt) => request(rt, { call: GcCall.Compact }),

  caml_final_register: finalise('finalise'),
  caml_final_register_called_without_value: finalise('finalise_last'),
  caml_final_release: ({ finalisers }) => {
    finalisers.release();
    return UNIT;
  },

  caml_eventlog_pause: pauseEventLog(true),
  caml_eventlog_resume: pauseEventLog(false),
  caml_memprof_start: startMemprof,
  caml_memprof_stop: (rt) => {
    if (!rt.memprof.started) failwith(rt, 'Gc.Memprof.stop: not started.');
    (rt.memprof as SingleSampling).stop();
    return UNIT;
  },
};
