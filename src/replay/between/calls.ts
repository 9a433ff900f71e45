import type { CallStackView, Instant, Sentence, Snapshot } from '../../protocol';
import type { Ending } from '../ending';
import { withOverflow, type Explainer } from '../../explain';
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
    let cause = null as Sentence | null;
    const snapshot = await this.ending.snapshot(at, (moment, explainer) => {
      if (explainer.isOverflowing()) cause = explainer.overflowCause();
      overflow = this.overflows.before(moment, explainer);
      return take(moment, explainer);
    });
    if (overflow !== null && snapshot.outcome) ({ cause } = await this.overflows.report(overflow));
    const isFatal = snapshot.outcome?.message === 'Stack_overflow';
    return {
      ...snapshot,
      hasOverflowed: overflow !== null || cause !== null,
      narration: cause ? withOverflow(snapshot.narration, cause, isFatal) : snapshot.narration,
    };
  }

  async callStack(at: Instant, opened: readonly number[], thread?: number): Promise<CallStackView> {
    const { callStack } = await import('../../explain/queries/asked');
    const { present, overflow } = await this.queries.at(at, (moment, explainer) => ({
      present: callStack(explainer, opened, thread),
      overflow: this.overflows.before(moment, explainer),
    }));
    if (overflow === null || thread !== undefined) return present;
    const hasCalls = present.rows.some((row) => row.kind === 'frame' && !row.isTopLevel);
    const { stack } = await this.overflows.report(overflow, hasCalls ? [] : opened);
    const { explanation } = stack.overflow!;
    return hasCalls
      ? { ...present, overflow: { explanation, when: 'earlier' } }
      : { ...stack, overflow: { explanation, when: 'past' } };
  }
}
