import { lazy, type JSX } from 'react';
import { collectorOf, controlsOf, useActions, useRun, type RunState } from '../../app';
import { useDetails } from '../../app/details';
import type { GcAction } from '../../protocol';
import { Button, Popover, ViewBoundary } from '../common';
import { describeAction } from './choices';

const ChangeParameter = lazy(() => import('./ChangeParameter'));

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

/** The functions of `Gc` that mean something under the run's collector. */
export default function Calls({ onDone }: { onDone?(): void }): JSX.Element {
  const { intervene } = useActions();
  const reason = useRun(obstacle);
  const canSet = controlsOf(useRun(collectorOf)).length > 0;
  const actions = Object.entries(useDetails().actions) as [GcAction, string][];
  return (
    <div className="button-group calls">
      {actions.map(([kind, effect]) => (
        <Button
          key={kind}
          title={effect}
          disabledBecause={reason}
          onClick={() => {
            onDone?.();
            void intervene({ kind });
          }}
        >
          {describeAction({ kind })}
        </Button>
      ))}
      {canSet && (
        <Popover text="Gc.set…" title="Change a parameter" disabledBecause={reason}>
          {(close) => (
            <ViewBoundary name="The form">
              <ChangeParameter onDone={onDone ?? close} />
            </ViewBoundary>
          )}
        </Popover>
      )}
    </div>
  );
}
