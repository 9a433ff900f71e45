import type { JSX } from 'react';
import { useActions, useLayout, useRun, type RunState } from '../../app';
import { Button } from '../common';
import './transport.css';

function whyNotReady({ loaded, status }: RunState): string | null {
  if (status !== 'idle') return 'The program is starting.';
  return loaded ? null : 'No program is running: press Run.';
}

/** Where room is short, Play is an icon, and pausing is pressing it again. */
export function PlayControls({ isBrief }: { isBrief: boolean }): JSX.Element {
  const actions = useActions();
  const disabledBecause = useRun(whyNotReady);
  const playing = useRun((state) => state.playing);
  const showsDetails = useLayout((layout) => layout.showsDetails);
  return (
    <div className="play-controls button-group" data-brief={isBrief || undefined}>
      <Button
        icon="back"
        label="Step back"
        disabledBecause={disabledBecause}
        onClick={() => actions.stepBy('backward')}
      />
      <Button
        icon={isBrief && playing ? 'pause' : 'play'}
        label={isBrief ? 'Play' : undefined}
        className="play"
        aria-pressed={playing}
        disabledBecause={disabledBecause}
        onClick={playing ? actions.pause : actions.play}
      >
        {isBrief ? null : 'Play'}
      </Button>
      {!isBrief && (playing || showsDetails) && (
        <Button
          icon="pause"
          label="Pause"
          disabledBecause={disabledBecause}
          onClick={actions.pause}
        />
      )}
      <Button
        icon="forward"
        label="Step forward"
        disabledBecause={disabledBecause}
        onClick={() => actions.stepBy('forward')}
      />
    </div>
  );
}
