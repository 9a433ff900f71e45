import type { SlicePlan } from '../../collectors/ocaml-4/pacing';
import { ACTIVITIES, MARK_KINDS, type BlockId, type Step } from '../../protocol';
import { emptyMemo, type CallerMemo } from '../../explain/heap/callers';
import { EVENT_COUNT } from './event-kinds';
import { WeakHistory } from './weak-history';

/** Indexes into the protocol's `ACTIVITIES`. */
export enum Doing {
  Program,
  Minor,
  Mark,
  Clean,
  Sweep,
  Compact,
  Finaliser,
}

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
  /** Where the used part of the minor heap began at the last collection. */
  youngStart = 0;
  /** Steps so far, by `GcEvent`. Comparing two tallies tells a search what lies between them. */
  readonly events = new Uint32Array(EVENT_COUNT);

  doing = Doing.Program;
  /** The first step of the present stretch of that activity. */
  doingSince: Step = 0;
  /** By activity, the steps of the stretches that are over. */
  readonly stepsDoing = new Uint32Array(ACTIVITIES.length);
  /** The collector's work in the present stretch. */
  workWords = 0;
  /** False between two stretches of collector work. */
  collecting = false;
  runningFinalisers = 0;
  /** How often the stack has overflowed, and the step before the last time. */
  overflows = 0;
  overflowStep: Step = 0;

  /** By index in `MARK_KINDS`: how many so far, and the step of the latest. */
  readonly marks = new Uint32Array(MARK_KINDS.length);
  readonly lastMarks = new Uint32Array(MARK_KINDS.length);
  /** The last slice that had a step. */
  lastSlice: Readonly<SlicePlan> | null = null;
  lastSliceStep: Step = 0;
  /** The major heap's words in use, for when a sweep or compaction has the free list in pieces. */
  liveWords = 0;

  /** The free block that was last chosen, or -1 if a search has passed over one since. */
  lastFit = 0;
  readonly caller: CallerMemo = emptyMemo();
  readonly weak = new WeakHistory();

  copy(): Tally {
    return Object.assign(new Tally(), this, {
      events: this.events.slice(),
      stepsDoing: this.stepsDoing.slice(),
      marks: this.marks.slice(),
      lastMarks: this.lastMarks.slice(),
      caller: { ...this.caller },
      weak: this.weak.copy(),
    });
  }
}
