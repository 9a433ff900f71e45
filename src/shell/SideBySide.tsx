import { lazy, useEffect, type JSX } from 'react';
import { useStore } from 'zustand';
import { createRunStore, RunProvider, useRunStore, type RunStore, type ViewId } from '../app';
import { closeCompare, follow, useCompare } from '../app/compare';
import { Button, ViewBoundary } from '../views/common';
import { describeSettings } from '../views/compare/describe';
import { RunHeading } from '../views/compare/RunHeading';
import type { RunSettings } from '../protocol';
import type { Mounted } from './registry';
import { Slot } from './Slot';

const Charts = lazy(() => import('../views/charts/Charts'));

interface Props {
  view: Mounted & { id: ViewId };
}

function useSecondRun(first: RunStore): RunStore | null {
  useEffect(() => {
    const second = createRunStore();
    const stop = follow(first, second);
    useCompare.setState({ second });
    return () => {
      useCompare.setState({ second: null });
      stop();
      second.dispose();
    };
  }, [first]);
  return useCompare(({ second }) => second);
}

/** Stays at the same place in the program. */
async function changeFirst(first: RunStore, settings: RunSettings): Promise<void> {
  const position = first.getState().snapshot?.position ?? 0;
  first.actions.setSettings(settings);
  if (!(await first.actions.run())) return;
  const step = await first.api.stepAtPosition(position);
  first.setState({ progress: await first.api.progress() });
  await first.actions.seek(step);
}

const changeSecond = (settings: RunSettings): void =>
  useCompare.setState({ settings, title: null });

function Sides({ view, second }: Props & { second: RunStore }): JSX.Element {
  const first = useRunStore();
  const mine = useStore(first, (state) => state.settings);
  const theirs = useCompare(({ settings }) => settings)!;
  const title = useCompare((comparison) => comparison.title);
  const otherTimeline = useStore(second, (state) => state.timeline);

  function swap(): void {
    void changeFirst(first, theirs);
    changeSecond(mine);
  }

  const sides = [
    {
      name: 'A',
      store: first,
      title: describeSettings(mine, theirs),
      onChange: (settings: RunSettings) => void changeFirst(first, settings),
      control: (
        <Button small variant="quiet" title="The controls move A, and B keeps up" onClick={swap}>
          Swap
        </Button>
      ),
    },
    {
      name: 'B',
      store: second,
      title: title ?? describeSettings(theirs, mine),
      onChange: changeSecond,
      control: (
        <Button
          small
          variant="quiet"
          icon="close"
          label="Leave the comparison"
          onClick={closeCompare}
        />
      ),
    },
  ];
  const isOverlaid = view.id === 'charts';
  return (
    <div className="compare-runs" data-overlaid={isOverlaid || undefined}>
      {sides.map(({ store, control, ...heading }) => (
        <RunProvider key={heading.name} store={store}>
          <section aria-label={`Side ${heading.name}`}>
            <RunHeading {...heading}>{control}</RunHeading>
            {!isOverlaid && (
              <div className="centre-view">
                <Slot views={[view]} />
              </div>
            )}
          </section>
        </RunProvider>
      ))}
      {isOverlaid && (
        <div className="centre-view">
          <ViewBoundary name="The charts">
            <Charts names={['A', 'B']} other={otherTimeline} />
          </ViewBoundary>
        </div>
      )}
    </div>
  );
}

/** One program under two settings. The charts lay one run over the other. */
export default function SideBySide({ view }: Props): JSX.Element | null {
  const second = useSecondRun(useRunStore());
  return second && <Sides view={view} second={second} />;
}
