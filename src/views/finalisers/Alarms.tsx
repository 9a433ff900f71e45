import type { JSX } from 'react';
import type { AlarmCard } from '../../protocol';
import { Icon, Sentence, StepLink, Term, useDocked } from '../common';
import { LineLink } from '../editor';
import { alarmStatus, ringsOf, type Surroundings } from './status';

const URGENCY: readonly AlarmCard['state'][] = ['ringing', 'queued', 'waiting', 'deleted'];

export function Alarms({ around }: { around: Surroundings }): JSX.Element {
  const isDocked = useDocked();
  const alarms = [...around.board.alarms];
  if (isDocked) alarms.sort((a, b) => URGENCY.indexOf(a.state) - URGENCY.indexOf(b.state));
  return (
    <div className="stack">
      {!isDocked && (
        <p className="muted">
          An <Term term="alarm">alarm</Term> is a finaliser on a block that nothing keeps, and
          registers itself again each time. {around.board.wording.alarmMisses}
        </p>
      )}
      <ul className="alarms">
        {alarms.map((alarm) => (
          <li
            key={alarm.id}
            className="finaliser-card alarm"
            data-alarm={alarm.state}
            data-now={alarm.state === 'ringing' || undefined}
          >
            <Icon key={alarm.rings} name="bell" />
            <div>
              <p>
                <b>{ringsOf(alarm.rings)}</b>
                {alarm.lastRangAt !== null && (
                  <>
                    , last at <StepLink step={alarm.lastRangAt} />
                    {alarm.runner && `, in ${alarm.runner}`}
                  </>
                )}
              </p>
              <p>{alarmStatus(alarm, around)}</p>
              {alarm.ownRings && (
                <p>
                  <Sentence parts={alarm.ownRings} />
                </p>
              )}
              {alarm.span && (
                <p className="muted">
                  <code>create_alarm</code> on <LineLink span={alarm.span} />
                </p>
              )}
            </div>
          </li>
        ))}
      </ul>
    </div>
  );
}
