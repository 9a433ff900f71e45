/** Making the heaps to their parameters, and `Gc.set`, which changes those of a running collector. */
import { normalise, unsigned, type Control } from '../../machine/control';
import { Verbose, unsignedText } from '../../machine/log';
import { zeroCounters } from '../../machine/statistics';
import { WORD_BYTES, roundUp } from '../../memory/value';
import { MinorReason, Phase } from './events';
import { LARGEST_PERCENT_INCREMENT } from './major-heap';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<
  Ocaml4Parts,
  | 'compactor'
  | 'control'
  | 'counters'
  | 'cycle'
  | 'eventLog'
  | 'log'
  | 'major'
  | 'marker'
  | 'memprof'
  | 'minor'
  | 'minorCollector'
  | 'pacer'
  | 'scale'
  | 'scheduler'
  | 'stack'
  | 'youngTables'
>;

function describeIncrement(increment: number): string {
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

export function applyControl(gc: Parts, wanted: Control): void {
  const { control, log } = gc;
  const next = normalise(wanted, gc.scale);
  control.verbose = next.verbose;
  gc.stack.setLimit(next.stackLimitWords);
  if (next.window !== control.window) gc.pacer.resizeWindow(next.window);
  for (const [field, name, describe] of SIMPLE_FIELDS) {
    if (next[field] === control[field]) continue;
    Object.assign(control, { [field]: next[field] });
    log.message(Verbose.Parameters, `New ${name}: ${describe(next[field])}\n`);
  }

  // The policies keep their lists in different shapes, and only compaction builds one afresh.
  if (wanted.policy !== control.policy) {
    gc.compactor.cause = { kind: 'policy' };
    gc.minorCollector.collect(MinorReason.Compaction);
    log.message(Verbose.Cycles, 'Full major GC cycle (changing allocation policy)\n');
    gc.cycle.finish();
    gc.cycle.finish();
    gc.counters.forcedMajorCollections++;
    gc.compactor.compact({ kind: 'policy' }, next.policy);
    log.message(Verbose.Parameters, `New allocation policy: ${unsignedText(wanted.policy)}\n`);
  }
  if (next.minorHeapWords !== control.minorHeapWords) resizeMinorHeap(gc, next.minorHeapWords);
}

function resizeMinorHeap(gc: Parts, sizeWords: number): void {
  const { minor, scheduler } = gc;
  const kiloWords = Math.floor(sizeWords / 1024);
  gc.log.message(Verbose.Parameters, `New minor heap size: ${kiloWords}k words\n`);
  if (!minor.isEmpty) {
    gc.eventLog.count('force_minor/set_minor_heap_size');
    scheduler.minorRequested = false;
    minor.trigger = minor.middle;
    gc.minorCollector.collect(MinorReason.Requested);
  }
  replaceMinorHeap(gc, sizeWords);
  gc.control.minorHeapWords = sizeWords;
}

function replaceMinorHeap(gc: Parts, sizeWords: number): void {
  gc.minor.replace(sizeWords);
  gc.major.pageTable.countOtherPages(sizeWords / gc.scale.pageWords);
  gc.memprof.renewTrigger();
  for (const table of gc.youngTables.all) table.reset();
}

export function createHeaps(gc: Parts, givenWords: number | undefined, wanted: Control): void {
  const { control, major, scale, scheduler } = gc;
  const leastWords = Math.max(givenWords ?? scale.defaultHeapWords, scale.minChunkWords);
  const heapWords = roundUp(leastWords, scale.pageWords);
  gc.counters = zeroCounters();
  gc.cycle.enter(Phase.Idle);
  gc.marker.overflow.reset();
  gc.pacer.reset();
  scheduler.minorRequested = scheduler.sliceRequested = false;
  major.pageTable.reset(wanted.minorHeapWords + heapWords);
  replaceMinorHeap(gc, control.minorHeapWords);
  major.create(heapWords);
  gc.marker.stack.reset();

  const lines = [
    `minor heap size: ${Math.floor(control.minorHeapWords / 1024)}k words`,
    `major heap size: ${Math.floor((heapWords * WORD_BYTES) / 1024)}k bytes`,
    `space overhead: ${control.spaceOverhead}%`,
    `max overhead: ${control.maxOverhead}%`,
    `heap increment: ${describeIncrement(control.heapIncrement)}`,
    `allocation policy: ${control.policy}`,
    `smoothing window: ${control.window}`,
  ];
  for (const line of lines) gc.log.message(Verbose.Parameters, `Initial ${line}\n`);
}
