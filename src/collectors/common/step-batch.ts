import type { EventNumber } from '../../machine/events';
import type { Block, Slot } from '../../memory/value';
import type { CollectorHost } from './host';

/**
 * Reports the two events that a loop over blocks makes by the million: that it has visited a block,
 * and that it has found one. While the probe has no wish to stop, they are only counted here. So the
 * loop must `settle` before anything else is reported, and when it ends.
 */
export class StepBatch {
  /** How many more may be counted. */
  private room = 0;
  private visits = 0;
  private visitedWords = 0;
  private finds = 0;

  constructor(
    private readonly gc: Pick<CollectorHost, 'probe' | 'report'>,
    private readonly visitEvent: EventNumber,
    private readonly findEvent: EventNumber = visitEvent,
  ) {}

  /** `words` includes the header. */
  visited(block: Block, words: number): void {
    if (--this.room < 0) return this.report(this.visitEvent, block, 0, 0);
    this.visits++;
    this.visitedWords += words;
  }

  found(block: Block, slot: Slot, holder: Block): void {
    if (--this.room < 0) return this.report(this.findEvent, block, slot, holder);
    this.finds++;
  }

  settle(): void {
    this.room = 0;
    if (this.visits + this.finds === 0) return;
    const counter = this.gc.probe!.counter!;
    counter.count(this.visitEvent, this.visits, this.visitedWords);
    counter.count(this.findEvent, this.finds, 0);
    this.visits = this.visitedWords = this.finds = 0;
  }

  private report(event: EventNumber, a: number, b: number, c: number): void {
    this.settle();
    this.gc.report(event, a, b, c);
    const { counter } = this.gc.probe!;
    if (counter === undefined) return;
    this.room = Math.min(counter.roomFor(this.visitEvent), counter.roomFor(this.findEvent));
  }
}
