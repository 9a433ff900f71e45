import { randomLcg } from 'd3';

/** Choices that depend on the seed alone. */
export class Random {
  private readonly next: () => number;

  constructor(seed: number) {
    // Neighbouring seeds would otherwise begin with neighbouring numbers.
    this.next = randomLcg(Math.imul(seed, 0x9e3779b1) >>> 0);
  }

  /** Both ends included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.between(0, choices.length - 1)];
  }

  several<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: this.between(least, most) }, make);
  }
}
