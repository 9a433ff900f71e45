import { lazy, useEffect, useLayoutEffect, useRef, useState, type JSX } from 'react';
import { isAtEnd, useRun } from '../../app';
import { useCompare } from '../../app/compare';
import type { Output as Printed } from '../../protocol';
import { Button, formatCount, Panel, ViewBoundary } from '../common';
import { Diagnostics } from './Diagnostics';
import { Failure, RunStatus } from './Ending';
import { OtherScale, useScaleDifference } from './OtherScale';
import './output.css';
import { lastPieces } from './tail';

const OtherOutputs = lazy(() => import('../compare/OtherOutputs'));

/** Laying out a megabyte of text at every step would stall the page. */
const SHOWN_CHARACTERS = 20_000;

function Text({ output }: { output: Printed }): JSX.Element {
  const [whole, setWhole] = useState(false);
  const { pieces, cut } = lastPieces(output.pieces, whole ? Infinity : SHOWN_CHARACTERS);
  return (
    <>
      {cut && (
        <Button small variant="link" onClick={() => setWhole(true)}>
          Show earlier output
        </Button>
      )}
      {!cut && output.droppedBytes > 0 && (
        <p className="muted">
          Only the last 1 MB of output is kept: {formatCount(output.droppedBytes, 'byte')} came
          before this.
        </p>
      )}
      <pre>
        {pieces.map(({ stream, text }, index) => (
          <span key={index} className={stream}>
            {text}
          </span>
        ))}
      </pre>
    </>
  );
}

/** Most programs end sooner than this, and should not make the panel flicker. */
const LONG_RUN_MS = 700;

function useHasLasted(condition: boolean): boolean {
  const [hasLasted, setLasted] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setLasted(condition), condition ? LONG_RUN_MS : 0);
    return () => clearTimeout(timer);
  }, [condition]);
  return condition && hasLasted;
}

interface OutputProps {
  /** Always there; there when it has something to say; or there only for a fault. */
  room: 'whole' | 'needed' | 'none';
}

/** What the compiler said, what the program has printed up to this step, and how it ends. */
export function Output({ room }: OutputProps): JSX.Element {
  const runId = useRun((state) => state.runId);
  const diagnostics = useRun((state) => state.diagnostics);
  const output = useRun((state) => state.snapshot?.output);
  const outcome = useRun((state) => state.progress?.outcome);
  const playing = useRun((state) => state.playing);
  const starting = useRun((state) => state.status !== 'idle');
  // After an error, the run on show is an older one, and its output would mislead.
  const current = !starting && !diagnostics.some(({ severity }) => severity === 'error');

  const log = useRef<HTMLDivElement>(null);
  const length = output?.pieces.reduce((sum, { text }) => sum + text.length, output.droppedBytes);
  useLayoutEffect(() => {
    log.current!.scrollTop = current ? log.current!.scrollHeight : 0;
  }, [length, outcome?.kind, current, diagnostics, room]);

  const progress = useRun((state) => state.progress?.state);
  const atEnd = useRun(isAtEnd);
  const isUnfinished = useHasLasted(progress === 'running' || progress === 'paused');
  const hasFault = diagnostics.some(({ severity }) => severity === 'error');
  const endsBadly = !!outcome && (outcome.kind !== 'exit' || !!outcome.limit);
  const isComparing = useCompare(({ isOpen }) => isOpen);
  const difference = useScaleDifference();
  const hasNews =
    !!length ||
    (atEnd && difference !== null) ||
    diagnostics.length > 0 ||
    isUnfinished ||
    endsBadly;
  const isShown = room === 'whole' || (!starting && (hasFault || (room === 'needed' && hasNews)));
  const hasStatus = room === 'whole' || isUnfinished || (atEnd && !!outcome?.exitCode);

  return (
    <Panel
      title="Output"
      note={current && output ? 'up to this step' : null}
      className={isShown ? 'output-panel' : 'output-panel put-away'}
      flush
    >
      <div
        ref={log}
        className="output"
        role="log"
        aria-label="Output"
        aria-live={playing ? 'off' : 'polite'}
        data-progress={current ? progress : undefined}
        tabIndex={isShown ? 0 : -1}
      >
        {!starting && <Diagnostics />}
        {current && output && <Text key={runId} output={output} />}
        {current && outcome && <Failure outcome={outcome} />}
      </div>
      {current && isShown && isComparing && (
        <ViewBoundary name="The other runs’ output">
          <OtherOutputs />
        </ViewBoundary>
      )}
      {current && isShown && hasStatus && <RunStatus />}
      {current && isShown && difference && <OtherScale difference={difference} />}
    </Panel>
  );
}
