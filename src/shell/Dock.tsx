import { useState, type JSX } from 'react';
import { FIRST_EXAMPLE, hasSelection, usePage, useRun } from '../app';
import { useCompare } from '../app/compare';
import { useLesson, type LessonState } from '../lessons/state';
import { isWalking } from '../views/call-stack/relevance';
import { Button, DockedPanel } from '../views/common';
import { useIsAtStop } from '../views/guide/use-at-stop';
import { Welcome } from '../views/guide/Welcome';
import { panelOfStep } from '../views/panel-of-step';
import { BYTES, dockedPanel, INSPECTOR, isOfInspector, WELCOME } from './docked-panel';
import { INSPECTORS, SIDE_VIEWS } from './registry';
import { Slot } from './Slot';

function isPredicting({ lesson, index, answers }: LessonState): boolean {
  const prediction = lesson?.stops[index].prediction;
  // A click that answers is no question about the block.
  return prediction ? prediction.kind === 'click' || !answers[index] : false;
}

/** The one panel that has come out by itself, under the code. One that is put away stays away. */
export function Dock(): JSX.Element | null {
  const [putAway, setPutAway] = useState<string[]>([]);
  const isAtStop = useIsAtStop();
  const isLesson = useLesson(({ lesson }) => lesson !== null);
  const isAsking = useLesson(isPredicting);
  const { panel, embedded, presenter, launched } = usePage();
  const isExample = useRun(({ source }) => source === FIRST_EXAMPLE);
  const isPlain = !isLesson && !embedded && !presenter;
  const collector = useRun(({ loaded }) => loaded?.settings.collector);
  const { isOpen, rivals, sides } = useCompare();
  const collectors = [sides[0]?.store.getState().loaded?.settings, rivals[0]?.settings].map(
    (it) => it?.collector,
  );
  const walks = useRun(isWalking);
  const isSelecting = useRun(hasSelection);
  // With nothing selected, the Inspector ranks what holds the memory.
  const isRanking = panel === INSPECTOR && !isLesson && !isSelecting;
  const title = dockedPanel({
    ofStop: isAtStop || isRanking || (panel === BYTES && isSelecting) ? panel : undefined,
    isInspecting: useRun((state) => hasSelection(state) && !state.isSelectionStaged),
    isPredicting: isAsking && isAtStop,
    isWelcoming: isExample && isPlain && !isOpen && !walks && !putAway.includes(WELCOME),
    isComparing: isOpen && rivals.length === 1 && collectors.every((each) => each === collector),
    ofStep: useRun(({ snapshot, failedAt }) =>
      snapshot && failedAt === null ? (walks ? 'Call stack' : panelOfStep(snapshot)) : null,
    ),
  });
  if (title === null || (putAway.includes(title) && !isAtStop)) return null;

  const views = isOfInspector(title) ? INSPECTORS : SIDE_VIEWS;
  const canPutAway = isRanking || (title !== INSPECTOR && title !== BYTES && !isAtStop);
  return (
    <div className="panel dock" role="group" aria-label="Beside the stage" tabIndex={0}>
      {canPutAway && (
        <Button
          small
          variant="quiet"
          className="dock-close"
          icon="close"
          label={title === WELCOME ? 'Dismiss' : 'Put this panel away'}
          onClick={() =>
            isRanking ? usePage.setState({ panel: null }) : setPutAway([...putAway, title])
          }
        />
      )}
      {title === WELCOME ? (
        <Welcome />
      ) : (
        <DockedPanel key={title} value={title}>
          <Slot views={launched ? views : []} />
        </DockedPanel>
      )}
    </div>
  );
}
