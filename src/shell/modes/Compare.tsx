import { lazy, useEffect, useId, useState, type JSX } from 'react';
import { useStore } from 'zustand';
import { createRunStore, RunProvider, useRun, useRunStore, type RunStore } from '../../app';
import { closeCompare, follow, useCompare } from '../../app/compare';
import { Button, Checkbox, Tabs, ViewBoundary } from '../../views/common';
import { Counters } from '../../views/compare/Counters';
import { RunHeading } from '../../views/compare/RunHeading';
import { Transport } from '../../views/transport';
import type { RunSettings } from '../../worker/protocol';
import { Header } from '../Header';
import { CENTRE_VIEWS, GUIDES, TIMELINE } from '../registry';
import { Slot } from '../Slot';
import './modes.css';

const Charts = lazy(() => import('../../views/charts/Charts'));

/** The charts have a place of their own here. */
const VIEWS = CENTRE_VIEWS.filter(({ id }) => id !== 'charts');

function useSecondRun(first: RunStore): RunStore | null {
  const [second, setSecond] = useState<RunStore | null>(null);
  useEffect(() => {
    const store = createRunStore();
    const stop = follow(first, store);
    // eslint-disable-next-line react-hooks/set-state-in-effect -- a worker must not outlive its effect
    setSecond(store);
    return () => {
      stop();
      store.dispose();
    };
  }, [first]);
  return second;
}

function SideBySide({ first, second }: { first: RunStore; second: RunStore }): JSX.Element {
  const chosen = useRun((state) => state.view);
  const showGarbage = useRun((state) => state.showGarbage);
  const otherTimeline = useStore(second, (state) => state.timeline);
  const view = VIEWS.find(({ id }) => id === chosen) ?? VIEWS[0];
  const panelId = useId();

  /** Stays at the same place in the program. */
  async function changeFirst(settings: RunSettings): Promise<void> {
    const position = first.getState().snapshot?.position ?? 0;
    first.actions.setSettings(settings);
    if (!(await first.actions.run())) return;
    const step = await first.api.stepAtPosition(position);
    first.setState({ progress: await first.api.progress() });
    await first.actions.seek(step);
  }
  const changeSecond = (settings: RunSettings): void => useCompare.setState({ settings });

  function swap(): void {
    const { settings } = first.getState();
    void changeFirst(useCompare.getState().settings!);
    changeSecond(settings);
  }

  const runs = [
    { name: 'A', store: first, onChange: changeFirst },
    { name: 'B', store: second, onChange: changeSecond },
  ];
  return (
    <div className="compare">
      <section className="panel" aria-label="Side by side">
        <div className="centre-head">
          <Tabs
            label="Views"
            tabs={VIEWS}
            selected={view.id}
            onSelect={first.actions.setView}
            panelId={panelId}
          />
          <span className="muted compare-note">
            The controls move A. B keeps to the same place in the program.
          </span>
          <div className="row">
            <Checkbox checked={showGarbage} onChange={first.actions.setShowGarbage}>
              Show garbage
            </Checkbox>
            <Button small onClick={swap}>
              Swap
            </Button>
            <Button
              small
              variant="quiet"
              icon="close"
              label="Leave the comparison"
              onClick={closeCompare}
            />
          </div>
        </div>
        <div
          id={panelId}
          className="compare-runs"
          role="tabpanel"
          aria-label={view.title}
          data-exported
        >
          {runs.map(({ name, store, onChange }) => (
            <RunProvider key={name} store={store}>
              <section aria-label={`Side ${name}`}>
                <RunHeading name={name} onChange={onChange} />
                <div className="centre-view">
                  <Slot views={[view]} />
                </div>
              </section>
            </RunProvider>
          ))}
        </div>
      </section>
      <div className="column">
        <div className="guide-slot">
          <Slot views={GUIDES} />
        </div>
        <section className="panel compare-figures" aria-label="Counters and charts" tabIndex={0}>
          <Counters first={first} second={second} />
          <ViewBoundary name="The charts">
            <Charts names={['A', 'B']} other={otherTimeline} />
          </ViewBoundary>
        </section>
      </div>
    </div>
  );
}

/** One program under two settings. */
export default function Compare(): JSX.Element {
  const first = useRunStore();
  const second = useSecondRun(first);
  return (
    <div className="page compare-page">
      <Header />
      <main className="workspace">
        {second && <SideBySide first={first} second={second} />}
        <Transport>
          <Slot views={[TIMELINE]} />
        </Transport>
      </main>
    </div>
  );
}
