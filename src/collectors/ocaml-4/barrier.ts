import { GcEvent } from '../../machine/events';
import type { Nursery } from '../../machine/nursery';
import type { Memory } from '../../memory/memory';
import { isBlock, type Slot, type Value } from '../../memory/value';
import { Ocaml4Event, Phase } from './events';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<
  Ocaml4Parts,
  'cycle' | 'marker' | 'memory' | 'minor' | 'probe' | 'report' | 'youngTables'
>;

/**
 * Every store of a value into an existing block goes through here, for two reasons.
 *
 * A minor collection does not look at the major heap, so it must be told of each old field that
 * points to a young block: such fields go in the remembered set.
 *
 * Marking must find everything that was reachable when the cycle started, even if the program
 * moves a pointer from a block not yet scanned to one already scanned. So while marking, the value
 * that a store overwrites is marked.
 */
export class GenerationalBarrier {
  private readonly memory: Memory;
  private readonly minor: Nursery;

  constructor(private readonly gc: Parts) {
    this.memory = gc.memory;
    this.minor = gc.minor;
  }

  write(slot: Slot, low: Value, high: number): void {
    const { gc, minor } = this;

    const old = this.memory.load(slot);
    this.memory.storeHalves(slot, low, high);
    let acted = false;
    // If the old value was young, the slot is in the remembered set already.
    if (!minor.contains(slot) && !minor.holds(old)) {
      if (gc.cycle.phase === Phase.Mark && isBlock(old) && gc.marker.darken(old)) {
        acted = true;
        if (gc.probe !== null) gc.report(Ocaml4Event.BarrierMark, this.memory.enclosing(old), slot);
      }
      if (minor.holds(low)) {
        acted = true;
        gc.youngTables.rememberedSet.add(slot);
        if (gc.probe !== null) gc.report(Ocaml4Event.Remember, slot);
      }
    }
    if (gc.probe !== null && !acted) gc.report(GcEvent.Write, slot, old);
  }
}
