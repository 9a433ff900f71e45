import type { WeakCells } from '../../machine/collector';
import { DATA_FIELD, EMPTY_CELL, FIRST_KEY_FIELD, enlistEphemeron } from '../../memory/ephemeron';
import { Colour, Tag, fieldSlot, type Block, type Slot, type Value } from '../../memory/value';
import { Ocaml4Event, Phase } from './events';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<
  Ocaml4Parts,
  | 'cycle'
  | 'ephemeronMarker'
  | 'ephemerons'
  | 'host'
  | 'marker'
  | 'memory'
  | 'minor'
  | 'report'
  | 'youngTables'
>;

/**
 * The program's use of weak cells. The collector does not follow them, so they have a barrier of
 * their own:
 *
 * - While marking, a value taken out of a cell is marked, since the program now holds it.
 * - While cleaning, a cell whose block is unmarked counts as empty, even if not yet emptied.
 * - A young value put in a cell is noted, for the next minor collection.
 */
export class WeakBarrier implements WeakCells {
  constructor(private readonly gc: Parts) {}

  /** They are born old, since a minor collection could not find them to update their link. */
  create(keyCount: number): Block {
    const { alloc, memory } = this.gc.host;
    return enlistEphemeron(memory, alloc.large(FIRST_KEY_FIELD + keyCount, Tag.Abstract));
  }

  refresh(ephemeron: Block, index: number): void {
    const { cycle, ephemerons, memory } = this.gc;
    if (cycle.phase !== Phase.Clean) return;
    if (index === DATA_FIELD) ephemerons.cleanKeys(ephemeron);
    else if (ephemerons.isUnmarked(memory.field(ephemeron, index)))
      ephemerons.clearCell(ephemeron, index);
  }

  taken(value: Value, ephemeron: Block): void {
    const { gc } = this;
    if (gc.cycle.phase !== Phase.Mark || value === EMPTY_CELL || !gc.marker.darken(value)) return;
    gc.report(Ocaml4Event.WeakMark, gc.memory.enclosing(value), ephemeron);
  }

  setKey(ephemeron: Block, index: number, from: Slot): void {
    const { memory } = this.gc;
    if (this.wouldStrandData(ephemeron, memory.field(ephemeron, index), memory.load(from))) {
      this.taken(memory.field(ephemeron, DATA_FIELD), ephemeron);
    }
    this.refresh(ephemeron, index);
    this.store(ephemeron, index, from);
  }

  setData(ephemeron: Block, from: Slot): void {
    const { ephemerons, memory } = this.gc;
    this.refresh(ephemeron, DATA_FIELD);
    // Unless the old data is waiting to be marked, the marker may be done with this ephemeron.
    if (!ephemerons.isUnmarked(memory.field(ephemeron, DATA_FIELD)))
      this.taken(memory.load(from), ephemeron);
    this.store(ephemeron, DATA_FIELD, from);
  }

  clearData(ephemeron: Block): void {
    this.gc.memory.setField(ephemeron, DATA_FIELD, EMPTY_CELL);
  }

  copyKeys(source: Block, from: number, target: Block, to: number, count: number): void {
    const { cycle, ephemerons, memory } = this.gc;
    if (cycle.phase === Phase.Clean) {
      ephemerons.cleanKeys(source, from, from + count);
      if (memory.field(target, DATA_FIELD) !== EMPTY_CELL)
        ephemerons.cleanKeys(target, to, to + count);
    }
    for (let n = 0; n < count; n++) {
      const i = to < from ? n : count - 1 - n;
      this.store(target, to + i, fieldSlot(source, from + i));
    }
  }

  private store(ephemeron: Block, index: number, from: Slot): void {
    const { memory, minor, youngTables } = this.gc;
    const slot = fieldSlot(ephemeron, index);
    const old = memory.load(slot);
    memory.copyWord(slot, from);
    if (minor.holds(memory.load(slot)) && !minor.holds(old))
      youngTables.weakCells.add(ephemeron, index);
  }

  /**
   * Whether the marker, in what may be its last pass, has passed over this live ephemeron for the
   * sake of an unmarked key. If that key is replaced, nothing would bring it back to the data.
   */
  private wouldStrandData(ephemeron: Block, oldKey: Value, newKey: Value): boolean {
    const { cycle, ephemeronMarker, ephemerons, memory } = this.gc;
    if (cycle.phase !== Phase.Mark || ephemeronMarker.markedSincePass) return false;
    if (memory.colourOf(ephemeron) === Colour.White) return false;
    return ephemerons.isUnmarked(oldKey) && !ephemerons.isUnmarked(newKey);
  }
}
