import { useState, type JSX, type ReactNode } from 'react';
import { useRun } from '../../app';
import type { RunSettings } from '../../protocol';
import { Button, Dialog, formatNumber } from '../common';
import { SettingsForm } from '../settings/SettingsForm';
import '../settings/settings.css';
import './compare.css';

interface RunHeadingProps {
  name: string;
  title: string;
  children: ReactNode;
  onChange(settings: RunSettings): void;
}

/** Which side this is, its settings, and where it has got to. */
export function RunHeading({ name, title, onChange, children }: RunHeadingProps): JSX.Element {
  const settings = useRun((state) => state.settings);
  const step = useRun((state) => state.snapshot?.step);
  const position = useRun((state) => state.snapshot?.position);
  const status = useRun((state) => state.status);
  const failure = useRun(
    (state) => state.diagnostics.find((it) => it.severity === 'error')?.message,
  );
  const [edited, setEdited] = useState<RunSettings | null>(null);

  function close(): void {
    if (edited !== settings) onChange(edited!);
    setEdited(null);
  }

  const place =
    status === 'idle' && step !== undefined ? `step ${formatNumber(step)}` : 'starting…';
  return (
    <div className="run-heading" data-position={position}>
      <h2>
        <span className="run-name">{name}</span> {title}
      </h2>
      <span className="muted numeric">{failure ?? place}</span>
      <Button
        small
        variant="quiet"
        icon="settings"
        label={`Change side ${name}`}
        onClick={() => setEdited(settings)}
      />
      {children}
      {edited && (
        <Dialog
          title={`Settings of ${name}`}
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
      )}
    </div>
  );
}
