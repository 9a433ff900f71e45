import { lazy, type JSX } from 'react';
import { isAtEnd, lastStepOf, useActions, useRun } from '../../app';
import type { RunOutcome } from '../../protocol';
import { Button, Callout, formatCount, ViewBoundary } from '../common';
import { LineLink } from '../editor';

const Deadlock = lazy(() => import('../lanes/Deadlock'));

const TITLES: Record<RunOutcome['kind'], string> = {
  exit: 'Limit reached',
  exception: 'Uncaught exception',
  crash: 'Crash',
  deadlock: 'Deadlock',
};

/** An uncaught exception, a crash or a deadlock. It is shown at every step, since it is what the user needs. */
export function Failure({ outcome }: { outcome: RunOutcome }): JSX.Element | null {
  const { kind, message, span, limit } = outcome;
  if (kind === 'exit' && !limit) return null;
  return (
    <Callout tone="error" className="diagnostic">
      <b>{TITLES[kind]}</b>
      {span && (
        <>
          {' at '}
          <LineLink span={span} />
        </>
      )}
      {message &&
        (kind === 'deadlock' ? (
          <ViewBoundary name="The deadlock">
            <Deadlock message={message} />
          </ViewBoundary>
        ) : (
          <pre>{message}</pre>
        ))}
      {limit && <p>{limit}</p>}
      {kind === 'crash' && <p>The steps before the crash can still be inspected.</p>}
    </Callout>
  );
}

/** One line on how far the program has run, and what can be done about it. */
export function RunStatus(): JSX.Element | null {
  const progress = useRun((state) => state.progress);
  const atLastStep = useRun(isAtEnd);
  const lastStep = useRun(lastStepOf);
  const { seek, resume } = useActions();
  if (!progress) return null;
  const { state, outcome, pauseReason } = progress;
  const steps = formatCount(lastStep, 'step');
  const exit = outcome?.kind === 'exit' ? ` with exit code ${outcome.exitCode}` : '';
  const text = {
    running: `Still running: ${steps} so far.`,
    paused: pauseReason ?? `Stopped after ${steps}.`,
    ended: atLastStep ? `Ended${exit}.` : `Ends after ${steps}.`,
  }[state];
  return (
    <p className="run-status muted numeric">
      {text}{' '}
      {state === 'paused' && (
        <Button variant="link" onClick={resume}>
          Continue
        </Button>
      )}{' '}
      {!atLastStep && state !== 'running' && (
        <Button variant="link" onClick={() => seek(Infinity)}>
          Skip to the end
        </Button>
      )}
    </p>
  );
}
