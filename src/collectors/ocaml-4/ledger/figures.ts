/** What the view sends to the page of this collector's pacing. */
import type { Pacing, Step } from '../../../protocol';

/** How the size of a major slice was worked out. A share is a fraction of one whole cycle. */
export interface SliceArithmetic {
  step: Step;
  /** `automatic`, or asked for by `Gc.major_slice`. */
  trigger: 'automatic' | 'forced';
  phase: 'idle' | 'mark' | 'clean' | 'sweep';
  /** Words allocated in the major heap, or promoted to it, since the slice before. */
  allocatedWords: number;
  heapWords: number;
  spaceOverhead: number;
  /** `allocatedWords × 3 × (100 + spaceOverhead) ÷ (2 × heapWords × spaceOverhead)` */
  allocationShare: number;
  /** What custom blocks' memory outside the heap calls for. The larger of the two counts. */
  outsideShare: number;
  /** Carried over from earlier slices, since no slice takes on more than 0.3. */
  backlogShare: number;
  /** What was spread over the window's buckets. */
  addedShare: number;
  /** What the credit paid for. */
  creditSpent: number;
  /** What this slice has to do. */
  share: number;
  /** `share` in words of marking or sweeping. */
  workWords: number;
}

export interface Ocaml4Pacing extends Pacing {
  /** Null before the first slice. */
  lastSlice: SliceArithmetic | null;
  /** The share that waits in each bucket of the window. */
  buckets: number[];
  currentBucket: number;
  credit: number;
  backlog: number;
  /** Towards the next slice. A slice that is under way has counted them, so they are then 0. */
  allocatedWords: number;
  outsideShare: number;
}

export const figuresOf = (pacing: Pacing | null): Ocaml4Pacing => pacing as Ocaml4Pacing;
