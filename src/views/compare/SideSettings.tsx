import { useState, type JSX } from 'react';
import type { RunSettings } from '../../protocol';
import { Button, Dialog } from '../common';
import { SettingsForm } from '../settings/SettingsForm';
import '../settings/settings.css';
import type { NamedSide } from './sides';

interface Props {
  side: NamedSide;
  onClose(settings: RunSettings): void;
}

export default function SideSettings({ side, onClose }: Props): JSX.Element {
  const [edited, setEdited] = useState(side.settings);
  const close = (): void => onClose(edited);
  return (
    <Dialog
      title={`Settings of ${side.letter}`}
      wide
      onClose={close}
      footer={
        <Button variant="primary" onClick={close}>
          Done
        </Button>
      }
    >
      <SettingsForm settings={edited} onChange={setEdited} />
    </Dialog>
  );
}
