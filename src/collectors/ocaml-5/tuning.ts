/** Making the heaps to their parameters, and `Gc.set`, which changes those of a running collector. */
import { normalise, unsigned, type Control } from '../../machine/control';
import { Crash } from '../../machine/fail';
import { Verbose, unsignedText } from '../../machine/log';
import { rewind } from './domains';
import { MinorReason, StopReason } from './events';
import type { Ocaml5Parts } from './parts';
import { forgetTables } from './young-tables';

const MOST_DOMAINS = 4096;
/** The stack's limit cannot be set below what is in use, and this much more. */
const STACK_MARGIN_WORDS = 32;

/** In the order in which a change to them is logged. */
const CUSTOM_FIELDS: [keyof Control, string][] = [
  ['customMajorRatio', 'custom major ratio'],
  ['customMinorRatio', 'custom minor ratio'],
  ['customMinorMaxBytes', 'custom minor size limit'],
];

export function createHeaps(gc: Ocaml5Parts): void {
  const { maxDomains } = gc.host.parameters;
  if (maxDomains < 1 || maxDomains > MOST_DOMAINS) {
    throw new Crash(`OCAMLRUNPARAM's d, the most domains, must be from 1 to ${MOST_DOMAINS}.`);
  }
  gc.heap.reset();
  gc.domains.reset();
  gc.cycle.reset();
  gc.pacer.reset();
  gc.minorCollector.count = gc.scheduler.sliceRound = gc.ephemerons.round = 0;
  replaceMinorHeap(gc, gc.control.minorHeapWords);
}

/** The increment, the maximum overhead, the policy and the window are ignored. */
export function applyControl(gc: Ocaml5Parts, wanted: Control): void {
  const { control } = gc;
  const next = normalise(wanted, gc.scale, '5.3');
  const change = (field: keyof Control, name: string): void => {
    if (next[field] === control[field]) return;
    Object.assign(control, { [field]: next[field] });
    gc.log.message(Verbose.Parameters, `New ${name}: ${unsignedText(next[field])}%\n`);
  };

  const leastWords = gc.stack.usedWords + STACK_MARGIN_WORDS;
  const isTooLow = unsigned(next.stackLimitWords) < leastWords;
  control.stackLimitWords = isTooLow ? leastWords : next.stackLimitWords;
  change('spaceOverhead', 'space overhead');
  control.verbose = next.verbose;
  for (const [field, name] of CUSTOM_FIELDS) change(field, name);
  if (next.minorHeapWords !== control.minorHeapWords) resizeMinorHeap(gc, next.minorHeapWords);
}

/** Only the running domain's. */
function resizeMinorHeap(gc: Ocaml5Parts, sizeWords: number): void {
  const { domains, minor, minorCollector, scheduler, world } = gc;
  const kiloWords = Math.floor(sizeWords / 1024);
  gc.log.message(Verbose.Parameters, `New minor heap size: ${kiloWords}k words\n`);
  if (sizeWords > domains.largestMinorWords) {
    world.stop(StopReason.Resize, () => minorCollector.collect(MinorReason.Requested));
    domains.largestMinorWords = sizeWords;
    // The real heap is first made anew at its old size, which draws a gap for Memprof.
    gc.memprof.renewTrigger();
  }
  if (!minor.isEmpty) {
    gc.eventLog.count('force_minor_set_minor_heap_size');
    scheduler.collectMinorNow(MinorReason.Requested);
  }
  replaceMinorHeap(gc, sizeWords);
  gc.safePoints.deferAction();
}

function replaceMinorHeap(gc: Ocaml5Parts, sizeWords: number): void {
  gc.minor.replace(sizeWords);
  rewind(gc.minor);
  gc.control.minorHeapWords = sizeWords;
  gc.memprof.renewTrigger();
  forgetTables(gc.domains.running);
}
