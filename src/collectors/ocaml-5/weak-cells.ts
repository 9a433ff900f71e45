import type { WeakCells } from '../../machine/collector';
import { DATA_FIELD, EMPTY_CELL, FIRST_KEY_FIELD, enlistEphemeron } from '../../memory/ephemeron';
import { Tag, fieldSlot, type Block, type Slot, type Value } from '../../memory/value';
import { Ocaml5Event, Phase } from './events';
import type { Ocaml5Parts } from './parts';
import { addEntry } from './young-tables';

/**
 * The program's use of weak cells. The collector does not follow them, so they have a barrier of
 * their own:
 *
 * - A value taken out of a cell is marked, since the program now holds it.
 * - In the cycle's last phase, a cell whose block is unmarked counts as empty, even if not yet emptied.
 * - A young value put in a cell is noted, for the next minor collection to promote.
 */
export class WeakBarrier implements WeakCells {
  constructor(private readonly gc: Ocaml5Parts) {}

  /** They are born old and marked, so the cycle that is under way has nothing to decide. */
  create(keyCount: number): Block {
    const { domains, host, memory } = this.gc;
    const ephemeron = host.alloc.large(FIRST_KEY_FIELD + keyCount, Tag.Abstract);
    domains.running.ephemerons.settled.push(ephemeron);
    return enlistEphemeron(memory, ephemeron);
  }

  refresh(ephemeron: Block, index: number): void {
    const { cycle, ephemerons } = this.gc;
    if (cycle.phase !== Phase.SweepEphemerons) return;
    if (index === DATA_FIELD) ephemerons.clean(ephemeron);
    else ephemerons.cleanCell(ephemeron, index);
  }

  taken(value: Value, ephemeron: Block): void {
    this.gc.marker.darken(value, Ocaml5Event.WeakMark, ephemeron);
  }

  setKey(ephemeron: Block, index: number, from: Slot): void {
    this.refresh(ephemeron, index);
    this.store(fieldSlot(ephemeron, index), from);
  }

  setData(ephemeron: Block, from: Slot): void {
    this.setKey(ephemeron, DATA_FIELD, from);
  }

  clearData(ephemeron: Block): void {
    this.refresh(ephemeron, DATA_FIELD);
    this.gc.memory.setField(ephemeron, DATA_FIELD, EMPTY_CELL);
  }

  copyKeys(source: Block, from: number, target: Block, to: number, count: number): void {
    this.refresh(source, DATA_FIELD);
    this.refresh(target, DATA_FIELD);
    for (let n = 0; n < count; n++) {
      const i = to < from ? n : count - 1 - n;
      this.store(fieldSlot(target, to + i), fieldSlot(source, from + i));
    }
  }

  private store(cell: Slot, from: Slot): void {
    const { domains, memory, minor } = this.gc;
    const old = memory.load(cell);
    memory.copyWord(cell, from);
    if (minor.holds(memory.load(cell)) && !minor.holds(old)) {
      addEntry(this.gc, domains.running.weakCells, cell);
    }
  }
}
