import { useId, type JSX } from 'react';
import { useActions, useRun } from '../app';
import { Checkbox, Tabs } from '../views/common';
import { CENTRE_VIEWS } from './registry';
import { Slot } from './Slot';

/** The large view, and the tabs that choose it. */
export function Centre(): JSX.Element {
  const view = useRun((state) => state.view);
  const showGarbage = useRun((state) => state.showGarbage);
  const { setView, setShowGarbage } = useActions();
  const panelId = useId();
  const shown = CENTRE_VIEWS.filter(({ id }) => id === view);
  return (
    <section className="panel centre">
      <div className="centre-head">
        <Tabs
          label="Views"
          tabs={CENTRE_VIEWS}
          selected={view}
          onSelect={setView}
          panelId={panelId}
        />
        <Checkbox checked={showGarbage} onChange={setShowGarbage}>
          Show garbage
        </Checkbox>
      </div>
      <div
        id={panelId}
        className="centre-view"
        role="tabpanel"
        data-exported
        aria-label={shown[0]?.title}
      >
        <Slot views={shown} />
      </div>
    </section>
  );
}
