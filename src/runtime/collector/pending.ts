/** What happens at a safe point, where the collector may run and OCaml code may be called. */
import { outOfMemory } from '../machine/fail';
import type { Runtime } from '../runtime';
import { Finalisers } from './finalisers';
import { runMemprofCallbacks } from './memprof/callbacks';
import { runIntervention } from './requests';

/** Collects now, and leaves the rest on the agenda. The running code must have been paused. */
export function runPendingActions(rt: Runtime): void {
  const { agenda, scheduler } = rt;
  scheduler.actionPending = false;
  scheduler.collectIfRequested();
  scheduler.updateLimit();
  agenda.pushCleanup(tryAgainIfRaised);
  if (rt.machine.interventions.length > 0) agenda.push(runIntervention);
  agenda.push(Finalisers.runQueued);
  agenda.push(runMemprofCallbacks);
  if (scheduler.outOfMemory) agenda.push(raiseOutOfMemory);
}

/** The same as a task, for when there may be nothing pending. */
export function runAnyPendingActions(rt: Runtime): void {
  if (rt.scheduler.actionPending) runPendingActions(rt);
}

/** An exception from one finaliser leaves the others still to run. */
function tryAgainIfRaised(rt: Runtime): void {
  if (rt.agenda.raised) rt.scheduler.requestAction();
}

function raiseOutOfMemory(rt: Runtime): void {
  rt.scheduler.outOfMemory = false;
  outOfMemory(rt);
}
