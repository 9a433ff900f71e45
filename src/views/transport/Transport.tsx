import type { JSX, ReactNode } from 'react';
import { usePalette, useSize } from '../common';
import { Breakpoints } from './Breakpoints';
import { DoItNow } from './DoItNow';
import { Narration } from './Narration';
import { PlayControls } from './PlayControls';

/** What the controls need, with every call to the collector spelled out, to fit on one line. */
const ROOMY_REM = 85;

/** The narration and the controls of time, above the timeline that is given as a child. */
export function Transport({ children }: { children: ReactNode }): JSX.Element {
  const [ref, { widthPx }] = useSize();
  const { remPx } = usePalette();
  return (
    <section className="panel transport" aria-label="Time">
      <Narration />
      <div ref={ref} className="transport-controls">
        <PlayControls />
        <Breakpoints />
        <DoItNow folded={widthPx < ROOMY_REM * remPx} />
      </div>
      {children}
    </section>
  );
}
