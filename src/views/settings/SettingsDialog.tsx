import { useState, type JSX } from 'react';
import { closeDialog, useActions, useRun, useRunStore } from '../../app';
import { compareCollectors } from '../../app/compare';
import { DEFAULT_RUN_SETTINGS, type RunSettings } from '../../protocol';
import { Button, Dialog } from '../common';
import { SettingsForm } from './SettingsForm';

/** What the program may not run without is kept. */
const withDefaults = ({ stdin, toplevel, ocaml }: RunSettings): RunSettings => ({
  ...DEFAULT_RUN_SETTINGS,
  stdin,
  ...(toplevel && { toplevel }),
  ...(ocaml && { ocaml }),
});

/** Changes go to the store as they are typed, so no way of closing the dialog loses them. */
export default function SettingsDialog(): JSX.Element {
  const settings = useRun((state) => state.settings);
  const { replaceSettings, run } = useActions();
  const store = useRunStore();
  const [atOpening] = useState(settings);
  const changed = JSON.stringify(settings) !== JSON.stringify(atOpening);

  function close(): void {
    closeDialog();
    if (changed) void run();
  }

  async function compare(): Promise<void> {
    closeDialog();
    if ((changed || store.getState().loaded === null) && !(await run())) return;
    compareCollectors(store.getState().loaded!.settings);
  }

  const footer = (
    <>
      <span className="panel-note muted">
        {changed && 'The program will start again with these settings.'}
      </span>
      <Button onClick={() => replaceSettings(withDefaults(settings))}>Reset to defaults</Button>
      <Button variant="primary" onClick={close}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="Settings" wide onClose={close} footer={footer}>
      <SettingsForm
        settings={settings}
        choosesReading
        onCompare={() => void compare()}
        onChange={replaceSettings}
      />
    </Dialog>
  );
}
