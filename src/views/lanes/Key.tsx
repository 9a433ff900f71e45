import type { CSSProperties, JSX } from 'react';
import { collectorOf, useRun } from '../../app';
import type { Lane, Lanes, LaneStretch } from '../../protocol';
import { activityOf } from '../timeline/activities';
import { extentOf, type StepRange } from './layout';

type Look = Pick<LaneStretch, 'state' | 'activity'>;

const STATE_NAMES = { ready: 'ready', waiting: 'waits', stopped: 'stopped' } as const;

/** What the tracks are drawn with up to this step. What is to come could give a prediction away. */
export function Key(props: {
  lanes: readonly Lane[];
  barriers: Lanes['barriers'];
  view: StepRange;
}): JSX.Element {
  const { lanes, barriers, view } = props;
  const collector = useRun(collectorOf);
  const looks = new Map<string, Look>([['runs', { state: 'working', activity: 'program' }]]);
  for (const stretch of lanes.flatMap(({ stretches }) => stretches)) {
    const { state, activity } = stretch;
    if (extentOf(view, stretch) === null || state === 'stopped') continue;
    if (state !== 'working') looks.set(STATE_NAMES[state], { state, activity: 'program' });
    else if (activity !== 'program') looks.set(activityOf(collector, activity).name, stretch);
  }
  return (
    <p className="lanes-key" aria-hidden="true">
      {[...looks].map(([name, { state, activity }]) => (
        <span key={name}>
          <span className="lane-sample">
            <span
              className="lane-stretch"
              data-state={state}
              data-activity={activity}
              style={
                {
                  '--activity-colour': `var(--${activityOf(collector, activity).token})`,
                } as CSSProperties
              }
            />
          </span>
          {name}
        </span>
      ))}
      {barriers.some((barrier) => extentOf(view, barrier)) && (
        <span>
          <span className="lane-sample">
            <span className="lane-barrier" />
          </span>
          all stop
        </span>
      )}
    </p>
  );
}
