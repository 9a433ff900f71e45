import { useRef, type JSX, type ReactNode } from 'react';
import { subjectKey, subjectsOf, usePage, useRun, useRunStore, type Subject } from '../../app';
import type { Lesson } from '../../lessons/format';
import { showStop } from '../../lessons/session';
import { useLesson } from '../../lessons/state';
import { Button, Callout } from '../common';
import { Comparisons } from './Comparisons';
import './guide.css';
import { Printed } from './Printed';
import { Prose, Words } from './Prose';
import { Question } from './Question';
import { useIsAtStop } from './use-at-stop';
import { useFit } from './use-fit';

const keyAndName = (subject: Subject): string[] => [
  subjectKey(subject),
  'name' in subject ? subject.name : '',
];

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

function StopText({ lesson }: { lesson: Lesson }): JSX.Element {
  const store = useRunStore();
  const { index, busy, failure, scene: found } = useLesson();
  const scene = useRun(({ revision }) => (found?.revision === revision ? found : null));
  const stop = lesson.stops[index];
  const title = /[.?!:…]$/.test(stop.title) ? stop.title : `${stop.title}.`;
  return (
    <>
      <div className="guide-text">
        <h2>{title}</h2> <Prose text={stop.text} blocks={scene?.blocks} />
        {failure && <Callout tone="error">{failure}</Callout>}
        {scene && scene.faults.length > 0 && <Faults faults={scene.faults} />}
      </div>
      {stop.result && found && (
        <p className="guide-result">
          <Words content={stop.result} blocks={scene?.blocks} />
        </p>
      )}
      {stop.showOutput && (scene || (stop.result && !found && !busy)) && <Printed />}
      {scene && <Comparisons stop={stop} />}
      {stop.prediction && <Question key={index} prediction={stop.prediction} scene={scene} />}
      {stop.result && !found && (
        <Button
          small
          variant="primary"
          disabledBecause={busy && 'The program is starting.'}
          onClick={() => void showStop(store, index, true)}
        >
          Make the change for me
        </Button>
      )}
    </>
  );
}

/** The caption in a lesson: the stop's words, or the step's `narration` once the user has left it. */
export default function Guide(props: { lesson: Lesson; narration: ReactNode }): JSX.Element {
  const { lesson, narration } = props;
  const store = useRunStore();
  const { index, busy, scene } = useLesson();
  const isAtStop = useIsAtStop();
  const subjects = useRun(subjectsOf);
  const hasPick = useRun(({ interventions }) =>
    interventions.some(({ action }) => action.kind === 'choose'),
  );
  const panel = usePage((page) => page.panel);
  const body = useRef<HTMLDivElement>(null);
  useFit(body);
  return (
    <div className="guide" data-at-stop={isAtStop || undefined}>
      {narration}
      <div
        ref={body}
        className="guide-body"
        role="region"
        aria-label="Guide"
        aria-live="polite"
        aria-busy={busy}
        data-stop={index + 1}
        data-panel={panel ?? undefined}
        data-subjects={JSON.stringify(subjects.map(keyAndName))}
        tabIndex={0}
      >
        {isAtStop ? (
          <StopText lesson={lesson} />
        ) : (
          <p className="guide-away">
            {hasPick
              ? 'This run has your pick. Step on to see where it leads.'
              : `You have left “${lesson.stops[index].title}”.`}{' '}
            <Button variant="link" onClick={() => void showStop(store, index, scene !== null)}>
              {hasPick ? 'Start this stop again' : 'Return here'}
            </Button>
          </p>
        )}
      </div>
    </div>
  );
}
