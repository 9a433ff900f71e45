import type { JSX, ReactNode } from 'react';
import { useRun } from '../../app';
import { usePalette, useSize } from '../common';
import { Breakpoints } from './Breakpoints';
import { DoItNow } from './DoItNow';
import { Narration } from './Narration';
import { PlayControls } from './PlayControls';

/** What the controls need, with every call to the collector spelled out, to fit on one line. */
const ROOMY_REM = 80;
const INTERVENTIONS_REM = 9;

/** The narration and the controls of time, above the timeline that is given as a child. */
export function Transport({ children }: { children: ReactNode }): JSX.Element {
  const [ref, { widthPx }] = useSize();
  const { remPx } = usePalette();
  const intervened = useRun((state) => state.interventions.length > 0);
  const neededRem = ROOMY_REM + (intervened ? INTERVENTIONS_REM : 0);
  return (
    <section className="panel transport" aria-label="Time">
      <Narration />
      <div ref={ref} className="transport-controls">
        <PlayControls />
        <Breakpoints />
        <DoItNow folded={widthPx < neededRem * remPx} />
      </div>
      {children}
    </section>
  );
}
