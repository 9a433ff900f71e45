import { Fixed } from '../../memory/layout';
import type { Memory } from '../../memory/memory';
import type { Block, Slot } from '../../memory/value';

/**
 * A place between two ephemerons on the list of them all. The program adds new ones at the front,
 * so only a cursor that is still there will meet them.
 */
export class EphemeronCursor {
  /** The link that crosses this place. An ephemeron's own link is its first field. */
  private link: Slot = Fixed.EphemeronList;

  constructor(private readonly memory: Memory) {}

  /** `NULL` at the end of the list. */
  get ahead(): Block {
    return this.memory.load(this.link);
  }

  rewind(): void {
    this.link = Fixed.EphemeronList;
  }

  moveTo(other: EphemeronCursor): void {
    this.link = other.link;
  }

  step(): void {
    this.link = this.ahead;
  }

  /** Takes the ephemeron ahead off the list. */
  remove(): Block {
    const ephemeron = this.ahead;
    this.memory.copyWord(this.link, ephemeron);
    return ephemeron;
  }

  /** Moves the ephemeron ahead to just behind a cursor that is no further on than this one. */
  sendBehind(earlier: EphemeronCursor): void {
    if (earlier.link === this.link) this.step();
    else earlier.insert(this.remove());
    earlier.step();
  }

  private insert(ephemeron: Block): void {
    this.memory.copyWord(ephemeron, this.link);
    this.memory.store(this.link, ephemeron);
  }
}
