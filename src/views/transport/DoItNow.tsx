import { lazy, type JSX } from 'react';
import { useActions, useRun } from '../../app';
import { Button, formatNumber, Popover, ViewBoundary } from '../common';
import { describeAction } from './choices';

const Calls = lazy(() => import('./Calls'));

function Interventions(): JSX.Element | null {
  const interventions = useRun((state) => state.interventions);
  const { seek, removeIntervention } = useActions();
  if (interventions.length === 0) return null;
  const count = <span className="count">{interventions.length}</span>;
  return (
    <Popover icon="bolt" label={`Interventions: ${interventions.length}`} text={count}>
      <ul className="interventions">
        {interventions.map((intervention, index) => {
          const { step, action } = intervention;
          return (
            <li key={index}>
              <code>{describeAction(action)}</code>
              <Button variant="link" onClick={() => seek(step)}>
                step {formatNumber(step)}
              </Button>
              <Button
                small
                variant="quiet"
                icon="close"
                label={`Remove ${describeAction(action)} at step ${step}`}
                onClick={() => removeIntervention(intervention)}
              />
            </li>
          );
        })}
      </ul>
    </Popover>
  );
}

/** Calls the collector at the playhead. Where there is no room, the calls fold into a menu. */
export function DoItNow({ folded }: { folded: boolean }): JSX.Element {
  return (
    <div className="do-it-now" role="group" aria-label="Do it now">
      {folded ? (
        <Popover icon="bolt" text="Do it now">
          {(close) => (
            <ViewBoundary name="The calls">
              <Calls onDone={close} />
            </ViewBoundary>
          )}
        </Popover>
      ) : (
        <>
          <span className="muted">Do it now</span>
          <ViewBoundary name="The calls">
            <Calls />
          </ViewBoundary>
        </>
      )}
      <Interventions />
    </div>
  );
}
