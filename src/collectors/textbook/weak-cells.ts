import type { WeakCells } from '../../machine/collector';
import { DATA_FIELD, EMPTY_CELL, FIRST_KEY_FIELD, enlistEphemeron } from '../../memory/ephemeron';
import { Fixed } from '../../memory/layout';
import { Tag, fieldSlot, type Block, type Slot, type Value } from '../../memory/value';
import type { CollectorHost } from '../common/host';

/** For a collector that empties a weak cell before the program can next see it. */
export class PlainWeakCells implements WeakCells {
  constructor(protected readonly host: Pick<CollectorHost, 'alloc' | 'memory'>) {}

  create(keyCount: number): Block {
    const { alloc, memory } = this.host;
    const sizeWords = FIRST_KEY_FIELD + keyCount;
    const ephemeron = alloc.isSmall(sizeWords)
      ? alloc.small(sizeWords, Tag.Abstract)
      : alloc.large(sizeWords, Tag.Abstract);
    return enlistEphemeron(memory, ephemeron);
  }

  refresh(_ephemeron: Block, _index: number): void {
    // No cell ever holds a block that is known to be dead.
  }

  taken(_value: Value, _ephemeron: Block): void {
    // It is on the stack now, where the next trace will find it.
  }

  setKey(ephemeron: Block, index: number, from: Slot): void {
    this.host.memory.copyWord(fieldSlot(ephemeron, index), from);
  }

  setData(ephemeron: Block, from: Slot): void {
    this.host.memory.copyWord(fieldSlot(ephemeron, DATA_FIELD), from);
  }

  clearData(ephemeron: Block): void {
    this.host.memory.store(Fixed.Scratch, EMPTY_CELL);
    this.setData(ephemeron, Fixed.Scratch);
  }

  copyKeys(source: Block, from: number, target: Block, to: number, count: number): void {
    for (let n = 0; n < count; n++) {
      const i = to < from ? n : count - 1 - n;
      this.setKey(target, to + i, fieldSlot(source, from + i));
    }
  }
}
