import { MARK_KINDS, type BlockId, type MarkKind, type Step } from '../../protocol';
import { emptyMemo, type CallerMemo } from '../../explain/heap/callers';
import { EVENT_LIMIT, GcEvent } from '../../machine/events';
import { ThreadHistory } from './thread-history';
import { WeakHistory } from './weak-history';

/** An index into `EventTable.activities`. */
export type Doing = number;
export const PROGRAM: Doing = 0;

/** What the recorder has counted up to a step. Plain data, saved with every checkpoint. */
export class Tally {
  step: Step = 0;
  position = 0;
  /** The last step of the user's program, once the library's exit has begun, and its position. */
  programEnd: Step | null = null;
  programEndPosition = 0;
  nextId: BlockId = 1;
  /** Smaller ids are the library's. */
  firstProgramId: BlockId = 1;
  /** Steps so far, by `EventNumber`. Comparing two tallies tells a search what lies between them. */
  readonly events = new Uint32Array(EVENT_LIMIT);

  doing = PROGRAM;
  /** The first step of the present stretch of that activity. */
  doingSince: Step = 0;
  /** By activity, the steps of the stretches that are over. */
  readonly stepsDoing: Uint32Array;
  /** The collector's work in the present stretch. */
  workWords = 0;
  /** And in all those before it, the program's included. */
  earlierWorkWords = 0;
  /** False between two stretches of collector work. */
  collecting = false;
  /** Those that the running thread is inside. */
  runningFinalisers = 0;
  /** How often the stack has overflowed, and the step before the last time. */
  overflows = 0;
  overflowStep: Step = 0;

  /** By index in `MARK_KINDS`: how many so far, and the step of the latest. */
  readonly marks = new Uint32Array(MARK_KINDS.length);
  readonly lastMarks = new Uint32Array(MARK_KINDS.length);

  readonly caller: CallerMemo = emptyMemo();
  readonly weak = new WeakHistory();
  readonly threads = new ThreadHistory();

  constructor(activityCount: number) {
    this.stepsDoing = new Uint32Array(activityCount);
  }

  /** Whether any step so far has been of a thread or a lock. */
  get usesThreads(): boolean {
    return this.events.subarray(GcEvent.ThreadStart, GcEvent.LockRefused + 1).some(Boolean);
  }

  advanceProgram(): void {
    if (this.runningFinalisers === 0) this.position++;
  }

  mark(kind: MarkKind): void {
    const index = MARK_KINDS.indexOf(kind);
    this.marks[index]++;
    this.lastMarks[index] = this.step;
  }

  copy(): Tally {
    return Object.assign(new Tally(0), this, {
      events: this.events.slice(),
      stepsDoing: this.stepsDoing.slice(),
      marks: this.marks.slice(),
      lastMarks: this.lastMarks.slice(),
      caller: { ...this.caller },
      weak: this.weak.copy(),
      threads: this.threads.copy(),
    });
  }
}
