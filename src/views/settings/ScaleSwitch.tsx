import type { JSX } from 'react';
import { useActions, useRun } from '../../app';
import type { ScaleName } from '../../protocol';

/** Says which scale is on, and starts the program again at the other. */
export function ScaleSwitch(): JSX.Element {
  const scale = useRun((state) => state.settings.scale);
  const { setSettings, run } = useActions();
  return (
    <select
      aria-label="Scale"
      value={scale}
      onChange={(event) => {
        setSettings({ scale: event.target.value as ScaleName });
        void run();
      }}
    >
      <option value="classroom">Classroom scale</option>
      <option value="real">Real scale</option>
    </select>
  );
}
