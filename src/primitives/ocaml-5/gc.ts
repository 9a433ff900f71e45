/** The functions of `Gc` whose answers OCaml 5 has changed. */

import type { Core } from '../../machine/core';
import { GcCall } from '../../machine/events';
import { unsignedText } from '../../machine/log';
import type { Primitive, Primitives } from '../../machine/primitive';
import { suspendThenRetry } from '../../machine/primitive-calls';
import { perform } from '../../machine/requests';
import { Fixed } from '../../memory/layout';
import { Tag, WORD_BYTES, fieldSlot, type Block } from '../../memory/value';
import { WORD_COUNT_FIELDS, blankStat, statRecord, wordCounts } from '../gc-records';

function quickStat(rt: Core): Block {
  const { collector } = rt;
  const blank = blankStat();
  return statRecord(rt, collector.sampledStatistics?.(blank) ?? collector.statistics(false, blank));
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
  const own = collector.ownCounters?.(blankStat());
  if (own === undefined) return wordCounts(rt, collector.statistics(false, blankStat()));
  const minor = roots.hold(alloc.float(own.minorWords));
  const promoted = roots.hold(alloc.float(own.promotedWords));
  const major = roots.hold(alloc.float(own.majorWords));
  const tuple = alloc.small(WORD_COUNT_FIELDS, Tag.Tuple);
  memory.copyWord(fieldSlot(tuple, 0), minor);
  memory.copyWord(fieldSlot(tuple, 1), promoted);
  memory.copyWord(fieldSlot(tuple, 2), major);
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

  caml_runtime_parameters: runtimeParameters,
};
