import type { JSX } from 'react';
import { useActions, useRun } from '../../app';
import { Button } from '../common';

const STRIDES = ['call', 'line'] as const;

/** Steps by call or by line, whatever grain the controls of time are set to. */
export function Stepper(): JSX.Element {
  const { stepBy } = useActions();
  const isReady = useRun(({ loaded, status }) => loaded !== null && status === 'idle');
  return (
    <div className="stack-stepper">
      {STRIDES.map((stride) => (
        <div key={stride} className="button-group">
          <Button
            small
            icon="left"
            label={`Previous ${stride}`}
            disabled={!isReady}
            onClick={() => stepBy('backward', stride)}
          />
          <Button small disabled={!isReady} onClick={() => stepBy('forward', stride)}>
            Next {stride}
          </Button>
        </div>
      ))}
    </div>
  );
}
