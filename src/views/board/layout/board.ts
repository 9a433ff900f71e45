/** Lays a board out: a plan for each graph, then the largest scale at which everything fits. */
import { spotsOf, type Board } from '../../../practice/core/board';
import { arrowsOf, type Arrow } from './arrows';
import { compose, type Composition } from './compose';
import type { Rect } from './geometry';
import { graphOf, type Plan } from './grid';
import type { Drawn } from './pieces';
import { freshPlan, keptPlan } from './plan';

export interface StageSize {
  widthPx: number;
  heightPx: number;
}

/** Larger than the stage only if the board cannot fit at a scale of 1. */
export interface BoardLayout extends Drawn {
  /** Pixels to a unit. */
  scale: number;
  /** Those that are always drawn. */
  arrows: Arrow[];
  /** Where arrows may go. */
  field: Rect;
  plans: Plan[];
}

export interface LayoutOptions {
  /** Of the state before, on the same stage. Its boxes keep their cells and do not grow. */
  previous?: BoardLayout;
  /** It is as tall as it needs to be, and the stage's height is only a guide. */
  isPaper?: boolean;
}

const SCALES = [2, 1.8, 1.65, 1.5, 1.4, 1.3, 1.2, 1.1, 1];
/** A strip is easier to read in fewer rows: each is worth this much of the scale. */
const COST_OF_ROW = 0.25;
const MAX_PAPER_SCALE = 1.1;
/** A narrow stage is held nearer to the eye. */
const MIN_UNITS_ACROSS = 280;

export function namesOn(board: Board): (id: string) => string {
  const names = new Map(
    spotsOf(board).map((spot) => [spot.id, 'name' in spot ? String(spot.name) : '']),
  );
  return (id) => names.get(id) || '?';
}

export function layoutBoard(
  board: Board,
  { widthPx, heightPx }: StageSize,
  { previous, isPaper = false }: LayoutOptions = {},
): BoardLayout {
  const nameOf = namesOn(board);
  const graphs = board.panes
    .filter((pane) => pane.kind === 'graph')
    .map((pane, index) => graphOf(pane, index === 0 ? board.roots : [], nameOf));
  const composed = (scale: number, isDense: boolean): Composition =>
    compose(
      { board, graphs, nameOf },
      { width: widthPx / scale, height: heightPx / scale },
      scale,
      isDense,
    );
  const known: Record<number, Composition> = {};
  const at = (scale: number): Composition => (known[scale] ??= composed(scale, false));

  let densest: Composition | undefined;
  const dense = (): Composition => (densest ??= composed(1, true));

  const kept = graphs.map(
    (graph, index) => previous?.plans[index] && keptPlan(graph, previous.plans[index]),
  );
  const canKeep = previous && kept.every((plan) => plan != null) && dense().fits(kept);
  let plans = canKeep ? kept : graphs.map((graph) => freshPlan(graph, (scale) => at(scale).room));
  if (!at(1).fits(plans) && !dense().fits(plans))
    plans = graphs.map((graph) => freshPlan(graph, () => dense().room));
  const largest = Math.min(
    isPaper ? MAX_PAPER_SCALE : widthPx / MIN_UNITS_ACROSS,
    canKeep ? previous.scale : Infinity,
  );
  const worth = (scale: number): number => scale - COST_OF_ROW * at(scale).rows;
  let best: number | undefined;
  for (const each of SCALES) {
    if (best !== undefined && (at(best).rows <= 1 || best === previous?.scale)) break;
    if (each > largest && each > 1) continue;
    if (at(each).fits(plans) && (best === undefined || worth(each) > worth(best))) best = each;
  }
  const scale = best ?? 1;
  const drawn = (best ? at(scale) : dense()).draw(plans, !isPaper);
  const arrows = arrowsOf(drawn.pieces, drawn.field, ({ isOnDemand }) => !isOnDemand);
  return { ...drawn, scale, arrows, plans };
}

/** The arrows of written pointers, for these slots, roots and boxes. */
export const arrowsOnDemand = (layout: BoardLayout, ids: readonly string[]): Arrow[] =>
  arrowsOf(
    layout.pieces,
    layout.field,
    ({ isOnDemand = false }, from, owner) =>
      isOnDemand && (ids.includes(from) || ids.includes(owner)),
  );
