import type { JSX } from 'react';
import { useRun, useRunStore } from '../../app';
import { Button } from '../common';

/** Says whether the text is read as toplevel phrases, and changes that. */
export function ToplevelSwitch(): JSX.Element | null {
  const store = useRunStore();
  const isOn = useRun((state) => state.settings.toplevel === true);
  const hasSource = useRun((state) => state.executable === null);
  if (!hasSource) return null;
  const toggle = async (): Promise<void> => (await import('../../app/phrases')).readAsPhrases(store, !isOn);
  return (
    <Button
      small
      variant={isOn ? 'plain' : 'quiet'}
      aria-pressed={isOn}
      title={isOn ? 'Each phrase gets a reply. Press to run the text as a file' : 'Run the text as toplevel phrases, each with its reply'}
      onClick={toggle}
    >
      Toplevel
    </Button>
  );
}
