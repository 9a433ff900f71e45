import { useState, type JSX, type ReactNode } from 'react';
import { Button, usePalette, useSize } from '../common';
import { Breakpoints } from './Breakpoints';
import { DoItNow } from './DoItNow';
import { Narration } from './Narration';
import { PlayControls } from './PlayControls';

/** What the controls need, with every call to the collector spelled out, to fit on one line. */
const ROOMY_REM = 85;
/** Below this, only stepping and playing show until the user asks for more. */
const CRAMPED_REM = 45;

/** The narration and the controls of time, above the timeline that is given as a child. */
export function Transport({ children }: { children: ReactNode }): JSX.Element {
  const [ref, { widthPx }] = useSize();
  const { remPx } = usePalette();
  const [more, setMore] = useState(false);
  const cramped = widthPx > 0 && widthPx < CRAMPED_REM * remPx;
  return (
    <section className="panel transport" aria-label="Time">
      <Narration />
      <div ref={ref} className="transport-controls" data-brief={(cramped && !more) || undefined}>
        <PlayControls />
        <Breakpoints />
        <DoItNow folded={widthPx < ROOMY_REM * remPx} />
        {cramped && (
          <Button className="more" aria-expanded={more} onClick={() => setMore(!more)}>
            {more ? 'Less' : 'More'}
          </Button>
        )}
      </div>
      {children}
    </section>
  );
}
