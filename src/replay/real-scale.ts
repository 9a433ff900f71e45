/**
 * Runs a program again at real scale, to see whether it prints what it printed at classroom scale.
 * Nothing is recorded, and the run is cut short by its allowance, or once it has printed more.
 *
 * Threads and domains take their turns at other moments on another heap, so a program that has had
 * several may differ by a race. That is no fault of the scale's, and nothing is said of it.
 */
import type { Outcome } from '../runtime';
import type { ScaleDifference } from '../protocol';
import type { OutputLog } from './recording/output-log';
import { Player, type Script } from './recording/player';
import { letMessagesIn } from './time/yield';

/** In calls and loop turns, a fraction of a millisecond: a step never waits for more. */
const FUEL = 2000;
const SLICE_MS = 2;
const ALLOWANCE_MS = 5000;

export interface Ended {
  output: OutputLog;
  outcome: Outcome;
}

export interface Courtesy {
  signal: AbortSignal;
  /** Settles when nobody is waiting for the worker. */
  isWelcome(): Promise<void>;
}

const textOf = (output: OutputLog): string =>
  output
    .read()
    .pieces.map(({ text }) => text)
    .join('');

/** Null if the two agree, or if that could not be found out in time. */
export async function differenceAtRealScale(
  script: Script,
  classroom: Ended,
  { signal, isWelcome }: Courtesy,
): Promise<ScaleDifference | null> {
  await isWelcome();
  if (signal.aborted) return null;
  const replies = script.replies?.afresh();
  // A player that is never started has no probe.
  const { rt, output } = new Player(
    { ...script, replies, options: { ...script.options, scale: 'real' } },
    true,
  );
  const hasSaidMore = (): boolean => output.sizeBytes > classroom.output.sizeBytes;
  for (let spentMs = 0; rt.outcome === null && !hasSaidMore();) {
    await letMessagesIn();
    await isWelcome();
    if (signal.aborted || spentMs >= ALLOWANCE_MS) return null;
    const startMs = performance.now();
    while (rt.run(FUEL) === null && performance.now() < startMs + SLICE_MS);
    spentMs += performance.now() - startMs;
  }
  const isSameSize = output.sizeBytes === classroom.output.sizeBytes;
  if (!isSameSize || textOf(output) !== textOf(classroom.output)) return 'output';
  if (replies?.text !== script.replies?.text) return 'output';
  return rt.outcome!.exitCode === classroom.outcome.exitCode ? null : 'ending';
}
