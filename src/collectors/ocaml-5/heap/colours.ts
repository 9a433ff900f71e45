import { Colour } from '../../../memory/value';

/** The header bits of blocks outside the heap. No rotation gives them a meaning. */
export const NEVER_MARKED: Colour = Colour.Black;

/**
 * What the other three values of a header's colour bits mean in this cycle.
 *
 * No pass ever makes survivors unmarked again. When marking and sweeping are both over, the meanings
 * move on instead: marked becomes unmarked, unmarked becomes garbage, and the bits that meant
 * garbage, which no block has any more, now mean marked.
 */
export class Colours {
  marked: Colour = 0;
  unmarked: Colour = 1;
  garbage: Colour = 2;

  reset(): void {
    [this.marked, this.unmarked, this.garbage] = [0, 1, 2];
  }

  rotate(): void {
    [this.marked, this.unmarked, this.garbage] = [this.garbage, this.marked, this.unmarked];
  }
}
