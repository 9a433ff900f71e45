import { GcEvent } from '../../machine/events';
import { DATA_FIELD, EMPTY_CELL, FIRST_KEY_FIELD, listedEphemerons } from '../../memory/ephemeron';
import { Fixed } from '../../memory/layout';
import type { Memory } from '../../memory/memory';
import {
  Colour,
  NULL,
  Tag,
  fieldSlot,
  isBlock,
  isInt,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import { Ocaml4Event } from './events';
import { canShortCut, copyOf } from './forwarding';
import type { Ocaml4Parts } from './parts';

/**
 * Weak arrays and ephemerons. They have `Abstract_tag`, so marking does not look inside, and they
 * are all on one list so that the collector can come back to them.
 *
 * Keys are weak: a key that is otherwise dead is replaced by an empty cell. The data is alive only
 * if the ephemeron and all its keys are. Marking that data can bring other keys to life, so the
 * marker goes over the undecided ephemerons again and again, until a pass marks nothing new.
 */
export class Ephemerons {
  /** Whether anything has been marked since this pass began. If not, it is the last. */
  markedSincePass = false;
  /** The link before the first undecided ephemeron. The decided ones are moved to the front. */
  private undecided: Slot = Fixed.EphemeronList;
  /** The link before the next ephemeron to look at. */
  private cursor: Slot = Fixed.EphemeronList;
  private readonly memory: Memory;

  constructor(private readonly gc: Ocaml4Parts) {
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
    const { minor, minorCollector, youngTables } = this.gc;
    const isUnpromoted = (value: Value): boolean =>
      minor.holds(value) && copyOf(memory, value) === NULL;
    const { count, entries } = youngTables.weakCells;
    let promoted = false;
    for (let i = 0; i < count * 2; i += 2) {
      const ephemeron = entries[i];
      if (entries[i + 1] !== DATA_FIELD || !isUnpromoted(memory.field(ephemeron, DATA_FIELD))) {
        continue;
      }
      const sizeWords = memory.sizeOf(ephemeron);
      let key = FIRST_KEY_FIELD;
      while (key < sizeWords && !isUnpromoted(memory.field(ephemeron, key))) key++;
      if (key < sizeWords) continue;
      minorCollector.promote(fieldSlot(ephemeron, DATA_FIELD));
      promoted = true;
    }
    return promoted;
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

  // While marking

  beginMarking(): void {
    this.markedSincePass = false;
    this.undecided = this.cursor = Fixed.EphemeronList;
  }

  startPass(): void {
    this.cursor = this.undecided;
  }

  /** Looks at one more ephemeron, or starts another pass. False if there is no more to learn. */
  markNext(): boolean {
    const ephemeron = this.memory.load(this.cursor);
    if (ephemeron !== NULL) {
      if (this.decide(ephemeron)) this.moveToDecided(ephemeron);
      else this.cursor = ephemeron;
      return true;
    }
    if (!this.markedSincePass) return false;
    this.markedSincePass = false;
    this.startPass();
    return true;
  }

  /** Marks the data if it is known to be alive. False if that cannot be told yet. */
  private decide(ephemeron: Block): boolean {
    const { memory, gc } = this;
    const { marker } = gc;
    const isWhite = (value: Value): boolean =>
      this.isOld(value) && memory.colourOf(value) === Colour.White;
    const data = memory.field(ephemeron, DATA_FIELD);
    if (!isWhite(data)) {
      marker.work -= 1;
      return true;
    }
    let alive = !isWhite(ephemeron);
    let index = FIRST_KEY_FIELD;
    for (; alive && index < memory.sizeOf(ephemeron); index++) {
      while (this.isOld(memory.field(ephemeron, index)) && this.shortCut(ephemeron, index));
      alive = !isWhite(memory.field(ephemeron, index));
    }
    marker.work -= index + 1;
    if (!alive) return false;
    this.shortCut(ephemeron, DATA_FIELD);
    if (marker.darkenAsWork(data)) {
      gc.report(Ocaml4Event.EphemeronKeep, memory.enclosing(data), ephemeron);
    }
    return true;
  }

  private moveToDecided(ephemeron: Block): void {
    const { memory } = this;
    if (this.cursor === this.undecided) {
      this.cursor = ephemeron;
    } else {
      memory.copyWord(this.cursor, ephemeron);
      memory.copyWord(ephemeron, this.undecided);
      memory.store(this.undecided, ephemeron);
    }
    this.undecided = ephemeron;
  }

  // While cleaning

  /** False if there is nothing to clean. */
  beginCleaning(): boolean {
    this.cursor = Fixed.EphemeronList;
    return this.memory.load(this.cursor) !== NULL;
  }

  /** Cleans about this many words. True if it comes to the end of the list. */
  clean(budgetWords: number): boolean {
    const { memory } = this;
    for (let work = budgetWords; work > 0;) {
      const ephemeron = memory.load(this.cursor);
      if (ephemeron === NULL) return true;
      if (memory.colourOf(ephemeron) === Colour.White) {
        memory.copyWord(this.cursor, ephemeron);
        work -= 1;
      } else {
        this.cleanKeys(ephemeron);
        this.cursor = ephemeron;
        work -= memory.sizeOf(ephemeron) + 1;
      }
    }
    return false;
  }

  cleanKeys(ephemeron: Block, from = FIRST_KEY_FIELD, to = this.memory.sizeOf(ephemeron)): void {
    for (let index = from; index < to; index++) {
      while (this.shortCut(ephemeron, index));
      if (this.isUnmarked(this.memory.field(ephemeron, index))) this.clearCell(ephemeron, index);
    }
  }

  /** Replaces a forced lazy value in a cell by its result, if that is a block. True if it did. */
  private shortCut(ephemeron: Block, index: number): boolean {
    const { memory, gc } = this;
    const lazy = memory.field(ephemeron, index);
    if (!isBlock(lazy) || lazy === EMPTY_CELL || !gc.host.isInValueArea(lazy)) return false;
    if (memory.tagOf(lazy) !== Tag.Forward) return false;
    const result = memory.load(lazy);
    if (isInt(result) || !canShortCut(gc, result)) return false;
    memory.setField(ephemeron, index, result);
    if (gc.minor.contains(result)) gc.youngTables.weakCells.add(ephemeron, index);
    gc.report(Ocaml4Event.ShortCut, fieldSlot(ephemeron, index), lazy);
    return true;
  }

  private isOld(value: Value): boolean {
    return value !== EMPTY_CELL && this.gc.isOld(value);
  }
}
