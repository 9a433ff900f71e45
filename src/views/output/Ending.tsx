import type { JSX } from 'react';
import { isAtEnd, lastStepOf, useActions, useRun } from '../../app';
import type { RunOutcome } from '../../protocol';
import { Button, Callout, formatCount } from '../common';
import { LineLink } from '../editor';

/** The message has a clause for each thread. */
function Waits({ message }: { message: string }): JSX.Element {
  const clauses = message.replace(/^Deadlock: |\.$/g, '').split('; ');
  return (
    <>
      {clauses.map((clause, index) => (
        <p key={index}>{`${clause[0].toUpperCase()}${clause.slice(1)}.`}</p>
      ))}
      <p>The real program would hang here.</p>
    </>
  );
}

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
      {message && (kind === 'deadlock' ? <Waits message={message} /> : <pre>{message}</pre>)}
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
