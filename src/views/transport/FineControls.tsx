import type { JSX } from 'react';
import { collectorOf, grainOf, grainsOf, useActions, useRun } from '../../app';
import { formatCompact } from '../common';
import { Breakpoints } from './Breakpoints';
import { SPEEDS } from './choices';
import { DoItNow } from './DoItNow';

/** The controls of time that are behind Details. */
export default function FineControls(): JSX.Element {
  const { setGrain, setSpeed } = useActions();
  const grain = useRun(grainOf);
  const grains = grainsOf(useRun(collectorOf));
  const speed = useRun((state) => state.speed);
  const speeds = [...new Set([...SPEEDS, speed])].sort((a, b) => a - b);
  return (
    <div className="fine-controls">
      <select aria-label="Grain" value={grain} onChange={(event) => setGrain(event.target.value)}>
        {grains.map(({ key, title }) => (
          <option key={key} value={key}>
            {title}
          </option>
        ))}
      </select>
      <select
        aria-label="Speed"
        value={speed}
        onChange={(event) => setSpeed(Number(event.target.value))}
      >
        {speeds.map((each) => (
          <option key={each} value={each}>
            {formatCompact(each)} a second
          </option>
        ))}
      </select>
      <Breakpoints />
      <DoItNow folded />
    </div>
  );
}
