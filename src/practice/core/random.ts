/**
 * The random numbers from which exercises are written. A link names only a seed, so these numbers
 * are part of a stored format, and can depend on no library's next release.
 */

const STRIDE = 0x9e3779b9;

/** Spreads every bit of a 32-bit number over all of them. */
function scramble(number: number): number {
  const once = Math.imul(number ^ (number >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

export class Random {
  private counter = 0;

  constructor(seed: string) {
    for (const letter of seed) this.counter = scramble(this.counter + letter.codePointAt(0)!);
  }

  /** Both ends included. */
  int(min: number, max: number): number {
    this.counter = (this.counter + STRIDE) >>> 0;
    return min + Math.floor((scramble(this.counter) / 2 ** 32) * (max - min + 1));
  }

  chance(percent: number): boolean {
    return this.int(1, 100) <= percent;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.int(0, items.length - 1)];
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const left = [...items];
    return items.map(() => left.splice(this.int(0, left.length - 1), 1)[0]);
  }

  /** Draws until one is good enough. */
  until<Draft>(draw: () => Draft, isGood: (draft: Draft) => boolean): Draft {
    for (let tries = 0; tries < 100_000; tries++) {
      const draft = draw();
      if (isGood(draft)) return draft;
    }
    throw new Error('No exercise meets the conditions of this level.');
  }
}
