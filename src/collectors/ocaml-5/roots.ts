/** The roots of a major cycle, in the real runtime's order, which decides that of marking. */
import { RootKind } from '../../machine/events';
import type { RootVisitor } from '../../machine/roots';
import { listedEphemerons } from '../../memory/ephemeron';
import { Fixed } from '../../memory/layout';
import { fieldSlot, type Block, type Slot } from '../../memory/value';
import type { DomainState } from './domain-state';
import type { Ocaml5Parts } from './parts';

/**
 * A continuation's stacks are scanned as soon as it is found, and may hold another. Beyond this many
 * within each other, the rest wait their turn, for the sake of JavaScript's stack.
 */
export const MAX_CAPTURE_DEPTH = 200;

export function visitGlobalRoots({ roots }: Ocaml5Parts, visit: RootVisitor): void {
  visit(Fixed.GlobalData, RootKind.Globals);
  roots.visitRuntime(visit);
}

/** Those that belong to no domain fall to the first. */
export function visitRootsOf(gc: Ocaml5Parts, domain: DomainState, visit: RootVisitor): void {
  gc.roots.visitDomain(domain.id, visit);
  gc.finalisers.visitRoots(visit, domain.id);
  if (domain !== gc.domains.all[0]) return;
  visitGlobalRoots(gc, visit);
  gc.staticArea.visitRoots(visit);
  gc.memprof.visitRoots(visit);
}

/** For compaction: all that refers to old blocks, other than the fields that marking scans. */
export function updateReferrers(gc: Ocaml5Parts, update: (slot: Slot) => void): void {
  const { domains, fibers, heap, memory, roots } = gc;
  const resolve = (block: Block): Block => roots.visitValue(block, RootKind.Runtime, update);
  roots.visitAll(update);
  gc.finalisers.visitWatchedValues(update);
  gc.memprof.visitTrackedBlocks(update);
  fibers.settle((block) => heap.compactor.resolve(block), false);
  for (const innermost of fibers.captured.keys()) fibers.visitChain(innermost, update);

  for (const { ephemerons } of domains.all) ephemerons.waiting = ephemerons.waiting.map(resolve);
  update(Fixed.EphemeronList);
  // Each one's link is updated before it is followed.
  for (const ephemeron of listedEphemerons(memory)) {
    for (let i = 0; i < memory.sizeOf(ephemeron); i++) update(fieldSlot(ephemeron, i));
  }
}
