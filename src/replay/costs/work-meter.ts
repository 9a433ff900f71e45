import type { CostTotals, CountedPause, Step } from '../../protocol';

/** As many as a chart has room for. */
const MOST_PAUSES_KEPT = 500;

type WorkTotals = Pick<
  CostTotals,
  'work' | 'workInPauses' | 'workInProgram' | 'pauses' | 'longestPause'
>;

/**
 * Adds up the counted work. A pause is what the program would feel as one: a minor collection and
 * the slice that follows it count together. One in which nothing is counted is left out.
 */
export class WorkMeter {
  readonly pauses: CountedPause[] = [];
  readonly totals: WorkTotals = {
    work: 0,
    workInPauses: 0,
    workInProgram: 0,
    pauses: 0,
    longestPause: 0,
  };
  private open: CountedPause | null = null;

  constructor(private readonly lastPosition: number) {}

  addCollectorStep(step: Step, position: number, work: number): void {
    (this.open ??= { step, position, work: 0 }).work += work;
    this.totals.workInPauses += work;
    this.totals.work += work;
  }

  addProgramStep(work: number): void {
    this.endPause();
    this.totals.workInProgram += work;
    this.totals.work += work;
  }

  endPause(): void {
    const { open, pauses, totals } = this;
    this.open = null;
    if (open === null || open.work === 0) return;
    totals.pauses++;
    totals.longestPause = Math.max(totals.longestPause, open.work);
    if (totals.pauses <= MOST_PAUSES_KEPT) return void pauses.push(open);
    if (totals.pauses === MOST_PAUSES_KEPT + 1) {
      for (const earlier of pauses.splice(0)) this.keepIfLongest(earlier);
    }
    this.keepIfLongest(open);
  }

  private keepIfLongest(pause: CountedPause): void {
    const { pauses } = this;
    const last = pauses.at(-1);
    if (!last || this.columnOf(last) !== this.columnOf(pause)) pauses.push(pause);
    else if (pause.work > last.work) pauses[pauses.length - 1] = pause;
  }

  private columnOf({ position }: CountedPause): number {
    return Math.floor((position * MOST_PAUSES_KEPT) / (this.lastPosition + 1));
  }
}
