import type { BlockId } from '../../protocol';

/** A number below 65,536 for each block, 0 at first. */
export class ById {
  private numbers = new Uint16Array(1024);

  get(id: BlockId): number {
    return id < this.numbers.length ? this.numbers[id] : 0;
  }

  set(id: BlockId, number: number): void {
    if (id >= this.numbers.length) {
      const larger = new Uint16Array(2 * id);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers[id] = number;
  }
}
