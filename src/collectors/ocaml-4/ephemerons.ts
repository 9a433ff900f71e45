import { GcEvent } from '../../machine/events';
import { DATA_FIELD, EMPTY_CELL, FIRST_KEY_FIELD, listedEphemerons } from '../../memory/ephemeron';
import type { Memory } from '../../memory/memory';
import { Colour, NULL, Tag, fieldSlot, isBlock, type Block, type Value } from '../../memory/value';
import { copyOf } from '../common/forwarding';
import { isPlainlyAlive } from '../common/weak-keys';
import { Ocaml4Event } from './events';
import { canShortCut } from './forwarding';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<
  Ocaml4Parts,
  'host' | 'isOld' | 'memory' | 'minor' | 'minorCollector' | 'report' | 'youngTables'
>;

/**
 * Weak arrays and ephemerons. They have `Abstract_tag`, so marking does not look inside, and they
 * are all on one list so that the collector can come back to them.
 *
 * What holds for their cells in every kind of collection:
 *
 * - Keys are weak. A key that is otherwise dead is replaced by an empty cell, and so is the data.
 * - A forced lazy value stands for its result, and a cell is judged by that result if it may hold
 *   it directly. An integer it may not: the cell could then never be emptied.
 * - A cell that holds a young block is in the table of weak cells.
 *
 * `EphemeronMarker` and `EphemeronCleaner` take the major cycle over the list.
 */
export class Ephemerons {
  private readonly memory: Memory;

  constructor(private readonly gc: Parts) {
    this.memory = gc.memory;
  }

  all(): Iterable<Block> {
    return listedEphemerons(this.memory);
  }

  /** Whether this is an old block that has not been marked. */
  isUnmarked(value: Value): boolean {
    const { memory } = this;
    return this.isOld(value) && memory.colourOf(memory.enclosing(value)) === Colour.White;
  }

  /** Empties a cell whose block is dead. The data goes with any key. */
  clearCell(ephemeron: Block, index: number): void {
    const { memory } = this;
    const dead = memory.enclosing(memory.field(ephemeron, index));
    memory.setField(ephemeron, index, EMPTY_CELL);
    memory.setField(ephemeron, DATA_FIELD, EMPTY_CELL);
    this.gc.report(GcEvent.WeakClear, ephemeron, index, dead);
  }

  // In a minor collection

  /** Promotes the young data of ephemerons with no dead young key. True if there was any. */
  promoteYoungData(): boolean {
    const { memory } = this;
    const { minorCollector, youngTables } = this.gc;
    const { count, entries } = youngTables.weakCells;
    let promoted = false;
    for (let i = 0; i < count * 2; i += 2) {
      const ephemeron = entries[i];
      if (
        entries[i + 1] !== DATA_FIELD ||
        !this.isUnpromoted(memory.field(ephemeron, DATA_FIELD))
      ) {
        continue;
      }
      const sizeWords = memory.sizeOf(ephemeron);
      let key = FIRST_KEY_FIELD;
      while (key < sizeWords && !this.isUnpromoted(memory.field(ephemeron, key))) key++;
      if (key < sizeWords) continue;
      minorCollector.promote(fieldSlot(ephemeron, DATA_FIELD));
      promoted = true;
    }
    return promoted;
  }

  private isUnpromoted(value: Value): boolean {
    return this.gc.minor.holds(value) && copyOf(this.memory, value) === NULL;
  }

  settleYoungCells(): void {
    const { memory } = this;
    const { count, entries } = this.gc.youngTables.weakCells;
    for (let i = 0; i < count * 2; i += 2) {
      const ephemeron = entries[i];
      const index = entries[i + 1];
      if (index >= memory.sizeOf(ephemeron)) continue;
      const young = memory.field(ephemeron, index);
      if (!this.gc.minor.holds(young)) continue;
      const copy = copyOf(memory, young);
      if (copy === NULL) this.clearCell(ephemeron, index);
      else memory.setField(ephemeron, index, copy);
    }
  }

  // In a major cycle

  /** Empties the cells of the unmarked keys in a range of fields. */
  cleanKeys(ephemeron: Block, from = FIRST_KEY_FIELD, to = this.memory.sizeOf(ephemeron)): void {
    const { memory } = this;
    for (let index = from; index < to; index++) {
      if (isPlainlyAlive(memory, memory.field(ephemeron, index), Colour.White)) continue;
      while (this.shortCut(ephemeron, index));
      if (this.isUnmarked(memory.field(ephemeron, index))) this.clearCell(ephemeron, index);
    }
  }

  /** Takes one forced lazy value out of a cell, leaving its result there. True if it did. */
  shortCut(ephemeron: Block, index: number): boolean {
    const { memory, gc } = this;
    const held = memory.field(ephemeron, index);
    const result = this.standsFor(held);
    if (result === null) return false;
    memory.setField(ephemeron, index, result);
    if (gc.minor.contains(result)) gc.youngTables.weakCells.add(ephemeron, index);
    gc.report(Ocaml4Event.ShortCut, fieldSlot(ephemeron, index), held);
    return true;
  }

  /** Whether a cell with this in it holds a block that the major cycle decides on. */
  isOld(value: Value): boolean {
    return value !== EMPTY_CELL && this.gc.isOld(value);
  }

  /** The block that a cell may hold in place of this value, if there is one. */
  private standsFor(value: Value): Block | null {
    const { memory, gc } = this;
    if (!isBlock(value) || value === EMPTY_CELL || memory.tagOf(value) !== Tag.Forward) return null;
    if (!gc.host.isInValueArea(value)) return null;
    const result = memory.load(value);
    return isBlock(result) && canShortCut(gc, result) ? result : null;
  }
}
