/** What happens at a safe point, where the collector may run and OCaml code may be called. */
import type { Core } from './core';
import { outOfMemory } from './fail';
import { runIntervention } from './requests';

type Parts = Pick<Core, 'agenda' | 'finalisers' | 'machine' | 'memory' | 'memprof' | 'safePoints'>;

/** Collects now, and leaves the rest on the agenda. The running code must have been paused. */
export function runPendingActions(rt: Parts): void {
  const { agenda, safePoints } = rt;
  safePoints.actionPending = false;
  safePoints.offerTurn();
  safePoints.takeDeferred();
  safePoints.updateLimit();
  agenda.pushCleanup(tryAgainIfRaised);
  if (rt.machine.interventions.length > 0) agenda.push(runIntervention);
  rt.finalisers.scheduleCalls();
  rt.memprof.scheduleCalls();
  if (safePoints.outOfMemory) agenda.push(raiseOutOfMemory);
}

/** The same as a task, for when there may be nothing pending. */
export function runAnyPendingActions(rt: Parts): void {
  if (rt.safePoints.actionPending) runPendingActions(rt);
}

/** An exception from one finaliser leaves the others still to run. */
function tryAgainIfRaised(rt: Parts): void {
  if (rt.agenda.raised) rt.safePoints.requestAction();
}

function raiseOutOfMemory(rt: Parts): void {
  rt.safePoints.outOfMemory = false;
  outOfMemory(rt);
}
