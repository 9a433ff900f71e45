import { lazy, Suspense, type JSX } from 'react';
import { runIsCurrent, useActions, usePage, useRun, type RunState } from '../../app';
import { Button, Callout, formatCount, Panel, ViewBoundary } from '../common';
import { ReleaseSwitch } from '../settings/ReleaseSwitch';
import { Drafts } from './Drafts';
import { ToplevelSwitch } from './ToplevelSwitch';
import './editor.css';

const CodeEditor = lazy(() => import('./CodeEditor'));

function noteOf(state: RunState): string | null {
  if (state.executable) return null;
  return state.loaded && state.status === 'idle' && !runIsCurrent(state)
    ? 'edited'
    : state.fileName;
}

function Executable({ bytes }: { bytes: Uint8Array }): JSX.Element {
  const fileName = useRun((state) => state.fileName);
  const { closeExecutable } = useActions();
  return (
    <Callout className="executable stack">
      <p>
        <code>{fileName}</code> is a bytecode executable of {formatCount(bytes.length, 'byte')}, so
        there is no source to show.
      </p>
      <Button onClick={closeExecutable}>Back to the editor</Button>
    </Callout>
  );
}

/** The program's text, with the buttons that start and stop it. */
export function Editor(): JSX.Element {
  const { run, stop } = useActions();
  const launched = usePage((page) => page.launched);
  const note = useRun(noteOf);
  const executable = useRun((state) => state.executable);
  const needsRun = useRun((state) => state.status === 'idle' && !runIsCurrent(state));
  const busy = useRun((state) => state.status !== 'idle' || state.progress?.state === 'running');
  const actions = (
    <>
      <ToplevelSwitch />
      <Drafts />
      <Button
        small
        variant={busy ? 'plain' : 'quiet'}
        icon="stop"
        label="Stop"
        className={busy ? 'stop busy' : 'stop'}
        onClick={stop}
      />
      <Button
        small
        className="run"
        variant={needsRun ? 'primary' : 'plain'}
        title="Compile and start (Ctrl+Enter)"
        onClick={run}
      >
        Run
      </Button>
    </>
  );
  return (
    <Panel
      title="Program"
      lead={<ReleaseSwitch />}
      note={note}
      actions={actions}
      className="editor"
      flush
    >
      {executable ? (
        <Executable bytes={executable} />
      ) : (
        <ViewBoundary name="The editor">
          <Suspense fallback={<PlainSource />}>
            {launched ? <CodeEditor /> : <PlainSource />}
          </Suspense>
        </ViewBoundary>
      )}
    </Panel>
  );
}

function PlainSource(): JSX.Element {
  return <pre className="plain-source">{useRun((state) => state.source)}</pre>;
}
