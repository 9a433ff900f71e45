/**
 * A slice: one domain's stretch of work on the major cycle, for as long as the pacer allows.
 *
 * It sweeps before it marks, so that memory comes free as early as it can. With work to spare it
 * sees to the finalisers and ephemerons of the phase, and goes back to marking if they have given it
 * more. If no domain has anything left in the phase, it begins the next one and carries on. Only the
 * turn of the cycle ends a slice for good.
 */

import type { Finaliser, WatchList } from '../common/finalisers';
import { checkHeap } from './checker';
import { adoptOrphans } from './domain-end';
import type { DomainState } from './domain-state';
import { Ocaml5Event, Phase, type SliceReason } from './events';
import type { Ocaml5Parts } from './parts';

/** For the acting domain. With no `orderedWork`, it does what is owed. */
export function takeSlice(gc: Ocaml5Parts, reason: SliceReason, orderedWork: number | null): void {
  const { cycle, domains, eventLog, pacer } = gc;
  const domain = domains.acting;
  const plan = pacer.plan(domain, reason, orderedWork);
  if (plan.work <= 0 && !cycle.isPhaseOver && !domains.hasOrphans) return;

  const doneBefore = pacer.workDone;
  gc.report(Ocaml5Event.SliceStart, Math.max(plan.work, 0), cycle.phase, domain.id);
  eventLog.begin('major_slice');
  sweep(gc, domain);
  do mark(gc, domain);
  while (followUpMarking(gc, domain));
  eventLog.end();
  if (gc.options.checkHeap) checkHeap(gc);
  gc.report(Ocaml5Event.SliceEnd, pacer.workDone - doneBefore, cycle.phase, domain.id);
  if (cycle.phase === Phase.SweepEphemerons && cycle.isPhaseOver) cycle.turn();
}

export function noteSwept(gc: Ocaml5Parts, domain: DomainState): void {
  domain.isSweeping = false;
  gc.report(Ocaml5Event.SweepDone, domain.id);
}

/** It knows that it has finished only when a piece finds nothing to do. */
function sweep(gc: Ocaml5Parts, domain: DomainState): void {
  const { eventLog, heap, pacer } = gc;
  if (!domain.isSweeping) return;
  eventLog.begin('major_sweep');
  while (domain.isSweeping && pacer.hasWork) {
    if (pacer.spend((budget) => heap.sweep(domain.heap, budget)) === 0) noteSwept(gc, domain);
  }
  eventLog.end();
}

function mark({ eventLog, marker, pacer }: Ocaml5Parts, domain: DomainState): void {
  if (!domain.isMarking || !pacer.hasWork) return;
  eventLog.begin('major_mark');
  while (domain.isMarking && pacer.hasWork) pacer.spend((budget) => marker.mark(budget));
  eventLog.end();
}

/** True if there may be more to mark. */
function followUpMarking(gc: Ocaml5Parts, domain: DomainState): boolean {
  const { cycle, ephemerons, finalisers, marker, pacer } = gc;
  if (cycle.phase === Phase.MarkFinal && domain.owesFinalise && pacer.hasWork) {
    domain.owesFinalise = false;
    for (const { id, value } of queueDead(gc, domain, finalisers.first)) {
      marker.revive(value, id);
    }
    if (domain.isMarking) return true;
  }
  if (cycle.phase === Phase.SweepEphemerons && domain.owesFinaliseLast && pacer.hasWork) {
    domain.owesFinaliseLast = false;
    queueDead(gc, domain, finalisers.last);
  }
  adoptOrphans(gc, domain);

  if (cycle.phase === Phase.SweepEphemerons) {
    ephemerons.cleanInSlice(domain);
    return false;
  }
  if (ephemerons.decideInSlice(domain)) return true;
  if (!cycle.isPhaseOver) return false;
  cycle.beginNextPhase();
  return pacer.hasWork;
}

function queueDead(gc: Ocaml5Parts, domain: DomainState, list: WatchList): Finaliser[] {
  return gc.finalisers.queueIfDead(
    list,
    (value, entry) => entry.domain === domain.id && gc.marker.isUnmarked(value),
  );
}
