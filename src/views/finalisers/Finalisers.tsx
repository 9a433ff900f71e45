import type { JSX } from 'react';
import { useRun } from '../../app';
import type { AlarmCard } from '../../protocol';
import { Fold, InSight } from '../common';
import { Alarms } from './Alarms';
import { Board } from './Board';
import { STAGES, summarise } from './lanes';
import { ringsOf } from './status';
import './finalisers.css';

function summariseAlarms(alarms: AlarmCard[]): string {
  const rings = alarms.reduce((sum, alarm) => sum + alarm.rings, 0);
  if (alarms.some(({ state }) => state === 'ringing')) return 'ringing';
  return ringsOf(rings);
}

/** The finalisers' board and, for a program that has any, its alarms. */
export default function Finalisers(): JSX.Element | null {
  const snapshot = useRun((state) => state.snapshot);
  const runId = useRun((state) => state.runId);
  if (!snapshot) return null;
  const { finalisers: board, activity, event, outcome, step, selection } = snapshot;
  const around = { board, activity, ended: outcome !== null };
  const cards = STAGES.flatMap((stage) => board[stage].items);

  const isAboutCard = cards.some(({ id }) => id === event.finaliser);
  const isAlarmDue = board.alarms.some(({ state }) => state === 'queued' || state === 'ringing');
  const isAboutAlarm =
    board.alarms.some(({ state }) => state === 'ringing') ||
    (isAlarmDue && event.finaliser !== null && !isAboutCard);
  const isSelected = cards.some(({ valueId }) => valueId === selection?.id);
  const isDeciding =
    activity === board.wording.decidingActivity && board.watching.total + board.queued.total > 0;
  const isProgram = activity === 'program' || activity === 'finaliser';
  const matters = isAboutCard || isSelected || isDeciding || (isProgram && cards.length > 0);
  return (
    <>
      <Fold title="Finalisers" summary={summarise(board)} open={matters && !isAboutAlarm}>
        <Board key={runId} around={around} />
        <InSight cue={isAboutCard || around.ended ? step : null} />
      </Fold>
      {board.alarms.length > 0 && (
        <Fold title="Alarms" summary={summariseAlarms(board.alarms)} open={isAboutAlarm}>
          <Alarms around={around} />
          <InSight cue={isAboutAlarm ? 'alarm' : null} />
        </Fold>
      )}
    </>
  );
}
