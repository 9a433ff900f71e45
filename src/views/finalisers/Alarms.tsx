import type { JSX } from 'react';
import { Icon, StepLink, Term } from '../common';
import { LineLink } from '../editor';
import { alarmStatus, ringsOf, type Surroundings } from './status';

export function Alarms({ around }: { around: Surroundings }): JSX.Element {
  return (
    <div className="stack">
      <p className="muted">
        An <Term term="alarm">alarm</Term> is a finaliser on a block that nothing keeps, and
        registers itself again each time. A cycle that starts while it is due or ringing finds that
        block alive, and passes in silence.
      </p>
      <ul className="alarms">
        {around.board.alarms.map((alarm) => (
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
                  </>
                )}
              </p>
              <p>{alarmStatus(alarm, around)}</p>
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
