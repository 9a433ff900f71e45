import { useState, type JSX } from 'react';
import { lastStepOf, notify, useRun, useRunQuery, useRunStore, type RunStore } from '../../app';
import { useDetails } from '../../app/details';
import type { BlockId, Life, Step } from '../../protocol';
import { Button, formatCount, formatNumber, ViewBoundary } from '../common';
import { everyMilestone, mainMilestones } from './life';
import { Failure, Part } from './parts';

/** Tracing a life replays the run, so in a longer one it waits to be asked for. */
const LONGEST_RUN_TRACED_UNASKED = 2_000_000;

export interface LifeQuery {
  life: Life | undefined;
  error: string | undefined;
  /** Null once it has been asked for. */
  trace: (() => void) | null;
}

export function useLife(id: BlockId): LifeQuery {
  const isShort = useRun((state) => lastStepOf(state) <= LONGEST_RUN_TRACED_UNASKED);
  const [isAskedFor, setAskedFor] = useState(false);
  const isWanted = isShort || isAskedFor;
  const { data, error } = useRunQuery(isWanted ? (api) => api.life(id) : null, [id]);
  return { life: data, error, trace: isWanted ? null : () => setAskedFor(true) };
}

async function goToNext({ actions, getState }: RunStore, id: BlockId): Promise<void> {
  const from = getState().step;
  if ((await actions.goTo([{ block: id }])) !== null) return;
  const { step, searching, progress } = getState();
  if (step !== from || searching) return;
  const limit = progress?.state === 'ended' ? 'before the program ends' : 'in what has run so far';
  notify(`Nothing more happens to this block ${limit}.`);
}

function Milestones({ life, now }: { life: Life; now: Step }): JSX.Element {
  const store = useRunStore();
  const { events } = useDetails();
  const [showsAll, setShowsAll] = useState(false);
  const main = mainMilestones(life, now, events);
  const milestones = showsAll ? everyMilestone(life, now, events) : main;
  return (
    <>
      <ol className="inspector-life">
        {milestones.map(({ name, step, times, time }) => (
          <li key={step} data-time={time}>
            <button
              type="button"
              title={`Go to step ${formatNumber(step)}${times > 1 ? ', the first time' : ''}`}
              aria-current={time === 'now' ? 'step' : undefined}
              onClick={() => void store.actions.seek(step)}
            >
              {name}
              {times > 1 && ` ×${times}${life.omitted > 0 ? '+' : ''}`}{' '}
              <span className="numeric">{formatNumber(step)}</span>
            </button>
          </li>
        ))}
        {life.events.length > main.length && (
          <li>
            <Button small variant="link" onClick={() => setShowsAll(!showsAll)}>
              {showsAll ? 'fewer' : `all ${life.events.length}`}
            </Button>
          </li>
        )}
      </ol>

      {life.omitted > 0 && showsAll && (
        <p className="muted">Left out, from the middle: {formatCount(life.omitted, 'step')}.</p>
      )}
    </>
  );
}

export function LifeLine({ id, life, error, trace }: LifeQuery & { id: BlockId }): JSX.Element {
  const store = useRunStore();
  const now = useRun((state) => state.snapshot?.step ?? 0);
  const isOver = life?.diedAt != null && life.diedAt <= now;
  return (
    <Part
      title="Life"
      aside={
        !isOver && (
          <Button small icon="forward" onClick={() => void goToNext(store, id)}>
            What happens to it next?
          </Button>
        )
      }
    >
      <Failure error={error} />
      {trace && (
        <Button small variant="link" onClick={trace}>
          Trace its whole life, which may take a while
        </Button>
      )}
      {!trace && !life && !error && <p className="muted">Tracing…</p>}
      {life && (
        <ViewBoundary name="The life line">
          <Milestones life={life} now={now} />
        </ViewBoundary>
      )}
    </Part>
  );
}
