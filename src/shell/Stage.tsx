import { lazy, type JSX } from 'react';
import { useActions, useActivity, useRun } from '../app';
import { useCompare } from '../app/compare';
import { Tabs, ViewBoundary } from '../views/common';
import { CollectorBanner } from '../views/settings/CollectorBanner';
import { CENTRE_VIEWS } from './registry';
import { Slot } from './Slot';

const SideBySide = lazy(() => import('./SideBySide'));

const STAGE_ID = 'stage';

export function ViewTabs(): JSX.Element {
  const view = useRun((state) => state.view);
  const { setView } = useActions();
  return (
    <Tabs label="Views" tabs={CENTRE_VIEWS} selected={view} onSelect={setView} panelId={STAGE_ID} />
  );
}

/** The view on show: of one run, or of several side by side. */
export function Stage(): JSX.Element {
  const id = useRun((state) => state.view);
  const isComparing = useCompare(({ isOpen }) => isOpen);
  const activity = useActivity((state) => state.activity);
  const view = CENTRE_VIEWS.find((each) => each.id === id)!;
  if (activity?.Stage) {
    return (
      <div id={STAGE_ID} className="centre-view" role="tabpanel" aria-label="Heap">
        <ViewBoundary name="The heap">
          <activity.Stage />
        </ViewBoundary>
      </div>
    );
  }
  return (
    <div
      id={STAGE_ID}
      className="centre-view"
      role="tabpanel"
      data-exported
      aria-label={view.title}
    >
      {isComparing ? (
        <ViewBoundary name="The comparison">
          <SideBySide view={view} />
        </ViewBoundary>
      ) : (
        <>
          <CollectorBanner />
          <Slot views={[view]} />
        </>
      )}
    </div>
  );
}
