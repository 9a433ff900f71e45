import type { JSX } from 'react';
import { exitStepsOf, useActions, useRun } from '../../app';
import { formatCount } from '../common';
import { xOfStep, type Track } from './layout';
import './exit-fold.css';

/** The library's work at exit, as one segment after the timeline's end that opens and closes. */
export function ExitFold(): JSX.Element | null {
  const steps = useRun(exitStepsOf);
  const isOpen = useRun((state) => state.isExitOpen);
  const { setExitOpen } = useActions();
  if (steps === 0) return null;
  const what = `the ${formatCount(steps, 'step')} in which the library flushes output and exits`;
  return (
    <button
      type="button"
      className="exit-fold"
      aria-label="The library’s work at exit"
      aria-expanded={isOpen}
      title={`${isOpen ? 'Fold away' : 'Show'} ${what}`}
      onClick={() => void setExitOpen(!isOpen)}
    >
      <span>{isOpen ? '‹ fold exit' : 'exit ›'}</span>
    </button>
  );
}

/** Hatches the steps of the exit, while they are on the track. */
export function ExitShade({ track }: { track: Track }): JSX.Element | null {
  const end = useRun(({ isExitOpen, progress }) => (isExitOpen && progress?.programEnd) ?? false);
  if (end === false || end >= track.to) return null;
  return <div className="exit-shade" style={{ left: Math.max(xOfStep(track, end + 0.5), 0) }} />;
}
