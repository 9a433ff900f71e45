/**
 * Where the latest exception has been, for `Outcome.trace`: the `pc` of each raise, and of the calls
 * that it unwound. This is not the program's own backtrace. Without a probe, a raise that the engine
 * does by itself leaves no trace.
 */
import { Fixed } from '../memory/layout';
import type { Memory } from '../memory/memory';

export const MAX_TRACE_FRAMES = 64;

const LENGTH = Fixed.RaiseTraceLength >> 2;
const FIRST = Fixed.RaiseTrace >> 2;

export function clearTrace({ halves }: Memory): void {
  halves[LENGTH] = 0;
}

/** False if the trace is full. */
export function addToTrace({ halves }: Memory, pc: number): boolean {
  if (halves[LENGTH] >= MAX_TRACE_FRAMES) return false;
  halves[FIRST + halves[LENGTH]++] = pc;
  return true;
}

export const readTrace = ({ halves }: Memory): number[] => [
  ...halves.subarray(FIRST, FIRST + Math.min(halves[LENGTH], MAX_TRACE_FRAMES)),
];
