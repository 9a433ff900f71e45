/**
 * Which ephemerons keep their data alive. The data is alive if the ephemeron and all its keys are,
 * and marking it can bring other keys to life, so the answer is a fixed point, reached in passes.
 *
 * - An ephemeron is settled once its data needs no marking: it is marked, young, or not a block.
 *   Until then it is waiting, either to be marked itself or for its first unmarked key.
 * - The settled ones are at the front of the list, in the order in which they were settled. A pass
 *   goes over the others, one at a time, and the marker catches up after each.
 * - A pass during which nothing at all was marked is the last.
 * - The slice pays for what is read: one word if the data needs no marking, and otherwise the
 *   ephemeron from its header up to what it is waiting for.
 */
import { DATA_FIELD, FIRST_KEY_FIELD } from '../../memory/ephemeron';
import { Colour, NULL, type Block, type Value } from '../../memory/value';
import { EphemeronCursor } from './ephemeron-cursor';
import { Ocaml4Event } from './events';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<Ocaml4Parts, 'ephemerons' | 'marker' | 'memory' | 'report'>;

export class EphemeronMarker {
  /** Whether anything has been marked since this pass began. */
  markedSincePass = false;
  private readonly endOfSettled: EphemeronCursor;
  private readonly pass: EphemeronCursor;

  constructor(private readonly gc: Parts) {
    this.endOfSettled = new EphemeronCursor(gc.memory);
    this.pass = new EphemeronCursor(gc.memory);
  }

  /** At the start of a cycle, none is settled. */
  begin(): void {
    this.markedSincePass = false;
    this.endOfSettled.rewind();
    this.startPass();
  }

  startPass(): void {
    this.pass.moveTo(this.endOfSettled);
  }

  /** Looks at one more ephemeron, or starts another pass. False at the fixed point. */
  advance(): boolean {
    const ephemeron = this.pass.ahead;
    if (ephemeron === NULL) return this.repeatIfNeeded();
    if (this.settle(ephemeron)) this.pass.sendBehind(this.endOfSettled);
    else this.pass.step();
    return true;
  }

  private repeatIfNeeded(): boolean {
    if (!this.markedSincePass) return false;
    this.markedSincePass = false;
    this.startPass();
    return true;
  }

  /** False if it has to go on waiting. */
  private settle(ephemeron: Block): boolean {
    const { memory, marker } = this.gc;
    if (!this.looksWhite(memory.field(ephemeron, DATA_FIELD))) {
      marker.work -= 1;
      return true;
    }
    const awaited = this.awaitedField(ephemeron);
    const fieldsRead = awaited === null ? memory.sizeOf(ephemeron) : awaited + 1;
    marker.work -= 1 + fieldsRead;
    if (awaited === null) this.keepData(ephemeron);
    return awaited === null;
  }

  /** The first unmarked key, or the data's field if the ephemeron itself is unmarked. */
  private awaitedField(ephemeron: Block): number | null {
    if (this.looksWhite(ephemeron)) return DATA_FIELD;
    const sizeWords = this.gc.memory.sizeOf(ephemeron);
    for (let index = FIRST_KEY_FIELD; index < sizeWords; index++) {
      if (this.looksWhite(this.forcedKey(ephemeron, index))) return index;
    }
    return null;
  }

  /** A key, once any old lazy values around it have been cut out. */
  private forcedKey(ephemeron: Block, index: number): Value {
    const { memory, ephemerons } = this.gc;
    for (;;) {
      const key = memory.field(ephemeron, index);
      if (!ephemerons.isOld(key) || !ephemerons.shortCut(ephemeron, index)) return key;
    }
  }

  /** What is marked is what the cell held, even if that is a lazy value which is now cut out. */
  private keepData(ephemeron: Block): void {
    const { gc } = this;
    const data = gc.memory.field(ephemeron, DATA_FIELD);
    gc.ephemerons.shortCut(ephemeron, DATA_FIELD);
    if (gc.marker.darkenAsWork(data)) {
      gc.report(Ocaml4Event.EphemeronKeep, gc.memory.enclosing(data), ephemeron);
    }
  }

  /** Goes by the word before the pointer, which inside a closure is a header that stays white. */
  private looksWhite(value: Value): boolean {
    return this.gc.ephemerons.isOld(value) && this.gc.memory.colourOf(value) === Colour.White;
  }
}
