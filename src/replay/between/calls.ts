import type { CallStackView, Instant, Sentence, Snapshot } from '../../worker/protocol';
import type { Ending } from '../ending';
import type { Explainer } from '../explain';
import type { Queries } from '../queries';
import type { FrozenMoment } from '../snapshot/frozen-moment';
import type { Overflow, Overflows } from './overflows';

type Take = (moment: FrozenMoment, explainer: Explainer) => Snapshot;

/** What the page is told of the stack, at a step or between two. */
export class Calls {
  constructor(
    private readonly queries: Queries,
    private readonly overflows: Overflows,
    private readonly ending: Ending,
  ) {}

  async snapshot(at: Instant, take: Take): Promise<Snapshot> {
    if (typeof at !== 'number') {
      return this.queries.at(at, (moment, explainer) => {
        const kind = explainer.waypoint();
        return { ...take(moment, explainer), waypoint: kind && { ...at, kind } };
      });
    }
    let overflow = null as Overflow | null;
    let ending: Sentence = [];
    const snapshot = await this.ending.snapshot(at, (moment, explainer) => {
      if (explainer.isOverflowing()) ending = explainer.endingByOverflow();
      overflow = this.overflows.before(moment, explainer);
      return take(moment, explainer);
    });
    if (overflow === null && ending.length === 0) return snapshot;
    if (overflow?.isFatal && snapshot.outcome) ({ ending } = await this.overflows.report(overflow));
    return { ...snapshot, hasOverflowed: true, narration: [...snapshot.narration, ...ending] };
  }

  async callStack(at: Instant, opened: readonly number[]): Promise<CallStackView> {
    const { present, overflow } = await this.queries.at(at, (moment, explainer) => ({
      present: explainer.callStack(opened),
      overflow: this.overflows.before(moment, explainer),
    }));
    if (overflow === null) return present;
    const { stack } = await this.overflows.report(overflow, overflow.isFatal ? opened : []);
    const { explanation } = stack.overflow!;
    return overflow.isFatal
      ? { ...stack, overflow: { explanation, when: 'fatal' } }
      : { ...present, overflow: { explanation, when: 'caught' } };
  }
}
