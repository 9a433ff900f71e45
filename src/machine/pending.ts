/** What happens at a safe point, where the collector may run and OCaml code may be called. */
import type { Core } from './core';
import { outOfMemory } from './fail';
import { runIntervention } from './requests';

type Parts = Pick<
  Core,
  'agenda' | 'finalisers' | 'machine' | 'memory' | 'memprof' | 'release' | 'safePoints'
>;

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

/**
 * An exception from one finaliser leaves the others still to run. OCaml 5 does not stop the program
 * for them: they wait until a primitive returns, or something else stops it.
 */
function tryAgainIfRaised({ agenda, release, safePoints }: Parts): void {
  if (!agenda.raised) return;
  if (release === '4.14') safePoints.requestAction();
  else if (!safePoints.isUrgent) safePoints.deferAction();
}

function raiseOutOfMemory(rt: Parts): void {
  rt.safePoints.outOfMemory = false;
  outOfMemory(rt);
}
