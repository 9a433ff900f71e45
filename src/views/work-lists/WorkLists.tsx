import type { JSX } from 'react';
import { useRun } from '../../app';
import { PACING_PANEL, WEAK_PANEL, type Snapshot } from '../../protocol';
import { Fold, formatCount, InSight } from '../common';
import { Panel } from './Panel';
import { WeakPointers } from './WeakPointers';
import './work-lists.css';

/**
 * While the program runs, the panels stay where the reader has put them, unless it is searching for
 * room. The start of a slice and a finaliser's steps have panels of their own to show.
 */
function panelInSight({ activity, event, work }: Snapshot): string | undefined {
  if (work.ofStep === PACING_PANEL || event.finaliser !== null) return undefined;
  const isSearching = work.freeRole === 'skipped' || work.freeRole === 'chosen';
  return activity !== 'program' || isSearching ? work.open.at(-1) : undefined;
}

/** What the collector will do next. */
export default function WorkLists(): JSX.Element | null {
  const snapshot = useRun((state) => state.snapshot);
  if (!snapshot) return null;
  const { activity, work } = snapshot;
  const inSight = panelInSight(snapshot);
  const fold = (title: string, summary: string, body: JSX.Element): JSX.Element => (
    <Fold key={title} title={title} summary={summary} open={work.open.includes(title)}>
      {body}
      <InSight cue={title === inSight ? activity : null} />
    </Fold>
  );
  const { total } = work.weak;
  return (
    <>
      {work.panels.map((panel) =>
        fold(panel.title, panel.summary, <Panel panel={panel} snapshot={snapshot} />),
      )}
      {fold(
        WEAK_PANEL,
        total === 0 ? 'none' : `in ${formatCount(total, 'place')}`,
        <WeakPointers snapshot={snapshot} />,
      )}
    </>
  );
}
