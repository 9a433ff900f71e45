import { useState, type JSX } from 'react';
import { subjectKey, subjectsOf, useRun, useStepQuery } from '../../app';
import type { Area, Snapshot } from '../../protocol';
import { Callout, Fold, formatCount } from '../common';
import { wordOfInterest } from '../map/cameras';
import { AreaTable } from './AreaTable';
import { RootsTable } from './RootsTable';
import { pageOf, rowsOf, viewportOfPage } from './rows';
import { isListed, TalkedOf } from './TalkedOf';
import { useFollow } from './use-follow';
import './table.css';

type Pages = Partial<Record<Area, number>>;

/** The page with the step or the selection on it; failing that, the one last turned to. */
function pageFor(snapshot: Snapshot, area: Area, turned: Pages, justTurned: boolean): number {
  const word = justTurned && area in turned ? null : wordOfInterest(snapshot, area);
  const page = word === null ? (turned[area] ?? 0) : pageOf(word);
  return Math.max(0, Math.min(page, pageOf(snapshot.heap.areas[area].totalWords - 1)));
}

/** All that the map shows, as text. */
export default function TableView(): JSX.Element {
  const shown = useRun((state) => state.snapshot);
  const showGarbage = useRun((state) => state.showGarbage);
  const moment = `${shown?.step} ${shown?.selection?.id}`;
  const [turned, setTurned] = useState<{ at: string; pages: Pages }>({ at: '', pages: {} });
  const viewports = Object.fromEntries(
    shown?.description.spaces.map(({ area }) => [
      area,
      viewportOfPage(pageFor(shown, area, turned.pages, turned.at === moment)),
    ]) ?? [],
  );
  const otherViewports = viewportOfPage(0);
  // A snapshot of its own, so that turning pages leaves the map's zoom alone.
  const query = useStepQuery(
    (api, step) =>
      api.snapshot(step, { viewports, otherViewports, showGarbage, labelsTargets: true }),
    [viewports, showGarbage],
  );
  const snapshot = query.data;
  const subjects = useRun(subjectsOf).filter(isListed);
  const keys = new Set(subjects.map(subjectKey));
  const scroller = useFollow(`${snapshot?.step} ${[...keys].join()}`);
  if (query.error) return <Callout tone="error">{query.error}</Callout>;
  if (!snapshot) {
    return <p className="heap-table-empty muted">The heap is listed here when a program runs.</p>;
  }

  const rootCount = snapshot.roots.reduce(
    (sum, group) => sum + group.roots.length + group.hidden,
    0,
  );
  return (
    <div ref={scroller} className="heap-table" aria-busy={query.pending} data-step={snapshot.step}>
      {shown && subjects.length > 0 && <TalkedOf subjects={subjects} snapshot={shown} />}
      <Fold title="Roots" summary={formatCount(rootCount, 'root')} open>
        <RootsTable snapshot={snapshot} subjects={keys} />
      </Fold>
      {snapshot.description.spaces
        .filter(({ area }) => snapshot.heap.areas[area].totalWords > 0)
        .map(({ area, title, notes, role }) => (
          <Fold key={area} title={title} summary={notes[0]} open={role !== 'background'}>
            <AreaTable
              title={title}
              subjects={keys}
              view={snapshot.heap.areas[area]}
              rows={rowsOf(snapshot, area)}
              onPage={(page) => setTurned({ at: moment, pages: { ...turned.pages, [area]: page } })}
            />
          </Fold>
        ))}
    </div>
  );
}
