import type { Clearing } from '../../explain/records';

const KEPT = 128;

/** An empty cell does not say whether it ever held anything. This keeps the latest that did. */
export class WeakHistory {
  constructor(private readonly clearings: Clearing[] = []) {}

  /** Oldest first. */
  get latest(): readonly Clearing[] {
    return this.clearings;
  }

  add(clearing: Clearing): void {
    if (this.clearings.length === 2 * KEPT) this.clearings.splice(0, KEPT);
    this.clearings.push(clearing);
  }

  copy(): WeakHistory {
    return new WeakHistory([...this.clearings]);
  }
}
