/** Which defining phrases of a session are taken to raise, as its runs have shown. */

/** A phrase may be wrong once at first, and once more when the settings change. */
const MOST_REVISIONS = 2;

export class Assumptions {
  raising: readonly number[] = [];
  private readonly revisions = new Map<number, number>();

  /**
   * Reverses what is assumed of a phrase, and forgets the phrases after it. False if it keeps
   * changing, which it can when its fate hangs on the exact state of the heap.
   */
  revise(phrase: number): boolean {
    const count = (this.revisions.get(phrase) ?? 0) + 1;
    if (count > MOST_REVISIONS) return false;
    this.revisions.set(phrase, count);
    const earlier = this.raising.filter((each) => each < phrase);
    this.raising = this.raising.includes(phrase) ? earlier : [...earlier, phrase];
    return true;
  }

  /** A run has ended with every assumption borne out. */
  confirm(): void {
    this.revisions.clear();
  }
}
