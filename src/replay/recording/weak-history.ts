import type { BlockId, SiteId, Step } from '../../protocol';

/** A cell of a weak array or an ephemeron that the collector has emptied. */
export interface Clearing {
  readonly step: Step;
  readonly holder: BlockId;
  /** The index of the holder's field. */
  readonly field: number;
  /** The block that it held, and where that was made. */
  readonly dead: BlockId;
  readonly site: SiteId;
  /** Whether a minor collection found it dead. */
  readonly wasYoung: boolean;
}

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
