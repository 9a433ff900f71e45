/** The collections that a program, or someone watching it, can ask for.  */
import { Sequel, type Request } from './collector';
import type { Core } from './core';
import { GcEvent, type GcCall } from './events';
import { runAnyPendingActions } from './pending';

type Parts = Pick<
  Core,
  'agenda' | 'collector' | 'eventLog' | 'exitLull' | 'machine' | 'release' | 'report'
>;

const LOG_NAMES = ['minor', 'major_slice', 'major', 'full_major', 'compact', 'set'];
const LOG_NAMES_OF_4 = LOG_NAMES.map((name) => `explicit/gc_${name}`);
const LOG_NAMES_OF_5 = LOG_NAMES.map((name) => `explicit_gc_${name}`);

/** Starts the work, and leaves the rest on the agenda. The running code must have been paused. */
export function perform(rt: Parts, request: Request, isIntervention: boolean): void {
  const { agenda } = rt;
  rt.exitLull.end();
  rt.report(GcEvent.Request, request.call, request.argument ?? 0, Number(isIntervention));
  rt.eventLog.begin((rt.release === '4.14' ? LOG_NAMES_OF_4 : LOG_NAMES_OF_5)[request.call]);
  agenda.pushCleanup(endLogEntry);

  const sequel = rt.collector.collect(request);
  if (sequel === Sequel.None) return;
  if (sequel === Sequel.Round) return awaitRound(rt, request.call, 1);
  agenda.push(runAnyPendingActions);
  if (sequel === Sequel.Pending) return;
  agenda.push(collectAgain, request.call);
  agenda.push(runAnyPendingActions);
}

export function runIntervention(rt: Parts): void {
  const { interventions } = rt.machine;
  const next = interventions.shift();
  if (next === undefined) return;
  if (interventions.length > 0) rt.agenda.push(runIntervention);
  // Held back, so that the polls within this one do not start the next.
  rt.agenda.pushCleanup(restoreInterventions, interventions.splice(0));
  perform(rt, next, true);
}

function restoreInterventions(rt: Parts, waiting: Request[]): void {
  rt.machine.interventions.unshift(...waiting);
}

function collectAgain(rt: Parts, call: GcCall): void {
  rt.collector.collectAgain?.(call);
}

function awaitRound({ agenda }: Parts, call: GcCall, round: number): void {
  agenda.pushCleanup(collectRound, { call, round });
  agenda.push(runAnyPendingActions);
}

function collectRound(rt: Parts, { call, round }: { call: GcCall; round: number }): void {
  const sequel = rt.collector.collectRound?.(call, round, rt.agenda.raised);
  if (sequel === Sequel.Round) awaitRound(rt, call, round + 1);
}

function endLogEntry(rt: Parts): void {
  rt.eventLog.end();
}
