import type { JSX } from 'react';
import { useRun } from '../../app';
import { usePalette, useSize } from '../common';
import { EventLog } from './EventLog';
import { MARGIN_REM } from './Figure';
import { FreeSizes, Sites } from './StepCharts';
import { TimeCharts, type Comparison } from './TimeCharts';
import './charts.css';

const NARROWEST_REM = 14;

/** Given another run to compare with, it overlays that on the charts over time and shows no others. */
export default function Charts({ names, other }: Partial<Comparison>): JSX.Element {
  const [ref, size] = useSize();
  const { remPx } = usePalette();
  const hasRun = useRun(({ snapshot }) => snapshot !== null);
  const widthPx = Math.max(size.widthPx - 2 * MARGIN_REM * remPx, NARROWEST_REM * remPx);
  return (
    <div ref={ref} className="charts">
      {!hasRun && <p className="charts-log muted">The charts appear once a program has started.</p>}
      {hasRun && size.widthPx > 0 && (
        <>
          <TimeCharts widthPx={widthPx} names={names} other={other} />
          {other === undefined && (
            <>
              <Sites widthPx={widthPx} />
              <FreeSizes widthPx={widthPx} />
              <EventLog />
            </>
          )}
        </>
      )}
    </div>
  );
}
