/** A few words on how a side stands. */
import { collectorOf, useRun, type RunState } from '../../app';
import { useCompare, type Side } from '../../app/compare';
import { activitiesOf } from '../timeline/activities';

/** Why the side has no step to show, if it has none. */
export function obstacleOf({ diagnostics, status, snapshot }: RunState): string | null {
  const failure = diagnostics.find(({ severity }) => severity === 'error');
  if (status !== 'idle') return status === 'compiling' ? 'compiling…' : 'starting…';
  return snapshot ? null : (failure?.message ?? 'starting…');
}

/** Set if the run has not come as far as the position that it should show. */
export function lagOf({ progress }: RunState, position: number): string | null {
  if (!progress || progress.state === 'ended' || progress.lastPosition >= position) return null;
  return progress.state === 'running' ? 'Catching up…' : 'Stopped short';
}

/** The collector's activity; or, while the program runs, the phase that it has yet to finish. */
export function doingOf(state: RunState): string {
  if (!state.snapshot) return '';
  const { activity, phase, outcome } = state.snapshot;
  if (outcome) return outcome.kind === 'exit' ? 'Ended' : 'Failed';
  const titleOf = (wanted: string): string | undefined =>
    activitiesOf(collectorOf(state)).find(({ key }) => key === wanted)?.title;
  const unfinished = titleOf(phase);
  if (activity === 'program' && unfinished) return `${unfinished} on hold`;
  return titleOf(activity) ?? activity;
}

export interface Fate {
  kind: 'present' | 'gone' | 'unborn' | 'unmatched';
  text: string;
}

/** What has become of the selected value on this side. Null if none is selected. */
export function useFate(side: Side): Fate | null {
  const selection = useRun(({ snapshot }) => snapshot?.selection);
  const isUnmatched = useCompare(({ unmatched }) => unmatched.includes(side.key));
  if (isUnmatched) return { kind: 'unmatched', text: 'no match here' };
  if (!selection) return null;
  const { status, block } = selection;
  return {
    kind: status,
    text: block?.label ?? (status === 'gone' ? 'already freed' : 'not made yet'),
  };
}
