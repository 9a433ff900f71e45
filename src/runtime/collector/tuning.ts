/** `Gc.set`: changing the parameters of a running collector. */
import { MinorReason } from '../events';
import { LARGEST_PERCENT_INCREMENT } from '../heap/major-heap';
import type { Runtime } from '../runtime';
import { normalise, unsigned, type Control } from './control';
import { Verbose, unsignedText } from './log';

export function describeIncrement(increment: number): string {
  return unsigned(increment) > LARGEST_PERCENT_INCREMENT
    ? `${unsignedText(Math.floor(unsigned(increment) / 1024))}k words`
    : `${increment}%`;
}

const percent = (n: number): string => `${unsignedText(n)}%`;

/** The fields that need only be stored, in the order in which a change to them is logged. */
const SIMPLE_FIELDS: [keyof Control, string, (value: number) => string][] = [
  ['spaceOverhead', 'space overhead', percent],
  ['maxOverhead', 'max overhead', percent],
  ['heapIncrement', 'heap increment size', describeIncrement],
  ['window', 'smoothing window size', String],
  ['customMajorRatio', 'custom major ratio', percent],
  ['customMinorRatio', 'custom minor ratio', percent],
  ['customMinorMaxBytes', 'custom minor size limit', percent],
];

export function applyControl(rt: Runtime, wanted: Control): void {
  const { control, log } = rt;
  const next = normalise(wanted, rt.scale);
  control.verbose = next.verbose;
  rt.stack.setLimit(next.stackLimitWords);
  if (next.window !== control.window) rt.pacer.resizeWindow(next.window);
  for (const [field, name, describe] of SIMPLE_FIELDS) {
    if (next[field] === control[field]) continue;
    Object.assign(control, { [field]: next[field] });
    log.message(Verbose.Parameters, `New ${name}: ${describe(next[field])}\n`);
  }

  // The policies keep their lists in different shapes, and only compaction builds one afresh.
  if (wanted.policy !== control.policy) {
    rt.compactor.cause = { kind: 'policy' };
    rt.minorCollector.collect(MinorReason.Compaction);
    log.message(Verbose.Cycles, 'Full major GC cycle (changing allocation policy)\n');
    rt.cycle.finish();
    rt.cycle.finish();
    rt.counters.forcedMajorCollections++;
    rt.compactor.compact({ kind: 'policy' }, next.policy);
    log.message(Verbose.Parameters, `New allocation policy: ${unsignedText(wanted.policy)}\n`);
  }
  if (next.minorHeapWords !== control.minorHeapWords) resizeMinorHeap(rt, next.minorHeapWords);
}

function resizeMinorHeap(rt: Runtime, sizeWords: number): void {
  const { minor, scheduler } = rt;
  const kiloWords = Math.floor(sizeWords / 1024);
  rt.log.message(Verbose.Parameters, `New minor heap size: ${kiloWords}k words\n`);
  if (!minor.isEmpty) {
    rt.eventLog.count('force_minor/set_minor_heap_size');
    scheduler.minorRequested = false;
    minor.trigger = minor.middle;
    rt.minorCollector.collect(MinorReason.Requested);
  }
  minor.replace(sizeWords);
  rt.control.minorHeapWords = sizeWords;
  rt.memprof.renewTrigger();
  for (const table of rt.youngTables.all) table.reset();
}
