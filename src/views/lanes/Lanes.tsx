import { useState, type CSSProperties, type JSX } from 'react';
import { changeLayout, lastStepOf, useLayout, useRun, useRunQuery } from '../../app';
import { useCompare } from '../../app/compare';
import { Button, Icon, Term, useSize } from '../common';
import { Key } from './Key';
import { FoldedRow, LaneRow } from './LaneRow';
import './lanes.css';
import { foldRows, rowsInView, rowsOf, windowAround } from './layout';
import { Schedule, UndoPick } from './Schedule';

const TITLE = 'Lanes';
/** Below this, as in `lanes.css`, a track goes under its lane's words. */
const NARROW_PX = 560;
const WIDE = { rows: 4, steps: 56 };
const NARROW = { rows: 3, steps: 40 };
/** When all are asked for, more than this many scroll. */
const OPENED_ROWS = 6;

function Tracks({ isNarrow }: { isNarrow: boolean }): JSX.Element {
  const room = isNarrow ? NARROW : WIDE;
  const [showsAll, setShowsAll] = useState(false);
  const threadCount = useRun(({ progress }) => progress?.threadCount ?? 1);
  const board = useRun(({ snapshot }) => snapshot?.threads);
  const step = useRun(({ snapshot }) => snapshot?.step ?? 0);
  const view = windowAround(step, Math.max(useRun(lastStepOf), step), room.steps);
  // With the steps on either side, the window has something to show as soon as it moves.
  const [from, to] = [Math.max(view.from - room.steps / 2, 0), view.to + room.steps / 2];
  const { data, error } = useRunQuery((api) => api.lanes(from, to), [from, to]);

  const rows = rowsInView(rowsOf(data, board), room.rows, view);
  const { shown, folded } = foldRows(
    rows,
    showsAll ? Infinity : room.rows,
    view,
    board?.concerned ?? [],
  );
  const around = { view, barriers: data?.barriers ?? [] };
  const rowCount = Math.min(threadCount, showsAll ? OPENED_ROWS : room.rows);
  const moreCount = board ? board.threads.total - board.threads.items.length : 0;
  return (
    <>
      <Key lanes={data?.lanes ?? []} {...around} view={{ from: view.from, to: step }} />
      {showsAll && (
        <Button small className="lanes-fewer" onClick={() => setShowsAll(false)}>
          Fewer
        </Button>
      )}
      <ul className="lanes-rows" style={{ '--rows': rowCount } as CSSProperties}>
        {error && <li role="alert">The lanes could not be drawn: {error}</li>}
        {shown.map((row) => (
          <LaneRow key={row.lane.id} row={row} {...around} />
        ))}
        {folded.length > 0 && (
          <FoldedRow
            rows={folded}
            moreCount={moreCount}
            onOpen={() => setShowsAll(true)}
            {...around}
          />
        )}
      </ul>
    </>
  );
}

/** A lane for each thread of each domain. Its height follows the run, and never the step. */
export default function Lanes(): JSX.Element {
  const isOpen = useLayout(({ folds }) => folds[TITLE] ?? true);
  const isComparing = useCompare((compare) => compare.isOpen);
  const [measure, { widthPx }] = useSize<HTMLElement>();
  const toggle = (): void =>
    changeLayout({ folds: { ...useLayout.getState().folds, [TITLE]: !isOpen } });
  return (
    <section ref={measure} className="lanes" aria-label={TITLE}>
      <div className="lanes-grid">
        <h2>
          <button type="button" aria-expanded={isOpen} onClick={toggle}>
            <Icon name="right" />
            {TITLE}
          </button>
        </h2>
        <p className="lanes-caveat">
          <Term term="interleaving">Interleavings</Term> only: reads see the latest write
        </p>
        <div className="lanes-controls">
          <UndoPick />
          {!isComparing && <Schedule />}
        </div>
        {isOpen && <Tracks isNarrow={widthPx > 0 && widthPx < NARROW_PX} />}
      </div>
    </section>
  );
}
