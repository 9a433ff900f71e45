/** Why a collector that works in slices does as much as it does. */
import type { Sentence, Step } from './basics';

/** A collector adds figures of its own, which its `CollectorDetails.pacing` puts into words. */
export interface Pacing {
  /** Null before the first slice. */
  lastSlice: { step: Step } | null;
  /** The kind of the step at which a slice starts. */
  sliceEvent: string;
}

export interface LedgerLine {
  /** How the value acts on the line before. */
  sign: '' | '÷' | '×' | '+' | '−' | '=' | '→';
  label: string;
  /** Where the value comes from. */
  working?: string;
  value: string;
}

/** "[13%] [of a cycle] for the slice at step 40, which [may sweep 20 words]." */
export interface SliceAccount {
  figure: string;
  unit: string;
  outcome: string;
  /** The ledger in one line. They add up to `figure`. */
  terms: { sign: '' | '+' | '−'; figure: string; cause: string }[];
  /** Work that was done ahead of time, and that later slices will spend. */
  inHand?: { name: Sentence; figure: string };
  /** What did most to make it this size. */
  cause: string;
  ledger: LedgerLine[];
}

/** Debts that wait their turn, the next first. `fullness` goes from 0 to 1. */
export interface BucketsAccount {
  bars: { name: string; fullness: number }[];
  about: Sentence;
}

export interface PacingAccount {
  /** Beside the panel's title. */
  summary: string;
  slice: SliceAccount | null;
  /** What counts towards the next slice, by name. */
  standing: Record<string, string>;
  buckets?: BucketsAccount;
  /** The work that is not paced. */
  exceptions: Sentence;
}
