import { Colour, type Slot, type Value } from '../memory/value';
import type { Core } from './core';

type Parts = Pick<Core, 'alloc' | 'collector' | 'hazards' | 'memory' | 'nursery' | 'outside'>;

/**
 * Every store of a value into an existing block goes through here, unless the engine can see what the
 * collector would make of it. That is nothing, if the block is in the nursery or the slot points into
 * it already; and `remember`, if the slot now does. The collector sets these fields to ask for more.
 */
export class WriteBarrier {
  watchesEveryStore = false;
  /** Stores outside the nursery that overwrite a pointer, unless to a block of `markedColour`. */
  watchesOverwrites = false;
  markedColour = Colour.Black;

  constructor(private readonly rt: Parts) {}

  write(slot: Slot, low: Value, high: number = low >> 31): void {
    const { rt } = this;
    if (rt.outside.hasReadOnly) rt.hazards.checkStore(slot);
    if (!rt.nursery.isOpen) rt.alloc.announce();
    rt.collector.store(slot, low, high);
  }

  writeWord(slot: Slot, from: Slot): void {
    const { memory } = this.rt;
    this.write(slot, memory.load(from), memory.loadHigh(from));
  }

  /** The first store into a field of a new block, where there is no old value. */
  initialise(slot: Slot, from: Slot): void {
    const { collector, memory, nursery } = this.rt;
    memory.copyWord(slot, from);
    if (!nursery.contains(slot) && nursery.holds(memory.load(slot))) collector.remember?.(slot);
  }
}
