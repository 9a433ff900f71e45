import { use, useState, type JSX } from 'react';
import { useActions, useRun, useStepQuery } from '../../app';
import type { CallStackView } from '../../protocol';
import { Button, Callout, DockedPanel, Fold, formatCount, Sentence } from '../common';
import { isAboutStack, isWalking } from './relevance';
import { Rows } from './Rows';
import { Stepper } from './Stepper';
import { Suspended } from './Suspended';
import { ThreadPicker } from './ThreadPicker';
import './call-stack.css';

const TITLE = 'Call stack';

function summaryOf({ frames, words, overflow }: CallStackView): string {
  if (frames === 0) return 'empty';
  const depth = formatCount(frames, 'frame');
  return overflow?.when === 'past'
    ? `${depth} when it overflowed`
    : `${depth}, ${formatCount(words, 'word')}`;
}

function Overflow({ explanation, when }: NonNullable<CallStackView['overflow']>): JSX.Element {
  const { goToOverflow } = useActions();
  return (
    <Callout tone="warning" className="stack-note">
      {when !== 'now' && <b>Earlier: </b>}
      <Sentence parts={explanation} />{' '}
      {when !== 'now' && (
        <Button variant="link" onClick={goToOverflow}>
          Go to the overflow
        </Button>
      )}
    </Callout>
  );
}

function Contents({ stack, onOpen }: { stack: CallStackView; onOpen(key: number): void }) {
  const { overflow, notes, rows, suspended, waypoint, fiberChange } = stack;
  const isDocked = use(DockedPanel) !== null;
  // Nearly every call has some variable that is past its use, and the dock has little room.
  const shown = notes.filter(({ hasFinaliser }) => hasFinaliser || !isDocked);
  const remarks = shown.map((note, index) => (
    <Callout key={index} className="stack-note">
      <Sentence parts={note.explanation} />
    </Callout>
  ));
  // Beside the stage the pile stands on the panel's floor, and only what is above it may come and go.
  return (
    <>
      {overflow?.when === 'earlier' && <Overflow {...overflow} />}
      {isDocked && remarks}
      {suspended && <Suspended stacks={suspended} onOpen={onOpen} />}
      {rows.length === 0 ? (
        <p className="muted">No call is under way.</p>
      ) : (
        <Rows
          rows={rows}
          waypoint={waypoint}
          fiberChange={fiberChange}
          isPast={overflow?.when === 'past'}
          onOpen={onOpen}
        />
      )}
      {!isDocked && remarks}
      {overflow && overflow.when !== 'earlier' && <Overflow {...overflow} />}
    </>
  );
}

/** The calls that are under way, innermost on top. */
export default function CallStack(): JSX.Element | null {
  const runId = useRun((state) => state.runId);
  const isReady = useRun(({ snapshot }) => snapshot !== null);
  const matters = useRun(({ snapshot }) => snapshot !== null && isAboutStack(snapshot));
  const walks = useRun(isWalking);
  const docked = use(DockedPanel);
  const [unfolded, setUnfolded] = useState({ runId, keys: [] as number[] });
  const opened = unfolded.runId === runId ? unfolded.keys : [];
  const [picked, setPicked] = useState({ runId, thread: null as number | null });
  const thread = (picked.runId === runId ? picked.thread : null) ?? undefined;
  const { data, error, pending } = useStepQuery(
    (docked ?? TITLE) === TITLE ? (api, at) => api.callStack(at, opened, thread) : null,
    [opened, thread],
  );
  if (!isReady) return null;
  return (
    <Fold title={TITLE} summary={data && summaryOf(data)} open={matters || walks}>
      <div className="call-stack" aria-busy={pending} data-walking={walks || undefined}>
        {docked === null && <Stepper />}
        {data?.threads && (
          <ThreadPicker
            threads={data.threads}
            shown={data.thread}
            onPick={(thread) => setPicked({ runId, thread })}
          />
        )}
        {error && <Callout tone="error">The stack could not be read: {error}</Callout>}
        {data && (
          <Contents stack={data} onOpen={(key) => setUnfolded({ runId, keys: [...opened, key] })} />
        )}
        {docked !== null && <Stepper />}
      </div>
    </Fold>
  );
}
