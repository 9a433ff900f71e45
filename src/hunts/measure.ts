/**
 * What a run is judged by. The measure is the peak of the words that the roots reach, traced at
 * every allocation. Garbage is not counted, so calling the collector changes nothing, and neither
 * does letting go of everything on the last line.
 */
import type { RunApi, RunOutcome, Step } from '../protocol';

export interface Measured {
  kind: 'measured';
  peakWords: number;
  /** The first step at which that many are reachable. */
  peakStep: Step;
  /** The run was too long to trace at every allocation. */
  isSampled: boolean;
  /** Standard output. Null if there was too much to keep. */
  output: string | null;
}

export type Measure =
  Measured | { kind: 'failed'; outcome: RunOutcome } | { kind: 'unfinished' } | { kind: 'tooLong' };

/** Waits for the run to end or pause. Null if it was changed meanwhile. */
export async function measure(run: RunApi): Promise<Measure | null> {
  const { outcome, lastStep } = await run.waitFor('end');
  if (outcome === null) return { kind: 'unfinished' };
  if (outcome.kind !== 'exit' || outcome.exitCode !== 0) return { kind: 'failed', outcome };
  const costs = await run.costs();
  if (costs === null) return null;
  if (costs.endsWith !== 'program') return { kind: 'tooLong' };

  const peakWords = costs.totals.mostLiveWords;
  const peak = costs.samples.find(({ liveWords }) => liveWords === peakWords)!;
  const { pieces, droppedBytes } = (await run.snapshot(lastStep)).output;
  const printed = pieces.flatMap(({ stream, text }) => (stream === 'stdout' ? [text] : []));
  return {
    kind: 'measured',
    peakWords,
    peakStep: await run.stepAtPosition(peak.position),
    isSampled: costs.isSampled,
    output: droppedBytes > 0 ? null : printed.join(''),
  };
}
