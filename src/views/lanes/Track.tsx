import type { CSSProperties, JSX, PointerEvent } from 'react';
import { collectorOf, useActions, useRun } from '../../app';
import type { LaneMark, Lanes, LaneStretch } from '../../protocol';
import { formatNumber } from '../common';
import { activityOf } from '../timeline/activities';
import { extentOf, stepAtShare, type StepRange } from './layout';

const STATE_WORDS: Readonly<Record<LaneStretch['state'], string>> = {
  working: 'runs',
  ready: 'could run, but it is not its turn',
  waiting: 'waits',
  stopped: 'is stopped at the barrier',
};

/** On a grid of 10 by 10. */
const GLYPHS: Readonly<Record<LaneMark['kind'], string>> = {
  start: 'M5 1.5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7',
  end: 'M1.5 1.5h7v7h-7z',
  lock: 'M1.5 4.5h7v5h-7zM3 4.5V3a2 2 0 0 1 4 0v1.5',
  unlock: 'M1.5 4.5h7v5h-7zM3 4.5V2.5a2 2 0 0 1 4-.5',
  refusal: 'M1.5 1.5l7 7M8.5 1.5l-7 7',
  leaves: 'M5 1 9.5 8.5h-9z',
  adopts: 'M5 9 9.5 1.5h-9z',
};

function placed(view: StepRange, steps: StepRange): CSSProperties | null {
  const extent = extentOf(view, steps);
  return extent && { left: `${extent.left * 100}%`, width: `${extent.width * 100}%` };
}

function Stretch(props: {
  title: string;
  stretch: LaneStretch;
  view: StepRange;
}): JSX.Element | null {
  const { title, stretch, view } = props;
  const { state, activity, from, to } = stretch;
  const look = activityOf(useRun(collectorOf), activity);
  const place = placed(view, stretch);
  if (place === null) return null;
  const isProgram = activity === 'program';
  const steps = to - from > 1 ? `steps ${formatNumber(from)}–` : 'step ';
  return (
    <span
      className="lane-stretch"
      data-state={state}
      data-activity={activity}
      style={{ ...place, '--activity-colour': `var(--${look.token})` } as CSSProperties}
      title={`${title} ${STATE_WORDS[state]}${isProgram ? '' : ` (${look.title})`}: ${steps}${formatNumber(to - 1)}`}
    />
  );
}

function Mark(props: { title: string; mark: LaneMark; view: StepRange }): JSX.Element | null {
  const { step, kind, text } = props.mark;
  const isNow = useRun((state) => state.snapshot?.step === step);
  const place = placed(props.view, { from: step, to: step + 1 });
  return (
    place && (
      <span
        className="lane-mark"
        data-mark={kind}
        data-now={isNow || undefined}
        style={place}
        title={`${props.title} ${text}: step ${formatNumber(step)}`}
      >
        <svg viewBox="0 0 10 10" data-step={step}>
          <path d={GLYPHS[kind]} />
        </svg>
      </span>
    )
  );
}

function Playhead({ view }: { view: StepRange }): JSX.Element | null {
  const step = useRun((state) => state.snapshot?.step ?? 0);
  const extent = extentOf(view, { from: step, to: step + 1 });
  if (extent === null) return null;
  return (
    <>
      <span className="lane-future" style={{ left: `${(extent.left + extent.width) * 100}%` }} />
      <span
        className="lane-playhead"
        style={{ left: `${(extent.left + extent.width / 2) * 100}%` }}
      />
    </>
  );
}

interface TrackProps {
  title: string;
  stretches: readonly LaneStretch[];
  marks: readonly LaneMark[];
  barriers: Lanes['barriers'];
  view: StepRange;
}

/** One lane's steps. A keyboard has the lane's title instead, which goes to its next turn. */
export function Track({ title, stretches, marks, barriers, view }: TrackProps): JSX.Element {
  const { seek } = useActions();
  function go({ button, clientX, currentTarget, target }: PointerEvent): void {
    if (button !== 0) return;
    const { left, width } = currentTarget.getBoundingClientRect();
    // A mark is wider than its step.
    const marked = (target as Element).closest<SVGElement>('svg')?.dataset.step;
    void seek(marked ? Number(marked) : stepAtShare(view, (clientX - left) / width));
  }
  return (
    <div className="lane-track" aria-hidden="true" onPointerDown={go}>
      {barriers.map((barrier) => {
        const place = placed(view, barrier);
        return place && <span key={barrier.from} className="lane-barrier" style={place} />;
      })}
      {stretches.map((stretch, index) => (
        <Stretch key={index} title={title} stretch={stretch} view={view} />
      ))}
      {marks.map((mark, index) => (
        <Mark key={index} title={title} mark={mark} view={view} />
      ))}
      <Playhead view={view} />
    </div>
  );
}
