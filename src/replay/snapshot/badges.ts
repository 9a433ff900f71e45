import { ocaml4Of } from '../../collectors/ocaml-4/of';
import { fieldSlot, type Block } from '../../memory/value';
import { BlockFlag, NO_BLOCK } from '../../protocol';
import { lastAtMost } from './area-contents';
import type { FrozenMoment } from './frozen-moment';

/** The `BlockFlag` bits that come from the collector's tables. */
export class Badges {
  private readonly finalised = new Set<Block>();
  private readonly weaklyHeld = new Set<Block>();
  private readonly rememberedSlots: Int32Array;

  constructor(private readonly moment: FrozenMoment) {
    const { finalisers, youngTables } = ocaml4Of(moment.rt);
    for (const list of [finalisers.first.entries, finalisers.last.entries, finalisers.queued()]) {
      for (const { value } of list) this.finalised.add(moment.resolve(value));
    }
    moment.forEachWeakPointer((_holder, _slot, target) => this.weaklyHeld.add(target));
    const { entries, count } = youngTables.rememberedSet;
    this.rememberedSlots = Int32Array.from(entries.slice(0, count)).sort();
  }

  of(block: Block): number {
    const { rememberedSlots, moment } = this;
    const id = moment.idOf(block);
    const lastSlot = fieldSlot(block, moment.rt.memory.sizeOf(block) - 1);
    const remembered =
      rememberedSlots[lastAtMost(rememberedSlots, rememberedSlots.length, lastSlot)];
    return (
      (this.finalised.has(block) ? BlockFlag.Finaliser : 0) |
      (this.weaklyHeld.has(block) ? BlockFlag.WeaklyHeld : 0) |
      (remembered >= block ? BlockFlag.Remembered : 0) |
      (id !== NO_BLOCK && id < moment.recorder.tally.firstProgramId ? BlockFlag.Library : 0)
    );
  }
}
