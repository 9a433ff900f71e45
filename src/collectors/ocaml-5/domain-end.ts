/**
 * A domain that ends must not hold the cycle up, nor take with it anything that others may need.
 *
 * It finishes its sweeping, has the minor heaps emptied, and finishes its marking. Its ephemerons
 * and finalisers are orphaned, for the next domain that takes a slice to adopt, and no phase ends
 * before one has. Finalisers can change hands only in the first phase, before any domain has looked
 * for dead values, so a domain that has some may have to run the cycle to its end.
 */
import { ORPHANED } from '../common/finalisers';
import type { DomainState } from './domain-state';
import { MinorReason, Ocaml5Event, Phase, SliceReason } from './events';
import type { Ocaml5Parts } from './parts';
import { noteSwept } from './slice';
import { addCounts } from './statistics';

/** More work than a domain can have, yet still a small integer to the JavaScript engine. */
const ALL_WORK_WORDS = 2 ** 30 - 1;

export function endDomain(gc: Ocaml5Parts, domain: DomainState): void {
  const { cycle, domains, finalisers, heap } = gc;
  domain.isEnding = true;
  domains.actAs(domain, () => {
    if (cycle.phase !== Phase.SweepAndMark && finalisers.ownedBy(domain.id).length > 0) {
      cycle.finish(MinorReason.DomainEnd);
    }
    finishShare(gc, domain);
    orphanTables(gc, domain);
    // What it has allocated is left for the others to make up for.
    gc.pacer.plan(domain, SliceReason.FinishCycle, 0);
    heap.removeDomain(domain.heap);
  });
  addCounts(domains.endedCounts, domain.counts);
  domains.remove(domain);
}

export function adoptOrphans(gc: Ocaml5Parts, domain: DomainState): void {
  const { domains, finalisers } = gc;
  if (!domains.hasOrphans || domain.isEnding) return;
  const ephemerons = domains.orphanedEphemerons.splice(0);
  for (const ephemeron of ephemerons) domain.ephemerons.settled.push(ephemeron);
  domains.hasOrphanedFinalisers = false;
  const finaliserCount = finalisers.handOver(ORPHANED, domain.id);
  gc.report(Ocaml5Event.Adopt, domain.id, finaliserCount, ephemerons.length);
}

function finishShare(gc: Ocaml5Parts, domain: DomainState): void {
  const { cycle, ephemerons } = gc;
  if (domain.isSweeping) {
    gc.heap.sweep(domain.heap, ALL_WORK_WORDS);
    noteSwept(gc, domain);
  }
  gc.minorCollector.collect(MinorReason.DomainEnd);
  if (cycle.phase === Phase.SweepEphemerons) ephemerons.cleanAll(domain);
  else ephemerons.keepAll(domain);
  while (domain.isMarking) gc.marker.mark(ALL_WORK_WORDS);
}

function orphanTables(gc: Ocaml5Parts, domain: DomainState): void {
  const { domains, finalisers } = gc;
  const ephemerons = domain.ephemerons.settled.splice(0);
  for (const ephemeron of ephemerons) domains.orphanedEphemerons.push(ephemeron);
  const finaliserCount = finalisers.handOver(domain.id, ORPHANED);
  domains.hasOrphanedFinalisers ||= finaliserCount > 0;
  if (finaliserCount + ephemerons.length === 0) return;
  gc.report(Ocaml5Event.Orphan, domain.id, finaliserCount, ephemerons.length);
}
