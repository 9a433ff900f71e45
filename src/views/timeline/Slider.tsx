import type { JSX, KeyboardEvent } from 'react';
import { lastStepOf, useActions, useRun } from '../../app';
import type { Step } from '../../protocol';
import { formatNumber } from '../common';
import { useZoom } from './zoom';

export const ZOOM_FACTOR = 2;

/** The native control, unseen, over whichever strip shows the whole run. */
export function Slider({ markSteps }: { markSteps: Step[] }): JSX.Element {
  const step = useRun((state) => state.step);
  const lastStep = useRun(lastStepOf);
  const { seek } = useActions();
  const { zoomBy, showAll } = useZoom();

  const keys: Record<string, (() => unknown) | undefined> = {
    Home: () => seek(0),
    End: () => seek(Infinity),
    '+': () => zoomBy(ZOOM_FACTOR),
    '=': () => zoomBy(ZOOM_FACTOR),
    '-': () => zoomBy(1 / ZOOM_FACTOR),
    '0': showAll,
    '>': () => seek(markSteps.find((each) => each > step) ?? step),
    '<': () => seek(markSteps.findLast((each) => each < step) ?? step),
  };
  function onKeyDown(event: KeyboardEvent): void {
    const act = keys[event.key];
    // With Ctrl, the same keys zoom the browser.
    if (!act || (event.key !== 'End' && (event.ctrlKey || event.metaKey))) return;
    event.preventDefault();
    act();
  }

  return (
    <input
      type="range"
      className="timeline-slider"
      aria-label="Timeline"
      aria-valuenow={step}
      aria-valuetext={`step ${formatNumber(step)} of ${formatNumber(lastStep)}`}
      min={0}
      max={lastStep}
      value={step}
      onChange={(event) => seek(event.target.valueAsNumber)}
      onKeyDown={onKeyDown}
    />
  );
}
