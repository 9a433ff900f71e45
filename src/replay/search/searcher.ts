import type { Step } from '../../protocol';
import type { RawEvent } from '../../explain/moment';
import type { Watcher } from '../recording/player';
import type { FirstPass } from '../time/first-pass';
import type { Viewer } from '../time/viewer';
import { letMessagesIn } from '../time/yield';
import type { StepTest } from './step-test';

/** Returns true to end the search. */
export type OnMatch = (step: Step, event: RawEvent) => boolean;

/**
 * Finds steps by running the program again, one stretch between checkpoints at a time. A stretch
 * whose tallies rule out a match is skipped.
 */
export class Searcher {
  constructor(
    private readonly pass: FirstPass,
    private readonly viewer: Viewer,
    private readonly test: StepTest,
    private readonly signal: AbortSignal,
  ) {}

  /** Reports the matches from `first` to `last`, in order. Returns true if there is no need to go on. */
  async forward(first: Step, last: Step, onMatch: OnMatch): Promise<boolean> {
    for (let from = first; from <= last && !this.signal.aborted;) {
      const to = Math.min(this.pass.checkpoints.atOrAfter(from)?.step ?? last, last);
      if (await this.stretch(from, to, onMatch)) return true;
      from = to + 1;
    }
    return this.signal.aborted;
  }

  /** The match that is `occurrence` on from `first`. It keeps up with a first pass that is running. */
  async next(first: Step, last: Step, occurrence: number): Promise<Step | null> {
    const { pass, signal } = this;
    let found: Step | null = null;
    let wanted = occurrence;
    const onMatch: OnMatch = (step) => {
      if (--wanted <= 0) found = step;
      return found !== null;
    };
    for (let from = first; from <= last;) {
      await pass.until(() => signal.aborted || pass.tally.step >= from);
      const to = Math.min(pass.tally.step, last);
      if (to < from || (await this.forward(from, to, onMatch))) break;
      from = to + 1;
    }
    return found;
  }

  /** The match that is `occurrence` back from `last`, looking no further than `first`. */
  async previous(first: Step, last: Step, occurrence: number): Promise<Step | null> {
    let wanted = occurrence;
    for (let to = last; to >= first;) {
      const from = Math.max(this.viewer.checkpointBefore(to).step + 1, first);
      const latest: Step[] = [];
      let count = 0;
      await this.stretch(from, to, (step) => {
        latest[count++ % wanted] = step;
        return false;
      });
      if (this.signal.aborted) break;
      if (count >= wanted) return latest[count % wanted];
      wanted -= count;
      to = from - 1;
    }
    return null;
  }

  /** Returns true if it ended early. */
  private async stretch(from: Step, to: Step, onMatch: OnMatch): Promise<boolean> {
    const { test, pass, viewer } = this;
    const after = pass.checkpoints.atOrAfter(to)?.tally ?? pass.tally;
    if (!test.mayMatch(viewer.checkpointBefore(from).tally, after)) return false;

    const first = test.looksBehind ? from - 1 : from;
    let endedEarly = false;
    const watcher: Watcher = {
      due: first,
      pcs: test.pcs,
      onWatchpoint: (pc) => test.onWatchpoint?.(pc),
      visit(event, { recorder }) {
        const { step } = recorder.tally;
        const isMatch = test.matches(event, recorder) && step >= from;
        endedEarly = (isMatch && onMatch(step, event)) || test.isHopeless === true;
        return endedEarly || step >= to;
      },
    };
    test.begin?.();
    await viewer.scan(first, watcher, this.signal);
    if (!endedEarly) await letMessagesIn();
    return endedEarly;
  }
}
