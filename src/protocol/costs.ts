/**
 * What a run costs, in terms that are the same under every collector.
 *
 * Work is counted, not timed: one unit for each word that a collector marks, scans, copies, moves
 * or sweeps, and for each count changed or pointer updated. Waits are measured in the words that
 * the program allocates meanwhile. Sizes include headers.
 */
import type { Step } from './basics';

/** Collector work with none of the program's in between. */
export interface CountedPause {
  /** Its first. */
  step: Step;
  position: number;
  work: number;
}

export interface CostSample {
  position: number;
  /** So far. */
  work: number;
  /** All of the collector's spaces, empty ones too. */
  heapWords: number;
  /** In blocks that have not been freed. */
  usedWords: number;
  /** In those that the roots reach. */
  liveWords: number;
  /** How long the oldest garbage in the heap has waited. */
  lingerWords: number;
}

export interface CostTotals {
  work: number;
  workInPauses: number;
  /** Done as part of the program's own steps, as by a write barrier. */
  workInProgram: number;
  pauses: number;
  longestPause: number;
  allocatedWords: number;
  mostUsedWords: number;
  mostLiveWords: number;
  largestHeapWords: number;
  freedWords: number;
  /** The mean wait of those words, from becoming unreachable to being freed. Null if none was. */
  meanLingerWords: number | null;
  /** Garbage that is still in the heap where the measuring ends, but for what dies with the program. */
  neverFreedWords: number;
}

export interface Costs {
  /** The measuring ends with the program, at the position that was asked for, or for lack of time. */
  endsWith: 'program' | 'position' | 'time';
  /** Whether the heap was traced at only some positions. Work and pauses are exact either way. */
  isSampled: boolean;
  /** In order, from position 0 to where the measuring ends. */
  samples: CostSample[];
  /** All, unless there are hundreds: then the longest stands for those that are close together. */
  pauses: CountedPause[];
  totals: CostTotals;
}

/** The titles of a comparison's charts, by which lessons name them. */
export const COST_CHARTS = {
  pauses: 'Pauses',
  work: 'Total work',
  space: 'Space',
  linger: 'Lingering garbage',
} as const;

/** Costs are measured no further than this. */
export const MAX_COSTED_POSITION = 5_000_000;
