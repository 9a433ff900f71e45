import type { RawEvent } from '../../explain/moment';
import type { Recorder } from '../recording/recorder';
import type { Tally } from '../recording/tally';

/** What a search looks for. It is shown stretches of consecutive steps, in any order. */
export interface StepTest {
  /** Whether it has to be shown the step before the first one that counts. */
  readonly looksBehind?: boolean;
  /** Instructions to hear of. */
  readonly pcs?: readonly number[];
  /** Set once no later step can match. */
  readonly isHopeless?: boolean;
  /** False if the tallies alone show that no step between them matches. */
  mayMatch(before: Tally, after: Tally): boolean;
  /** A new stretch starts. */
  begin?(): void;
  onWatchpoint?(pc: number): void;
  matches(event: RawEvent, recorder: Recorder): boolean;
}
