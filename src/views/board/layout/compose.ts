/** Shares the stage between a board's panes, at one scale. */
import type { Board, Pane, StripPane, TrayPane } from '../../../practice/core/board';
import { drawFooter } from './footer';
import { clamp, snapDown, snapUp, sum, type Extent, type Rect } from './geometry';
import { drawGraph } from './graph';
import { fitsIn, type Graph, type Plan, type Room } from './grid';
import { shifted, type Drawn, type Piece, type Setting } from './pieces';
import { rootsInRows, sizeRoot } from './roots';
import { gaugeOf } from './rows';
import { drawStrip } from './strip';
import { columnWidth, drawTray } from './tray';
import { drawWords } from './words';

export interface Composition {
  /** What is left for each graph. */
  room: Room;
  /** How many rows its strips are wrapped into. */
  rows: number;
  fits(plans: Plan[]): boolean;
  /** With `fills`, the panes are spread over the stage's height. Arrows stay in the `field`. */
  draw(plans: Plan[], fills: boolean): Drawn & { field: Rect };
}

export interface Subject {
  board: Board;
  graphs: Graph[];
  nameOf: Setting['nameOf'];
}

const MIN_WIDTH_FOR_SIDE = 700;
const CAPTION_PX = { min: 12, max: 15 };
const EDGE = 8;
const GAP = 8;
const MAX_EXTRA_GAP = 16;

const isColumn = (pane: Pane): pane is TrayPane => pane.kind === 'tray' && pane.isColumn === true;
const isStrip = (pane: Pane): pane is StripPane => pane.kind === 'strip';

/** With the gap after each. Boxes that arrows join must stay on the lattice, and strips need not. */
function heightIn(parts: Drawn[], isPacked: boolean): number {
  return sum(parts.map(({ height }) => (isPacked ? height + 2 : snapUp(height + GAP / 2))));
}

export function compose(
  { board, graphs, nameOf }: Subject,
  stage: Extent,
  scale: number,
  isDense: boolean,
): Composition {
  const { panes, roots } = board;
  const captionSize = clamp(CAPTION_PX.min * scale, CAPTION_PX.min, CAPTION_PX.max) / scale;
  const whole: Setting = { width: stage.width, captionSize, isDense, legend: board.legend, nameOf };
  const isPacked = isDense && panes.every(({ kind }) => kind === 'strip' || kind === 'tray');
  const heightOf = (parts: Drawn[]): number => heightIn(parts, isPacked);
  const stacked = (parts: Drawn[], x: number, top: number, extraGap: number): Piece[] =>
    parts.flatMap(({ pieces }, index) => {
      const y = top + heightOf(parts.slice(0, index)) + index * extraGap;
      return pieces.map((piece) => shifted(piece, x, y));
    });
  const keyOf = (pane: Pane): string => `pane ${panes.indexOf(pane)}`;

  // On a wide stage, lines of code stand beside the heap.
  const hasSide =
    stage.width * scale >= MIN_WIDTH_FOR_SIDE && panes.some(({ kind }) => kind !== 'tray');
  const columns = hasSide ? panes.filter(isColumn) : [];
  const sideWidth = Math.max(0, ...columns.map((pane) => columnWidth(pane, whole)));
  const side = columns.map((pane) =>
    drawTray(pane, { ...whole, width: sideWidth }, keyOf(pane), false),
  );
  const setting = { ...whole, width: stage.width - sideWidth };

  const gauge = gaugeOf(panes.filter(isStrip), setting);
  const trays: (Drawn | Graph)[] = [];
  const main = panes
    .filter((pane) => !(hasSide && isColumn(pane)))
    .map((pane): Drawn | Graph => {
      if (pane.kind === 'graph') return graphs.find((graph) => graph.pane === pane)!;
      if (pane.kind === 'strip') return drawStrip(pane, gauge, setting, keyOf(pane));
      if (pane.kind === 'words') return drawWords(pane, setting);
      trays.push(drawTray(pane, setting, keyOf(pane), true));
      return trays.at(-1)!;
    });
  const isInWords = (id: string | undefined): boolean =>
    panes.some((pane) => pane.kind === 'words' && pane.blocks.some((block) => block.id === id));
  if (graphs.length === 0 && roots.length > 0) {
    main.unshift(
      rootsInRows(
        roots.map((root) => sizeRoot(root, isInWords(root.to), setting)),
        setting,
        GAP,
      ),
    );
  }
  const fixed = main.filter((part) => 'pieces' in part);
  const edge = isPacked ? EDGE / 2 : EDGE;
  const footer = drawFooter(board, whole);
  const footerHeight = footer.height > 0 ? footer.height + EDGE / 2 : 0;
  const height = stage.height - edge - footerHeight;
  const room = {
    ...setting,
    height: snapDown((height - heightOf(fixed)) / Math.max(1, graphs.length)),
  };

  return {
    room,
    rows: gauge.rows,
    fits: (plans) =>
      Math.max(heightOf(fixed), heightOf(side)) <= height &&
      fixed.every(({ width }) => width <= setting.width) &&
      graphs.every((graph, index) =>
        fitsIn(graph, plans[index], room, scale > 1 ? 'roomy' : 'tight'),
      ),
    draw(plans, fills) {
      const parts = main.map((part) => {
        if ('pieces' in part) return part;
        const drawn = drawGraph(part, plans[graphs.indexOf(part)], room, keyOf(part.pane));
        // A graph has a rim of its own, and needs no gap after it.
        return { ...drawn, height: drawn.height - GAP / 2 };
      });
      const spare = fills ? Math.max(0, height - heightOf(parts)) : GAP * parts.length;
      const extraGap = Math.min(MAX_EXTRA_GAP, snapDown(spare / (parts.length + 1)));
      const top = edge + (fills ? snapDown((spare - extraGap * (parts.length - 1)) / 2) : 0);
      const mainWidth = Math.max(setting.width, ...parts.map(({ width }) => width));
      const sideTop = clamp(top, edge, edge + height - heightOf(side));
      const bottom = Math.max(
        top + heightOf(parts) + extraGap * (parts.length - 1),
        sideTop + heightOf(side),
      );
      const total = Math.max(fills ? stage.height : 0, bottom + footerHeight);
      // Trays at the top and the bottom are no place for an arrow.
      const isHeap = parts.map((_, index) => !trays.includes(main[index]));
      const [first, last] = [isHeap.indexOf(true), isHeap.lastIndexOf(true)];
      const topOf = (index: number): number =>
        top + heightOf(parts.slice(0, index)) + index * extraGap;
      const y = first > 0 ? topOf(first) - extraGap : 0;
      const end = last < parts.length - 1 ? topOf(last + 1) : total - footerHeight;
      return {
        field: { x: 0, y, width: mainWidth, height: end - y },
        pieces: [
          ...stacked(parts, 0, top, extraGap),
          ...stacked(side, mainWidth, sideTop, 0),
          ...stacked([footer], 0, total - footerHeight, 0),
        ],
        width: mainWidth + sideWidth,
        height: total,
      };
    },
  };
}
