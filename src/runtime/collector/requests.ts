/** The collections that a program, or someone watching it, can ask for. Each is a short script. */
import { GcCall, GcEvent, MinorReason } from '../events';
import type { Runtime } from '../runtime';
import { compactIfMostlyFree } from './compaction-policy';
import type { Control } from './control';
import { Verbose } from './log';
import { runAnyPendingActions } from './pending';
import { applyControl } from './tuning';

export interface Intervention {
  call: GcCall;
  /** For `MajorSlice`: the words of work, or 0 for as much as the next slice would do. */
  argument?: number;
  /** For `Set`: the fields to change. */
  control?: Partial<Control>;
}

/** `Gc.major_slice (-1)` is a slice like those that the collector takes by itself. */
const AUTOMATIC = -1;
const LOG_NAMES = ['minor', 'major_slice', 'major', 'full_major', 'compact', 'set'];

/** Starts the work, and leaves the rest on the agenda. The running code must have been paused. */
export function perform(rt: Runtime, request: Intervention, isIntervention: boolean): void {
  const { agenda, cycle, log, scheduler } = rt;
  rt.exitLull.end();
  rt.report(GcEvent.Request, request.call, request.argument ?? 0, Number(isIntervention));
  rt.eventLog.begin(`explicit/gc_${LOG_NAMES[request.call]}`);
  agenda.pushCleanup(endLogEntry);

  // A slice in the middle of a cycle is the one request that runs no finalisers.
  if (request.call === GcCall.MajorSlice && !cycle.isIdle) {
    return cycle.slice(request.argument === AUTOMATIC ? null : (request.argument ?? 0));
  }
  agenda.push(runAnyPendingActions);
  switch (request.call) {
    case GcCall.Minor:
      return scheduler.requestMinor(MinorReason.Requested);
    case GcCall.MajorSlice:
      return scheduler.requestSlice();
    case GcCall.Set:
      return applyControl(rt, { ...rt.control, ...request.control });
    case GcCall.Major:
      log.message(Verbose.Cycles, 'Finishing major GC cycle (requested by user)\n');
      finishCycle(rt);
      return compactIfMostlyFree(rt);
    case GcCall.FullMajor:
      log.message(Verbose.Cycles, 'Full major GC cycle (requested by user)\n');
      finishCycle(rt);
      break;
    case GcCall.Compact:
      log.message(Verbose.Compaction, 'Heap compaction requested\n');
      rt.minorCollector.collect(MinorReason.Requested);
      log.message(Verbose.Cycles, 'Full major GC cycle (compaction)\n');
      cycle.finish();
      break;
  }
  // The first cycle may have begun long ago, and its finalisers may let go of more. So run those,
  // and then a whole new cycle.
  agenda.push(secondCycle, request.call);
  agenda.push(runAnyPendingActions);
}

export function runIntervention(rt: Runtime): void {
  const { interventions } = rt.machine;
  const next = interventions.shift();
  if (next === undefined) return;
  if (interventions.length > 0) rt.agenda.push(runIntervention);
  // Held back, so that the polls within this one do not start the next.
  rt.agenda.pushCleanup(restoreInterventions, interventions.splice(0));
  perform(rt, next, true);
}

function restoreInterventions(rt: Runtime, waiting: Intervention[]): void {
  rt.machine.interventions.unshift(...waiting);
}

function secondCycle(rt: Runtime, call: GcCall): void {
  finishCycle(rt);
  rt.counters.forcedMajorCollections++;
  if (call === GcCall.Compact) rt.compactor.compact({ kind: 'requested' });
  else compactIfMostlyFree(rt);
}

function finishCycle(rt: Runtime): void {
  rt.minorCollector.collect(MinorReason.Requested);
  rt.cycle.finish();
}

function endLogEntry(rt: Runtime): void {
  rt.eventLog.end();
}
