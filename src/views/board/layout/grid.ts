/** Measures a graph: how many cells fit a room, and how much room a plan needs. */
import type { GraphPane, Slot } from '../../../practice/core/board';
import { sizeBoxes, type Shape, type Sized } from './boxes';
import { snapUp, sum, type Extent, type Point } from './geometry';
import { titleOf, type Drawn, type Setting } from './pieces';
import { rootsInRows, sizeRoot, type SizedRoot } from './roots';
import type { Text } from './text';

export interface Graph {
  pane: GraphPane;
  roots: Slot[];
  sized(shape: Shape): Sized[];
}

export interface Grid {
  shape: Shape;
  /** The roots are above, and not at the left. */
  isDown: boolean;
  columns: number;
  rowsOfZone: number[];
}

export interface Plan extends Grid {
  places: Map<string, { zone: number; cell: number }>;
  /** For each root, the box that it stands near. */
  besideRoot: Map<string, string>;
}

export type Room = Setting & Extent;
export type Spacing = 'roomy' | 'tight';
type Manner = Pick<Grid, 'shape' | 'isDown'>;

export function graphOf(pane: GraphPane, roots: Slot[], nameOf: Setting['nameOf']): Graph {
  const boxes = pane.zones.flatMap((zone) => zone.boxes);
  const known: Partial<Record<Shape, Sized[]>> = {};
  return { pane, roots, sized: (shape) => (known[shape] ??= sizeBoxes(boxes, shape, { nameOf })) };
}

/** Round the outermost boxes, for arrows to pass. */
export const RIM = 16;
export const ROOT_GAP = 8;
const EMPTY_CELL = 72;
export const TITLE_HEIGHT = 24;

/** Gutters are wider on the side by which arrows leave. */
function leastGaps(shape: Shape, spacing: Spacing): { x: number; y: number } {
  if (spacing === 'tight') return { x: shape === 'stack' ? 32 : 24, y: 24 };
  return shape === 'stack' ? { x: 48, y: 24 } : { x: 32, y: 32 };
}

/** All that takes room but the cells and the gutters between them. */
export interface Surroundings extends Extent {
  gap: Point;
  sizedRoots: SizedRoot[];
  /** The roots, if they are above. */
  above: Drawn;
  /** Of the roots, if they are at the left. */
  rootsWidth: number;
  rootsHeight: number;
  isFramed: boolean;
  /** Each zone's title, and the room above its first row. */
  titles: (Text | null)[];
  tops: number[];
  /** The room before the first zone and the first column, and after the last zone. */
  top: number;
  left: number;
  after: number;
}

function surroundings(
  { pane, roots }: Graph,
  { shape, isDown }: Manner,
  room: Room,
  spacing: Spacing,
): Surroundings {
  const gap = leastGaps(shape, spacing);
  const ids = new Set(pane.zones.flatMap(({ boxes }) => boxes.map(({ id }) => id)));
  const sizedRoots = roots.map((root) => sizeRoot(root, ids.has(root.to!), room));
  const above = rootsInRows(isDown ? sizedRoots : [], room, 16);
  const isBeside = !isDown && roots.length > 0;
  const rootsWidth = isBeside ? Math.max(72, ...sizedRoots.map(({ width }) => width)) : 0;
  const rootsHeight = isBeside
    ? TITLE_HEIGHT + sum(sizedRoots.map(({ height }) => height + ROOT_GAP))
    : 0;
  const isFramed = pane.zones.length > 1 || pane.zones.some(({ title }) => title);
  const titles = pane.zones.map(({ title }) =>
    title ? titleOf(title, { ...room, width: room.width - rootsWidth - 64 }) : null,
  );
  const tops = titles.map((title) =>
    title ? snapUp(title.height + (spacing === 'tight' ? 8 : 16)) : RIM,
  );
  const top = above.height === 0 ? 0 : above.height + (isFramed ? 8 : gap.y - RIM);
  const after = isFramed && spacing === 'roomy' ? 8 : 0;
  const left = isBeside ? RIM + rootsWidth + gap.x : RIM;
  return {
    ...{
      gap,
      sizedRoots,
      above,
      rootsWidth,
      rootsHeight,
      isFramed,
      titles,
      tops,
      top,
      left,
      after,
    },
    width: left + (isDown ? 8 : RIM + 8),
    height: top + sum(tops) + pane.zones.length * (RIM + 8) - 8 + after,
  };
}

/** The most room that `count` tracks can need, each with a gutter: as much as the largest boxes do. */
function longest(lengths: number[], count: number, gap: number): number {
  const sorted = lengths.toSorted((a, b) => b - a);
  return sum(
    Array.from(
      { length: count },
      (_, index) => (sorted[index] ?? sorted.at(-1) ?? EMPTY_CELL) + gap,
    ),
  );
}

/** How many columns and rows are sure to fit, however the boxes are arranged. */
export function roomForCells(
  graph: Graph,
  manner: Manner,
  room: Room,
  spacing: Spacing,
): { columns: number; rows: number; excessAt(rows: number): number } {
  const { gap, width, height, rootsHeight } = surroundings(graph, manner, room, spacing);
  const sized = graph.sized(manner.shape);
  const [widths, heights] = [sized.map((box) => box.width), sized.map((box) => box.height)];
  const fixed = height - graph.pane.zones.length * gap.y;
  let [columns, rows] = [0, 0];
  while (width - gap.x + longest(widths, columns + 1, gap.x) <= room.width) columns++;
  while (fixed + longest(heights, rows + 1, gap.y) <= room.height) rows++;
  return {
    columns,
    rows,
    excessAt: (count) =>
      Math.max(rootsHeight, fixed + longest(heights, count, gap.y)) - room.height,
  };
}

/** The size of each column and row. One with no box in it has none, but a zone keeps a row. */
function tracksOf(graph: Graph, plan: Plan): { widths: number[]; heights: number[] } {
  const widths = new Array<number>(plan.columns).fill(0);
  const heights = new Array<number>(sum(plan.rowsOfZone)).fill(0);
  for (const { box, width, height } of graph.sized(plan.shape)) {
    const { cell } = plan.places.get(box.id)!;
    const [column, row] = [cell % plan.columns, Math.floor(cell / plan.columns)];
    widths[column] = Math.max(widths[column], width);
    heights[row] = Math.max(heights[row], height);
  }
  graph.pane.zones.forEach(({ boxes }, zone) => {
    if (boxes.length === 0) heights[sum(plan.rowsOfZone.slice(0, zone))] = 32;
  });
  return { widths, heights };
}

const usedOf = (lengths: number[]): number => lengths.filter((length) => length > 0).length;

/** With the least gutters. */
interface Measured extends Extent {
  around: Surroundings;
  widths: number[];
  heights: number[];
  /** How many there are. */
  gutters: Point;
  fits: boolean;
}

export function measureGraph(graph: Graph, plan: Plan, room: Room, spacing: Spacing): Measured {
  const around = surroundings(graph, plan, room, spacing);
  const { widths, heights } = tracksOf(graph, plan);
  const gutters = {
    x: Math.max(0, usedOf(widths) - 1),
    y: usedOf(heights) - plan.rowsOfZone.length,
  };
  const width = around.width + sum(widths) + gutters.x * around.gap.x;
  const height = around.height + sum(heights) + gutters.y * around.gap.y;
  const fits =
    Math.max(width, around.above.width) <= room.width &&
    Math.max(height, around.rootsHeight) <= room.height;
  return { around, widths, heights, gutters, width, height, fits };
}

export const fitsIn = (graph: Graph, plan: Plan, room: Room, spacing: Spacing): boolean =>
  measureGraph(graph, plan, room, spacing).fits;
