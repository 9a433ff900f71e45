import { useEffect, useRef, type JSX } from 'react';
import { useRun, useRunStore } from '../../app';
import type { Lesson } from '../../lessons/format';
import { showStop } from '../../lessons/session';
import { closeLesson, useLesson } from '../../lessons/state';
import { Button, Callout, Panel } from '../common';
import { Comparisons } from './Comparisons';
import './guide.css';
import { Pager } from './Pager';
import { Printed } from './Printed';
import { Prose, Words } from './Prose';
import { Question } from './Question';

function Faults({ faults }: { faults: string[] }): JSX.Element {
  return (
    <Callout tone="warning">
      The lesson and this run disagree.
      <ul>
        {faults.map((fault) => (
          <li key={fault}>{fault}</li>
        ))}
      </ul>
    </Callout>
  );
}

export default function Guide({ lesson }: { lesson: Lesson }): JSX.Element {
  const store = useRunStore();
  const { index, busy, failure, answers, scene: found } = useLesson();
  const scene = useRun(({ revision }) => (found?.revision === revision ? found : null));
  const hasLeft = useRun(({ step }) => found !== null && (!scene || step !== found.step));
  const stop = lesson.stops[index];
  const isUntried = stop.result !== null && !found;
  const returnHere = (): void => void showStop(store, index, true);

  function close(): void {
    store.actions.setSpotlight(null);
    closeLesson();
  }

  const body = useRef<HTMLDivElement>(null);
  useEffect(() => {
    body.current!.scrollTop = 0;
  }, [stop]);
  useEffect(() => {
    body.current!.querySelector('.guide-result')?.scrollIntoView({ block: 'nearest' });
  }, [found]);

  const actions = (
    <>
      {hasLeft && (
        <Button variant="link" small onClick={returnHere}>
          Return here
        </Button>
      )}
      <Button variant="quiet" small icon="close" label="Close the lesson" onClick={close} />
    </>
  );
  const note = `${index + 1} of ${lesson.stops.length}`;
  return (
    <Panel title={stop.title} note={note} actions={actions} className="guide" flush>
      <div
        ref={body}
        className="guide-body"
        role="region"
        aria-label="Guide"
        aria-live="polite"
        aria-busy={busy}
        data-stop={index + 1}
        tabIndex={0}
      >
        <Prose text={stop.text} blocks={scene?.blocks} />
        {stop.showOutput && scene && <Printed />}
        {stop.prediction && <Question key={index} prediction={stop.prediction} scene={scene} />}
        {scene && <Comparisons stop={stop} />}
        {isUntried && (
          <Button small variant="primary" aria-disabled={busy} onClick={returnHere}>
            Make the change for me
          </Button>
        )}
        {stop.result && found && (
          <Callout tone="success" className="guide-result">
            <Words content={stop.result} blocks={scene?.blocks} />
          </Callout>
        )}
        {failure && <Callout tone="error">{failure}</Callout>}
        {scene && scene.faults.length > 0 && <Faults faults={scene.faults} />}
      </div>
      <Pager lesson={lesson} isWaiting={isUntried || (!!stop.prediction && !answers[index])} />
    </Panel>
  );
}
