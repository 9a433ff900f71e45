/**
 * An overflow of the stack is no step, and by the next step the stack has been unwound. So to say
 * what filled it, the run is taken to the overflow once more, at full speed.
 */
import { STACK_FULL } from '../../machine/events';
import type { CallStackView, Sentence, Step } from '../../protocol';
import type { Explainer } from '../../explain';
import type { Queries } from '../queries';
import { NEVER, type Script } from '../recording/player';
import type { FrozenMoment } from '../snapshot/frozen-moment';
import type { FirstPass } from '../time/first-pass';
import type { Route, Viewer } from '../time/viewer';
import { eventAt } from './tracker';

export interface Overflow {
  /** Which of the run's, counting from 1. */
  ordinal: number;
  /** The step before it. */
  step: Step;
}

interface Report {
  stack: CallStackView;
  cause: Sentence;
}

export class Overflows {
  private latest: { key: string; run: Script['interventions']; report: Promise<Report> } | null =
    null;

  constructor(
    private readonly script: Script,
    private readonly pass: FirstPass,
    private readonly viewer: Viewer,
    private readonly queries: Queries,
  ) {}

  /** The overflow that came just before a step, or the last of a program that has ended by then. */
  before(moment: FrozenMoment, explainer: Explainer): Overflow | null {
    const { overflows: ordinal, overflowStep: step } = moment.recorder.tally;
    if (ordinal === 0 || explainer.waypoint() !== null || explainer.isOverflowing()) return null;
    const hasEnded = moment.step >= (this.pass.programEnd ?? Infinity);
    return hasEnded || moment.step === step + 1 ? { ordinal, step } : null;
  }

  /** The stack as it was when it was full, and what filled it. */
  report(overflow: Overflow, opened: readonly number[] = []): Promise<Report> {
    const key = JSON.stringify([overflow.ordinal, opened]);
    const run = this.script.interventions;
    if (this.latest?.key !== key || this.latest.run !== run) {
      const report = import('../../explain/queries/asked').then(({ callStack }) =>
        this.queries.along(this.routeTo(overflow), (_, explainer) => ({
          stack: callStack(explainer, opened),
          cause: explainer.overflowCause(),
        })),
      );
      this.latest = { key, run, report };
    }
    return this.latest.report;
  }

  private routeTo({ ordinal, step }: Overflow): Route {
    return {
      key: `overflow ${ordinal}`,
      plan: () => {
        const near = this.viewer.checkpointBefore(step + 1);
        return {
          saved: near.tally.overflows < ordinal ? near : this.viewer.checkpointBefore(step),
          watcher: {
            due: NEVER,
            visit: () => false,
            stopsAt: (pc, { recorder }) =>
              pc === STACK_FULL && recorder.tally.overflows === ordinal
                ? eventAt(pc, 'overflow')
                : null,
          },
        };
      },
    };
  }
}
