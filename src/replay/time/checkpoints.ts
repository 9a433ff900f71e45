import type { Step } from '../../protocol';
import { sizeOfPage, type Page } from '../../runtime/pages';

export const CHECKPOINT_BUDGET_BYTES = 512 * 2 ** 20;
/** More would make no step quicker to reach than it is to draw. */
const MAX_CHECKPOINTS = 2048;

export interface Sized {
  /** The steps up to and including this one have passed. */
  readonly step: Step;
  /** Without the pages, each of which counts once however many checkpoints share it. */
  readonly sizeBytes: number;
  readonly pages: readonly Page[];
}

const sizeWithBase = (page: Page): number =>
  sizeOfPage(page) + (page.base ? sizeOfPage(page.base) : 0);

const sizeAlone = ({ sizeBytes, pages }: Sized): number =>
  pages.reduce((sum, page) => sum + sizeWithBase(page), sizeBytes);

const TOO_LARGE = Symbol('too large');

/**
 * The checkpoints of a run, in order. The first is step 0 and is always kept. When the budget is
 * passed, the one that goes is the one whose loss leaves the shortest stretch to run again.
 */
export class Checkpoints<Saved extends Sized> {
  /** `timeMs` is how long the run had taken to get there. */
  private readonly entries: { saved: Saved; timeMs: number }[];
  /** How many of them hold each page. */
  private readonly holders = new Map<Page, number>();
  sizeBytes = 0;
  /** The stretch left by the last one to go. A new one that is closer is not worth taking. */
  spacingMs = 0;

  constructor(
    readonly start: Saved,
    readonly budgetBytes = CHECKPOINT_BUDGET_BYTES,
  ) {
    this.entries = [{ saved: start, timeMs: 0 }];
    this.account(start, 1);
  }

  get count(): number {
    return this.entries.length;
  }

  get last(): { saved: Saved; timeMs: number } {
    return this.entries.at(-1)!;
  }

  /**
   * Makes one, without keeping it. Null if it would not fit in the budget even alone, or would take
   * the memory in use past one and a half budgets before any could be thinned out.
   */
  take(player: { save(onPage: (page: Page) => void): Saved }): Saved | null {
    let wholeBytes = sizeAlone(this.start);
    let heldBytes = this.sizeBytes;
    try {
      return player.save((page) => {
        wholeBytes += sizeWithBase(page);
        if (!this.holders.has(page)) heldBytes += sizeOfPage(page);
        if (wholeBytes > this.budgetBytes || heldBytes > 1.5 * this.budgetBytes) throw TOO_LARGE;
      });
    } catch (thrown) {
      if (thrown === TOO_LARGE) return null;
      throw thrown;
    }
  }

  add(saved: Saved, timeMs: number): void {
    if (sizeAlone(this.start) + sizeAlone(saved) > this.budgetBytes) return;
    // Of two with no step between them, the later is the quicker way to every step to come.
    if (this.count > 1 && this.last.saved.step === saved.step) this.remove(this.count - 1);
    this.entries.push({ saved, timeMs });
    this.account(saved, 1);
    while (this.sizeBytes > this.budgetBytes || this.count > MAX_CHECKPOINTS) this.thin();
  }

  /** The last from which `step` is still to come; for step 0, the start. */
  before(step: Step): Saved {
    return this.entries[this.indexBefore(step)].saved;
  }

  /** The first at which `step` has passed, if there is one. */
  atOrAfter(step: Step): Saved | undefined {
    return this.entries[this.indexBefore(step) + 1]?.saved;
  }

  /** Forgets every one at which `step` has passed. */
  dropFrom(step: Step): void {
    const kept = this.indexBefore(step) + 1;
    while (this.count > kept) this.remove(this.count - 1);
    this.spacingMs = 0;
  }

  private indexBefore(step: Step): number {
    let low = 1;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.entries[middle].saved.step < step) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  private thin(): void {
    const { entries } = this;
    let victim = 1;
    let shortestMs = Infinity;
    for (let index = 1; index < entries.length - 1; index++) {
      const stretchMs = entries[index + 1].timeMs - entries[index - 1].timeMs;
      if (stretchMs < shortestMs) [victim, shortestMs] = [index, stretchMs];
    }
    if (shortestMs < Infinity) this.spacingMs = shortestMs / 2;
    this.remove(victim);
  }

  private remove(index: number): void {
    this.account(this.entries.splice(index, 1)[0].saved, -1);
  }

  private account({ sizeBytes, pages }: Saved, change: 1 | -1): void {
    this.sizeBytes += change * sizeBytes;
    for (const page of pages) this.hold(page, change);
  }

  private hold(page: Page, change: 1 | -1): void {
    const before = this.holders.get(page) ?? 0;
    const after = before + change;
    if (after === 0) this.holders.delete(page);
    else this.holders.set(page, after);
    if (before !== 0 && after !== 0) return;
    this.sizeBytes += change * sizeOfPage(page);
    if (page.base) this.hold(page.base, change);
  }
}
