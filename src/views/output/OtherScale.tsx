import type { JSX } from 'react';
import {
  collectorOf,
  runIsCurrent,
  useActions,
  useRun,
  useRunQuery,
  type RunState,
} from '../../app';
import { useLesson } from '../../lessons/state';
import type { ScaleDifference } from '../../protocol';
import { Button } from '../common';

const WORDING: Record<ScaleDifference, string> = {
  output: 'prints something else',
  ending: 'ends in another way',
};

/** The user's own calls of the collector make a run that has no counterpart at real scale. */
const isComparable = (state: RunState): boolean =>
  runIsCurrent(state) &&
  state.status === 'idle' &&
  state.loaded?.settings.scale === 'classroom' &&
  state.progress?.state === 'ended' &&
  state.interventions.length === 0;

/** How the run on show would differ at real scale. A lesson's own run is left to the lesson. */
export function useScaleDifference(): ScaleDifference | null {
  const source = useRun((state) => state.source);
  const isLessons = useLesson(
    ({ lesson }) => lesson?.stops.some(({ setup }) => setup.source === source) ?? false,
  );
  const isAsked = useRun(isComparable) && !isLessons;
  return useRunQuery(isAsked ? (api) => api.differenceAtRealScale() : null).data ?? null;
}

export function OtherScale({ difference }: { difference: ScaleDifference }): JSX.Element {
  const { setSettings, run, seek } = useActions();
  // Not every collector has collections.
  const cause = useRun(collectorOf).isOcamls ? ', so collections come sooner' : '';
  async function runAtRealScale(): Promise<void> {
    setSettings({ scale: 'real' });
    if (await run()) await seek(Infinity);
  }
  return (
    <p className="run-status muted" data-other-scale>
      This heap is tiny{cause}. At real scale the program {WORDING[difference]}.{' '}
      <Button variant="link" onClick={runAtRealScale}>
        Run at real scale
      </Button>
    </p>
  );
}
