import { lazy, type JSX } from 'react';
import { lastStepOf, useActions, useLayout, useRun } from '../../app';
import { Button, formatNumber, ViewBoundary } from '../common';
import { ExitFold } from './ExitFold';
import { Plot } from './Plot';
import { FEWEST_STEPS } from './range';
import { ZOOM_FACTOR } from './Slider';
import { useZoom } from './zoom';
import './timeline.css';

const Key = lazy(() => import('./Key'));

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
        disabledBecause={!range && 'The whole run is in view.'}
        onClick={() => zoomBy(1 / ZOOM_FACTOR)}
      />
      <Button
        {...look}
        icon="plus"
        label="Show fewer steps"
        disabledBecause={steps <= FEWEST_STEPS && 'It goes no closer.'}
        onClick={() => zoomBy(ZOOM_FACTOR)}
      />
      <Button
        {...look}
        icon="fit"
        label="Show all steps"
        disabledBecause={!range && 'The whole run is in view.'}
        onClick={showAll}
      />
    </div>
  );
}

/** A slim strip; among the details it also has the heap's curve, a key and a zoom. */
export default function Timeline(): JSX.Element {
  const isFull = useLayout((layout) => layout.showsDetails);
  const isZoomed = useZoom().range !== null;
  const timeline = useRun((state) => state.timeline);
  return (
    <div className="timeline" data-slim={!isFull || undefined}>
      <div className="timeline-main">
        <Plot showsHeap={isFull} />
        <Unfinished />
        <ExitFold />
      </div>
      {(isFull || isZoomed) && (
        <div className="timeline-foot">
          {isFull && (
            <ViewBoundary name="The key">
              <Key timeline={timeline} />
            </ViewBoundary>
          )}
          <ZoomControls />
        </div>
      )}
    </div>
  );
}
