import type { Block } from '../../memory/value';
import { BlockFlag, NO_BLOCK } from '../../protocol';
import type { FrozenMoment } from './frozen-moment';

/** The `BlockFlag` bits that come from the collector's tables. */
export class Badges {
  private readonly finalised = new Set<Block>();
  private readonly weaklyHeld = new Set<Block>();
  private readonly collectorsOwn: ((block: Block) => number) | undefined;

  constructor(private readonly moment: FrozenMoment) {
    const { finalisers } = moment.rt;
    for (const list of [finalisers.first.entries, finalisers.last.entries, finalisers.queued()]) {
      for (const { value } of list) this.finalised.add(moment.resolve(value));
    }
    moment.forEachWeakPointer((_holder, _slot, target) => this.weaklyHeld.add(target));
    this.collectorsOwn = moment.collector.badgeReader?.();
  }

  of(block: Block): number {
    const { moment } = this;
    const id = moment.idOf(block);
    return (
      (this.finalised.has(block) ? BlockFlag.Finaliser : 0) |
      (this.weaklyHeld.has(block) ? BlockFlag.WeaklyHeld : 0) |
      (this.collectorsOwn?.(block) ?? 0) |
      (id !== NO_BLOCK && id < moment.recorder.tally.firstProgramId ? BlockFlag.Library : 0)
    );
  }
}
