import { lazy, type JSX } from 'react';
import { useActions, useRun, type RunState } from '../../app';
import type { InterventionAction } from '../../protocol';
import { Button, formatNumber, Popover, ViewBoundary } from '../common';

const ChangeParameter = lazy(() => import('./ChangeParameter'));

const CALLS = [
  { kind: 'minor', name: 'minor', effect: 'Empty the minor heap' },
  { kind: 'majorSlice', name: 'major_slice', effect: 'Do one slice of the major cycle' },
  { kind: 'major', name: 'major', effect: 'Finish the major cycle' },
  { kind: 'fullMajor', name: 'full_major', effect: 'Finish the major cycle, then do a whole one' },
  { kind: 'compact', name: 'compact', effect: 'Collect everything, then compact the heap' },
] as const;

const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (c) => `_${c.toLowerCase()}`);

function describe(action: InterventionAction): string {
  if (action.kind !== 'set') return `Gc.${snakeCase(action.kind)}`;
  const fields = Object.entries(action.control);
  return fields.map(([field, value]) => `${snakeCase(field)} = ${value}`).join('; ');
}

/** Why the collector cannot be called, or null if it can. */
function obstacle({ loaded, status, progress, step }: RunState): string | null {
  if (status !== 'idle') return 'The program is still starting.';
  if (!loaded) return 'No program is running. Press Run first.';
  if (progress?.state !== 'ended' || step < progress.lastStep) return null;
  if (progress.outcome?.kind === 'crash') {
    return 'The program has crashed, so nothing is left to take the call. Go to an earlier step.';
  }
  const advice = progress.programEnd === null ? 'Go to an earlier step' : 'Fold the exit away';
  return `The process has exited, so nothing is left to take the call. ${advice} first.`;
}

function Calls({ onDone }: { onDone?(): void }): JSX.Element {
  const { intervene } = useActions();
  const reason = useRun(obstacle);
  return (
    <div className="button-group calls">
      {CALLS.map(({ kind, name, effect }) => (
        <Button
          key={kind}
          title={effect}
          disabledBecause={reason}
          onClick={() => {
            onDone?.();
            void intervene({ kind });
          }}
        >
          Gc.{name}
        </Button>
      ))}
      <Popover text="Gc.set…" title="Change a parameter" disabledBecause={reason}>
        {(close) => (
          <ViewBoundary name="The form">
            <ChangeParameter onDone={onDone ?? close} />
          </ViewBoundary>
        )}
      </Popover>
    </div>
  );
}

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
              <code>{describe(action)}</code>
              <Button variant="link" onClick={() => seek(step)}>
                step {formatNumber(step)}
              </Button>
              <Button
                small
                variant="quiet"
                icon="close"
                label={`Remove ${describe(action)} at step ${step}`}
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
          {(close) => <Calls onDone={close} />}
        </Popover>
      ) : (
        <>
          <span className="muted">Do it now</span>
          <Calls />
        </>
      )}
      <Interventions />
    </div>
  );
}
