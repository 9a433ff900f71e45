import { lazy, type JSX } from 'react';
import { usePage } from '../app';
import { useCompare } from '../app/compare';
import { Notices } from './Notices';
import { MODES, OVERLAYS, type Mounted } from './registry';
import { useShortcuts } from './shortcuts';
import { Slot } from './Slot';
import { Workspace } from './Workspace';

const WORKSPACE: Mounted = { title: 'The page', View: Workspace };

const DIALOGS: Record<string, Mounted | undefined> = {
  settings: { title: 'Settings', View: lazy(() => import('../views/settings/SettingsDialog')) },
  share: { title: 'Sharing', View: lazy(() => import('../views/share/ShareDialog')) },
  help: { title: 'The shortcut sheet', View: lazy(() => import('./HelpDialog')) },
};

export function App(): JSX.Element {
  const isComparing = useCompare(({ isOpen }) => isOpen);
  const layout = usePage(
    ({ embedded }) => (isComparing ? MODES.compare : embedded && MODES.embed) || WORKSPACE,
  );
  const dialog = usePage((page) => DIALOGS[page.dialog ?? '']);
  useShortcuts();
  return (
    <>
      <Slot views={[layout]} />
      <div className="overlays">
        <Slot views={dialog ? [...OVERLAYS, dialog] : OVERLAYS} />
      </div>
      <Notices />
    </>
  );
}
