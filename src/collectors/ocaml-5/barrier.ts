import { GcEvent } from '../../machine/events';
import type { Nursery } from '../../machine/nursery';
import type { Memory } from '../../memory/memory';
import type { Slot, Value } from '../../memory/value';
import { Ocaml5Event } from './events';
import type { Ocaml5Parts } from './parts';
import { addEntry } from './young-tables';

/**
 * Every store of a value into an existing block goes through here, for two reasons.
 *
 * A minor collection does not look at the major heap, so it must be told of each old field that
 * points to a young block: such fields go in the remembered set of the domain that stores.
 *
 * Marking must find everything that was reachable when the cycle started. So the pointer that a
 * store deletes is marked, on that domain's mark stack. There is no test of the phase: once marking
 * is over, no pointer that the program could overwrite leads to an unmarked block.
 */
export class DeletionBarrier {
  private readonly memory: Memory;
  private readonly minor: Nursery;

  constructor(private readonly gc: Ocaml5Parts) {
    this.memory = gc.memory;
    this.minor = gc.minor;
  }

  write(slot: Slot, low: Value, high: number): void {
    const { gc, minor } = this;
    const old = this.memory.load(slot);
    this.memory.storeHalves(slot, low, high);
    let acted = false;
    // If the old value was young, the slot is in some domain's remembered set already.
    if (!minor.contains(slot) && !minor.holds(old)) {
      const remembers = minor.holds(low);
      if (remembers) addEntry(gc, gc.domains.running.rememberedSet, slot);
      acted = this.keep(old, slot) || remembers;
      if (remembers && gc.probe !== null) gc.report(Ocaml5Event.Remember, slot);
    }
    if (gc.probe !== null && !acted) gc.report(GcEvent.Write, slot, old);
  }

  /** Marks what a slot is losing. True if that was an unmarked block. */
  keep(old: Value, slot: Slot): boolean {
    return this.gc.marker.darken(old, Ocaml5Event.BarrierMark, slot);
  }
}
