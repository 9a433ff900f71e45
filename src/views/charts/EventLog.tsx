import { useState, type JSX } from 'react';
import { messageOf, notify, useRunStore } from '../../app';
import { Button, download } from '../common';
import { limitNotice } from './event-log-limit';

export function EventLog(): JSX.Element {
  const { api } = useRunStore();
  const [isBusy, setBusy] = useState(false);
  async function save(): Promise<void> {
    setBusy(true);
    try {
      const log = await api.traceEvents();
      download('camlscope-trace.json', new Blob([log], { type: 'application/json' }));
      const notice = limitNotice(log);
      if (notice !== null) notify(notice, { tone: 'error' });
    } catch (error) {
      notify(`Could not make the event log: ${messageOf(error)}`, { tone: 'error' });
    }
    setBusy(false);
  }
  return (
    <p className="charts-log row">
      <Button
        small
        icon="download"
        disabledBecause={isBusy && 'The log is being recorded, and is saved when that is done.'}
        onClick={() => void save()}
      >
        {isBusy ? 'Recording the log…' : 'Download the event log'}
      </Button>
      <span className="muted">Trace Event JSON, which Perfetto opens.</span>
    </p>
  );
}
