import { useMemo, type JSX } from 'react';
import { spotsOf, type Board } from '../../practice/core/board';
import type { BlockState } from '../../protocol';
import { describeSpots } from './describe';
import { Drawing } from './Drawing';
import { layoutBoard } from './layout';
import './paper.css';

/** The height that a picture aims at, as a part of its width. */
const ASPECT = 0.55;

/** On paper a state is a pattern, which means nothing without a legend. */
function withLegend(board: Board): Board {
  const states = new Set(
    spotsOf(board).flatMap((spot) =>
      'state' in spot && spot.state ? [spot.state as BlockState] : [],
    ),
  );
  if (board.legend || states.size < 2) return board;
  return { ...board, legend: [...states].map((state) => ({ state, text: state })) };
}

/** A board for paper: still, in black and white, and as tall as it needs to be. */
export function BoardPicture({ board, widthPx }: { board: Board; widthPx: number }): JSX.Element {
  const layout = useMemo(
    () =>
      layoutBoard(
        withLegend(board),
        { widthPx, heightPx: Math.max(360, widthPx * ASPECT) },
        { isPaper: true },
      ),
    [board, widthPx],
  );
  const dress = {
    scale: layout.scale,
    told: describeSpots(board),
    lit: [],
    aimedAt: [],
    isLive: false,
  };
  // Paper cannot be scrolled.
  const zoom = Math.min(1, widthPx / (layout.width * layout.scale));
  return (
    <div className="board-paper" role="group" aria-label="The heap" style={{ zoom }}>
      <Drawing layout={layout} arrows={layout.arrows} dress={dress} />
    </div>
  );
}
