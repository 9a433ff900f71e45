import type { JSX } from 'react';
import { lastStepOf, useActions, useRun } from '../../app';
import { Button, formatNumber } from '../common';
import { Key } from './Key';
import { Plot } from './Plot';
import { FEWEST_STEPS } from './range';
import { ZOOM_FACTOR } from './Slider';
import { useZoom } from './zoom';
import './timeline.css';

/** The open end of a run that has not finished. */
function Unfinished(): JSX.Element | null {
  const state = useRun(({ progress }) => progress?.state);
  const { resume } = useActions();
  if (state !== 'running' && state !== 'paused') return null;
  return (
    <div className="timeline-unfinished" data-unfinished={state}>
      {state === 'running' ? (
        <span>more to come</span>
      ) : (
        <Button small title="The program has not ended" onClick={() => void resume()}>
          Go further
        </Button>
      )}
    </div>
  );
}

function ZoomControls(): JSX.Element {
  const lastStep = useRun(lastStepOf);
  const { range, zoomBy, showAll } = useZoom();
  const steps = range ? range.to - range.from : lastStep;
  const look = { small: true, variant: 'quiet' } as const;
  return (
    <div className="timeline-zoom">
      {range && (
        <span className="muted numeric">
          steps {formatNumber(range.from)}–{formatNumber(range.to)}
        </span>
      )}
      <Button
        {...look}
        icon="minus"
        label="Show more steps"
        aria-disabled={!range}
        onClick={() => zoomBy(1 / ZOOM_FACTOR)}
      />
      <Button
        {...look}
        icon="plus"
        label="Show fewer steps"
        aria-disabled={steps <= FEWEST_STEPS}
        onClick={() => zoomBy(ZOOM_FACTOR)}
      />
      <Button
        {...look}
        icon="fit"
        label="Show all steps"
        aria-disabled={!range}
        onClick={showAll}
      />
    </div>
  );
}

export default function Timeline(): JSX.Element {
  const timeline = useRun((state) => state.timeline);
  return (
    <div className="timeline">
      <div className="timeline-main">
        <Plot />
        <Unfinished />
      </div>
      <div className="timeline-foot">
        <Key timeline={timeline} />
        <ZoomControls />
      </div>
    </div>
  );
}
