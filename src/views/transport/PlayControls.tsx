import type { JSX } from 'react';
import { runIsCurrent, useActions, useRun } from '../../app';
import type { Grain } from '../../worker/protocol';
import { Button, formatCompact } from '../common';
import { GRAINS, SPEEDS } from './choices';
import './transport.css';

export function PlayControls(): JSX.Element {
  const actions = useActions();
  const ready = useRun((state) => state.loaded !== null && state.status === 'idle');
  const current = useRun(runIsCurrent);
  const playing = useRun((state) => state.playing);
  const grain = useRun((state) => state.grain);
  const speed = useRun((state) => state.speed);
  const speeds = [...new Set([...SPEEDS, speed])].sort((a, b) => a - b);
  return (
    <div className="play-controls">
      <div className="button-group">
        <Button
          icon="back"
          label="Step back"
          disabled={!ready}
          onClick={() => actions.stepBy('backward')}
        />
        <Button
          icon="play"
          className="play"
          variant={current && !playing ? 'primary' : 'plain'}
          aria-pressed={playing}
          disabled={!ready}
          onClick={playing ? actions.pause : actions.play}
        >
          Play
        </Button>
        <Button icon="pause" label="Pause" disabled={!ready} onClick={actions.pause} />
        <Button
          icon="forward"
          label="Step forward"
          disabled={!ready}
          onClick={() => actions.stepBy('forward')}
        />
      </div>
      <select
        aria-label="Grain"
        value={grain}
        onChange={(event) => actions.setGrain(event.target.value as Grain)}
      >
        {GRAINS.map(({ grain, title }) => (
          <option key={grain} value={grain}>
            {title}
          </option>
        ))}
      </select>
      <select
        aria-label="Speed"
        value={speed}
        onChange={(event) => actions.setSpeed(Number(event.target.value))}
      >
        {speeds.map((each) => (
          <option key={each} value={each}>
            {formatCompact(each)} a second
          </option>
        ))}
      </select>
    </div>
  );
}
