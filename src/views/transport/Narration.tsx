import type { CSSProperties, JSX } from 'react';
import { collectorOf, hasArrived, lastStepOf, useRun, type RunState } from '../../app';
import { formatNumber, Sentence } from '../common';
import { activityOf } from '../timeline/activities';
import './transport.css';

/** What is said in place of a step's sentence. */
function announcement({ status, snapshot, failedAt, step }: RunState): string | null {
  if (status === 'downloading') return 'Downloading the OCaml compiler…';
  if (status === 'compiling') return 'Compiling…';
  if (status === 'starting') return 'Starting…';
  if (failedAt === step) {
    const earlier = snapshot ? ' The views still show the program before it.' : '';
    return `This program did not start: Output says why.${earlier}`;
  }
  return snapshot ? null : 'Press Run to start the program.';
}

/** Who is working, and where in the run this is. */
export function Position(): JSX.Element | null {
  const snapshot = useRun((state) => state.snapshot);
  const progress = useRun((state) => state.progress);
  const lastStep = useRun(lastStepOf);
  const searching = useRun((state) => state.searching);
  // The header shows the scale of the next run, which may have failed to start.
  const nextScale = useRun((state) => state.settings.scale);
  const about = useRun(collectorOf);
  if (!snapshot || !progress) return null;
  const { activity, phase, cycle, step, scale } = snapshot;
  const { title, token } = activityOf(about, activity);
  const last = formatNumber(Math.max(step, lastStep));
  return (
    <div className="position numeric" data-searching={searching || undefined}>
      <span
        className="activity"
        data-activity={activity}
        style={{ '--activity-colour': `var(--${token})` } as CSSProperties}
      >
        {title}
      </span>
      <span className="muted">
        {scale !== nextScale && `${scale} scale · `}
        {phase !== 'idle' && `cycle ${formatNumber(cycle)} · `}
        {snapshot.waypoint && 'after '}step {formatNumber(step)} of {last}
        {progress.state !== 'ended' && '+'}
      </span>
    </div>
  );
}

/** One sentence on the step. */
export function Narration(): JSX.Element {
  const snapshot = useRun((state) => state.snapshot);
  const text = useRun(announcement);
  const tooFastToHear = useRun((state) => state.playing && state.speed > 0.5);
  const settled = useRun(
    (state) => state.status === 'idle' && !state.searching && hasArrived(state),
  );
  return (
    <p
      className="narration"
      role="status"
      aria-label="Narration"
      aria-live={tooFastToHear ? 'off' : 'polite'}
      aria-busy={!settled}
      data-step={snapshot?.step}
      data-event={snapshot?.event.kind}
    >
      {text ?? <Sentence parts={snapshot?.narration ?? []} />}
    </p>
  );
}
