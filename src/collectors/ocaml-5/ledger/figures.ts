/** What the view sends to the page of this collector's pacing. Work is in words swept or marked. */
import type { Pacing, Step } from '../../../protocol';

export interface SliceFigures {
  step: Step;
  /** Null while there is only one domain. */
  domain: number | null;
  /** It does what is `owed`, or the work that was `ordered`, or the `whole` of what is left. */
  size: 'owed' | 'ordered' | 'whole';
  /** What it starts with. */
  task: 'sweep' | 'mark' | 'clean';
  /** The domain's pools and large blocks. */
  heapWords: number;
  spaceOverhead: number;
  /** What a whole cycle is expected to take. */
  cycleWork: number;
  /** Put in the major heap since the domain's last slice. */
  allocatedWords: number;
  /** What those words call for, and what custom blocks' outside memory does. The larger counts. */
  allocationWork: number;
  outsideWork: number;
  /** What it sets out to do; not above 0 if the collector is ahead. */
  work: number;
}

export interface Ocaml5Pacing extends Pacing {
  lastSlice: SliceFigures | null;
  /** By all domains, towards their next slices. */
  allocatedWords: number;
  outsideShare: number;
  /** The two counters that all domains share. */
  workOwed: number;
  workDone: number;
}

export const figuresOf = (pacing: Pacing | null): Ocaml5Pacing => pacing as Ocaml5Pacing;
