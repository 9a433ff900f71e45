import type { JSX } from 'react';
import { lastStepOf, useActions, useRun } from '../../app';

export default function Timeline(): JSX.Element {
  const step = useRun((state) => state.step);
  const lastStep = useRun(lastStepOf);
  const { seek } = useActions();
  return (
    <input
      type="range"
      aria-label="Timeline"
      aria-valuenow={step}
      min={0}
      max={lastStep}
      value={step}
      onChange={(event) => seek(event.target.valueAsNumber)}
      onKeyDown={(event) => {
        if (event.key !== 'End') return;
        event.preventDefault();
        void seek(Infinity);
      }}
    />
  );
}
