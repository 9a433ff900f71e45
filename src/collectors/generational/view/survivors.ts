/** What a collection will keep although nothing reaches it, under either of OCaml's collectors. */
import { lastAtOrBefore } from '../../../explain/code/search';
import { Reach } from '../../../explain/heap/reach';
import type { Scene } from '../../../explain/scene';
import type { Memory } from '../../../memory/memory';
import { NULL, fieldSlot, type Block, type Slot } from '../../../memory/value';
import { BlockFlag } from '../../../protocol';

/** The block that has one of `slots` leading, through blocks that are `young`, to this one; or `NULL`. */
export function holderAmong(
  { heap, moment }: Scene,
  slots: Iterable<Slot>,
  block: Block,
  young: (block: Block) => boolean,
): Block {
  const survivors = new Reach(heap, { admits: young });
  for (const slot of slots) survivors.add(heap.targetOf(slot), slot);
  const slot = survivors.spread().pathTo(block)[0]?.slot;
  return slot === undefined ? NULL : moment.holderOf(slot);
}

/** Whether the marker will come to the block from those that are grey. */
export function willBeFound(
  { heap, moment }: Scene,
  block: Block,
  isOld: (block: Block) => boolean,
): boolean {
  const isWhite = (each: Block): boolean => isOld(each) && moment.stateOf(each) !== 'black';
  const pending = new Reach(heap, { admits: isWhite });
  moment.forEachBlock((each) => {
    if (isOld(each) && moment.stateOf(each) === 'grey') pending.add(each);
  });
  const survives = (each: Block): boolean => !isWhite(each) || pending.has(each);
  // An ephemeron's data is marked if it and its keys are, and may lead to the keys of others.
  for (let found = -1; found < pending.spread().size;) {
    found = pending.size;
    for (const ephemeron of heap.ephemerons) {
      if (!survives(ephemeron) || !heap.keysOf(ephemeron).every(survives)) continue;
      pending.add(heap.targetOf(heap.dataSlotOf(ephemeron)));
    }
  }
  return pending.has(block);
}

/** For `CollectorView.badgeReader`. */
export function rememberedBadges(
  memory: Memory,
  remembered: readonly Slot[],
): (block: Block) => number {
  const slots = Int32Array.from(remembered).sort();
  return (block) => {
    const lastSlot = fieldSlot(block, memory.sizeOf(block) - 1);
    return slots[lastAtOrBefore(slots, lastSlot, Number)] >= block ? BlockFlag.Remembered : 0;
  };
}
