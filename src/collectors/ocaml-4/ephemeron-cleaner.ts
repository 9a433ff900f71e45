/**
 * Cleaning comes between marking and sweeping, and leaves no weak pointer to what will be swept.
 *
 * Behind the cursor, every ephemeron is alive and so are its keys. A dead ephemeron leaves the list
 * for the price of one word; a live one loses its dead keys for the price of its size. A slice pays
 * for a whole ephemeron even on credit, and finds the end of the list only if it has work to spare.
 */
import { Colour, NULL, type Block } from '../../memory/value';
import { EphemeronCursor } from './ephemeron-cursor';
import type { Ocaml4Parts } from './parts';

export class EphemeronCleaner {
  private readonly cursor: EphemeronCursor;

  constructor(private readonly gc: Pick<Ocaml4Parts, 'ephemerons' | 'eventLog' | 'memory'>) {
    this.cursor = new EphemeronCursor(gc.memory);
  }

  /** False if there is nothing to clean. */
  begin(): boolean {
    this.cursor.rewind();
    return this.cursor.ahead !== NULL;
  }

  /** Cleans about this many words. True if it comes to the end of the list. */
  clean(budgetWords: number): boolean {
    const { cursor } = this;
    let spentWords = 0;
    while (spentWords < budgetWords && cursor.ahead !== NULL) {
      const isDead = this.gc.memory.colourOf(cursor.ahead) === Colour.White;
      spentWords += isDead ? this.drop() : this.keep(cursor.ahead);
    }
    this.gc.eventLog.work(spentWords);
    return spentWords < budgetWords;
  }

  private drop(): number {
    this.cursor.remove();
    return 1;
  }

  private keep(ephemeron: Block): number {
    this.gc.ephemerons.cleanKeys(ephemeron);
    this.cursor.step();
    return 1 + this.gc.memory.sizeOf(ephemeron);
  }
}
