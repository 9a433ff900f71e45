import type { JSX } from 'react';
import { isAtEnd, notify, runIsCurrent, useActions, useRun, useRunStore } from '../../app';
import { useLesson } from '../../lessons/state';
import {
  plainText,
  type Lanes,
  type LaneStretch,
  type Snapshot,
  type Step,
  type ThreadStatus,
} from '../../protocol';
import { Button, formatNumber, Sentence } from '../common';
import { LineLink } from '../editor';
import type { Row, StepRange } from './layout';
import { Track } from './Track';

interface Around {
  view: StepRange;
  barriers: Lanes['barriers'];
}

const shortTitle = (title: string): string => title.replace(/^the /, '');

function Status({ status, duty }: { status: ThreadStatus; duty: string | null }): JSX.Element {
  const { state, span, note, callback } = status;
  const isCurrent = useRun(runIsCurrent);
  return (
    <>
      {span && (isCurrent ? <LineLink span={span} /> : `line ${span.line}`)}{' '}
      {callback && <span className="lane-callback">{callback}</span>}{' '}
      {duty ?? (note.length > 0 ? <Sentence parts={note} /> : state)}
    </>
  );
}

/** Its part in a collection, if it has one at this step. */
function dutyOf(stretch: LaneStretch | undefined, status: ThreadStatus | null): string | null {
  if (stretch?.state === 'stopped') return 'stopped at the barrier';
  if (stretch?.state !== 'working' || ['program', 'finaliser'].includes(stretch.activity))
    return null;
  if (status?.state === 'waiting') return 'waits, and has its share done for it';
  return status?.state === 'ended'
    ? 'ending: the collector’s last work'
    : 'does the collector’s work';
}

/** What becomes of it when the program ends. In a deadlock, each is still waiting. */
function fateOf({ state }: ThreadStatus, outcome: Snapshot['outcome']): string | null {
  if (!outcome || outcome.kind === 'deadlock' || state === 'ended') return null;
  return state === 'running' ? 'ended' : 'cut short by the program’s end';
}

/** What is said of a lane that the step's board does not list. */
function unlisted({ lane }: Row, stretch: LaneStretch | undefined, step: Step): string {
  if (stretch) return stretch.state === 'working' ? 'running' : stretch.state;
  return lane.startedAt > step ? 'not started' : 'ended';
}

export function LaneRow({ row, view, barriers }: Around & { row: Row }): JSX.Element {
  const { lane, status } = row;
  const { id, title, name } = lane;
  const store = useRunStore();
  const { goTo, intervene } = useActions();
  const step = useRun((state) => state.snapshot?.step ?? 0);
  const isOver = useRun((state) => isAtEnd(state) && state.progress?.state === 'ended');
  const outcome = useRun((state) => state.snapshot?.outcome ?? null);
  const isLesson = useLesson(({ lesson }) => lesson !== null);
  const stretch = lane.stretches.find(({ from, to }) => from <= step && step < to);
  const absence = status ? null : unlisted(row, stretch, step);
  // In a collection, the one at work need not be the one whose turn it is.
  const isAtWork = stretch ? stretch.state === 'working' : status?.state === 'running';
  async function goToNextTurn(): Promise<void> {
    if ((await goTo([{ events: ['threadSwitch'], thread: id }])) !== null) return;
    notify(`After this step, ${title} has no new turn.`, { key: 'lanes' });
  }
  /** A lesson goes on to the end of the turn, where the sentence says what it has changed. */
  async function pick(): Promise<void> {
    await intervene({ kind: 'choose', thread: id });
    const { snapshot } = store.getState();
    const hasTurn =
      snapshot?.event.kind === 'threadSwitch' &&
      snapshot.step > step &&
      snapshot.event.values[0] === id;
    if (isLesson && hasTurn) await goTo([{ events: ['threadSwitch', 'threadEnd'] }]);
  }
  return (
    <li
      className="lane"
      aria-label={title}
      data-state={status?.state ?? absence}
      aria-current={isAtWork || undefined}
    >
      <button
        type="button"
        className="lane-title"
        title="Go to its next turn"
        onClick={goToNextTurn}
      >
        <b>{shortTitle(title)}</b> {name && <code>{name}</code>}
      </button>
      <Track {...lane} view={view} barriers={barriers} />
      <p className="lane-status" title={status ? plainText(status.note) : undefined}>
        {status ? (
          <Status status={status} duty={fateOf(status, outcome) ?? dutyOf(stretch, status)} />
        ) : (
          absence
        )}
      </p>
      {status?.state === 'ready' && !isOver && (
        <Button small className="lane-pick" aria-label={`Run next: ${title}`} onClick={pick}>
          Run next
        </Button>
      )}
    </li>
  );
}

interface FoldedProps extends Around {
  rows: readonly Row[];
  /** Those that are alive, but too many to be listed. */
  moreCount: number;
  onOpen(): void;
}

/** The lanes that have no room, as one. It shows when any of them runs. */
export function FoldedRow({ rows, moreCount, onOpen, view, barriers }: FoldedProps): JSX.Element {
  const worked = rows.flatMap(({ lane }) =>
    lane.stretches.filter(({ state }) => state === 'working'),
  );
  const counts = (['ready', 'waiting', 'ended'] as const).flatMap((state) => {
    const count = rows.filter(({ status }) => status?.state === state).length;
    return count > 0 ? [`${count} ${state}`] : [];
  });
  if (moreCount > 0) counts.push(`${formatNumber(moreCount)} not listed`);
  return (
    <li className="lane" aria-label="The other lanes">
      <button type="button" className="lane-title" aria-expanded={false} onClick={onOpen}>
        <u>{rows.length} more</u>
      </button>
      <Track title="Another" stretches={worked} marks={[]} view={view} barriers={barriers} />
      <p className="lane-status">{counts.join(', ')}</p>
    </li>
  );
}
