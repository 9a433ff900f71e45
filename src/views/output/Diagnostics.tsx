import type { JSX } from 'react';
import { useActions, useRun } from '../../app';
import type { Diagnostic } from '../../protocol';
import { Button, Callout, formatCount } from '../common';
import { LineLink } from '../editor';

function Entry({ diagnostic }: { diagnostic: Diagnostic }): JSX.Element {
  const { severity, message, span, hint, fix, switchTo } = diagnostic;
  const { setSource, run, runOn } = useActions();
  // A fix replaces the whole text, so it would undo whatever has been typed since.
  const fixable = useRun((state) => state.source === state.diagnosedSource);
  return (
    <Callout tone={severity} className="diagnostic">
      {span && <LineLink span={span} />}
      {/* The compiler's words can run to pages, and the way out must be in sight. */}
      {switchTo && (
        <div className="release-offer">
          <p>{hint}</p>
          <Button small variant="primary" onClick={() => void runOn(switchTo)}>
            Switch to OCaml {switchTo}
          </Button>
        </div>
      )}
      <pre>{message}</pre>
      {hint && !switchTo && <p>{hint}</p>}
      {fix && fixable && (
        <Button
          small
          icon="check"
          onClick={() => {
            setSource(fix.source);
            void run();
          }}
        >
          {fix.title}
        </Button>
      )}
    </Callout>
  );
}

/** The compiler's errors in full; its warnings folded, so that they leave room for the output. */
export function Diagnostics(): JSX.Element {
  const diagnostics = useRun((state) => state.diagnostics);
  const [errors, warnings] = ['error', 'warning'].map((severity) =>
    diagnostics
      .filter((diagnostic) => diagnostic.severity === severity)
      .map((diagnostic, index) => <Entry key={index} diagnostic={diagnostic} />),
  );
  return (
    <>
      {errors}
      {warnings.length > 0 && (
        <details className="warnings" open={warnings.length === 1}>
          <summary>{formatCount(warnings.length, 'warning')}</summary>
          {warnings}
        </details>
      )}
    </>
  );
}
