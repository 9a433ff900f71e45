import { GcEvent, Phase } from '../events';
import type { Memory } from '../heap/memory';
import type { MinorHeap } from '../heap/minor-heap';
import { isBlock, type Slot, type Value } from '../heap/value';
import type { Runtime } from '../runtime';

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
export class WriteBarrier {
  private readonly memory: Memory;
  private readonly minor: MinorHeap;

  constructor(private readonly rt: Runtime) {
    this.memory = rt.memory;
    this.minor = rt.minor;
  }

  write(slot: Slot, low: Value, high: number = low >> 31): void {
    const { rt, minor } = this;
    if (rt.outside.hasReadOnly) rt.hazards.checkStore(slot);
    const old = this.memory.load(slot);
    this.memory.storeHalves(slot, low, high);
    let acted = false;
    // If the old value was young, the slot is in the remembered set already.
    if (!minor.contains(slot) && !minor.holds(old)) {
      if (rt.cycle.phase === Phase.Mark && isBlock(old) && rt.marker.darken(old)) {
        acted = true;
        if (rt.probe !== null) rt.report(GcEvent.BarrierMark, this.memory.enclosing(old), slot);
      }
      if (minor.holds(low)) {
        acted = true;
        rt.youngTables.rememberedSet.add(slot);
        if (rt.probe !== null) rt.report(GcEvent.Remember, slot);
      }
    }
    if (rt.probe !== null && !acted) rt.report(GcEvent.Write, slot, old);
  }

  writeWord(slot: Slot, from: Slot): void {
    this.write(slot, this.memory.load(from), this.memory.loadHigh(from));
  }

  /** The first store into a field of a new block, where there is no old value to mark. */
  initialise(slot: Slot, from: Slot): void {
    this.memory.copyWord(slot, from);
    if (!this.minor.contains(slot) && this.minor.holds(this.memory.load(slot))) {
      this.rt.youngTables.rememberedSet.add(slot);
    }
  }
}
