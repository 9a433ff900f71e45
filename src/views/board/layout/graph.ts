/** Turns a graph's plan into boxes, zones and roots, with gutters as wide as the room allows. */
import type { GraphPane, Slot } from '../../../practice/core/board';
import { forwarding, sizeBoxes, type Shape, type Sized } from './boxes';
import { centreOf, clamp, snapDown, snapUp, spread, sum, type Extent, type Rect } from './geometry';
import { MARGIN, TARGET, textPiece, titleOf, type Drawn, type Piece, type Setting } from './pieces';
import { DOT_INSET, ROOTS_TITLE, rootsInRows, sizeRoot, type SizedRoot } from './roots';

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

const MAX_GAP = { x: 88, y: 56 };
/** Round the outermost boxes, for arrows to pass. */
const RIM = 16;
const ROOT_GAP = 8;
const EMPTY_CELL = 72;
const TITLE_HEIGHT = 24;

/** Gutters are wider on the side by which arrows leave. */
function leastGaps(shape: Shape, spacing: Spacing): { x: number; y: number } {
  if (spacing === 'tight') return { x: shape === 'stack' ? 32 : 24, y: 24 };
  return shape === 'stack' ? { x: 48, y: 24 } : { x: 32, y: 32 };
}

/** All that takes room but the cells and the gutters between them. */
function surroundings(
  { pane, roots }: Graph,
  { shape, isDown }: Manner,
  room: Room,
  spacing: Spacing,
) {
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
type Surroundings = ReturnType<typeof surroundings>;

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

function measureGraph(graph: Graph, plan: Plan, room: Room, spacing: Spacing) {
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

/** Each root stands level with its box, so that its arrow is straight, and so they are in no order. */
function drawRoots(
  { roots }: Graph,
  plan: Plan,
  room: Room,
  { sizedRoots, above, rootsWidth }: Surroundings,
  drawn: { rects: Map<string, Rect>; x: number; height: number },
): Piece[] {
  if (roots.length === 0) return [];
  const boxes = roots.map(({ id }) => drawn.rects.get(plan.besideRoot.get(id)!));
  if (plan.isDown) {
    const [title, ...pills] = above.pieces;
    if (pills.some(({ rect }) => rect.y > 0)) return above.pieces;
    const widths = sizedRoots.map(({ width }) => width);
    const wishes = boxes.map((box, index) => {
      if (!box) return room.width;
      const middle = plan.shape === 'line' ? box.x + TARGET / 2 : centreOf(box).x;
      return snapDown(middle + DOT_INSET - widths[index]);
    });
    const xs = spread(wishes, widths, {
      from: pills[0].rect.x,
      to: snapDown(room.width - 8),
      gap: ROOT_GAP,
    });
    return [
      title,
      ...sizedRoots.map(({ draw }, index) =>
        draw({ ...pills[index].rect, x: xs[index] }, ['bottom']),
      ),
    ];
  }
  // If another box is in the way, it stands level with the gutter above.
  const rects = [...drawn.rects.values()];
  const wishes = boxes.map((box) => {
    if (!box) return drawn.height;
    return rects.some(({ x, y }) => y === box.y && x < box.x) ? box.y - TARGET : box.y;
  });
  const ends = { from: TITLE_HEIGHT, to: drawn.height - ROOT_GAP, gap: ROOT_GAP };
  const ys = spread(
    wishes,
    sizedRoots.map(({ height }) => height),
    ends,
  );
  const title = titleOf(ROOTS_TITLE, room);
  return [
    textPiece('roots', title, drawn.x, Math.min(...ys) - title.height - 4),
    ...sizedRoots.map(({ draw, height }, index) =>
      draw({ x: drawn.x, y: ys[index], width: rootsWidth, height }, ['right']),
    ),
  ];
}

export function drawGraph(graph: Graph, plan: Plan, room: Room, key: string): Drawn {
  const spacing = fitsIn(graph, plan, room, 'roomy') ? 'roomy' : 'tight';
  const { around, widths, heights, gutters, ...least } = measureGraph(graph, plan, room, spacing);
  const { gap, isFramed, titles, tops, rootsWidth } = around;
  // The gutter between the roots and the first boxes widens with the others.
  const first = { x: rootsWidth > 0 ? 1 : 0, y: around.above.height > 0 ? 1 : 0 };
  const widen = (spare: number, axis: 'x' | 'y'): number =>
    clamp(snapDown(spare / Math.max(1, gutters[axis] + first[axis])), 0, MAX_GAP[axis] - gap[axis]);
  const more = {
    x: widen(room.width - least.width, 'x'),
    y: widen(room.height - least.height, 'y'),
  };
  const width = least.width + more.x * (gutters.x + first.x);
  const inset = Math.max(0, snapDown((room.width - width) / 2));

  const lefts: number[] = [];
  let x = inset + around.left + first.x * more.x;
  for (const each of widths) {
    lefts.push(x);
    if (each > 0) x += each + gap.x + more.x;
  }

  // A lone row of boxes leaves room above it for the title of the roots.
  let y =
    around.top +
    first.y * more.y +
    (rootsWidth > 0 && !isFramed && least.height + 8 <= room.height - more.y * gutters.y ? 8 : 0);
  const rowTops: number[] = [];
  const frames: Piece[] = [];
  const frameLeft = rootsWidth > 0 ? lefts[0] - RIM - 8 : 4;
  const frameWidth =
    Math.max(width, room.width) - frameLeft - (rootsWidth > 0 ? Math.max(4, inset / 2) : 4);
  plan.rowsOfZone.forEach((rows, zone) => {
    const top = y;
    y += tops[zone];
    for (const height of heights.slice(rowTops.length, rowTops.length + rows)) {
      rowTops.push(y);
      if (height > 0) y += height + gap.y + more.y;
    }
    y += RIM - gap.y - more.y;
    const rect = { x: frameLeft, y: top, width: frameWidth, height: y - top - 2 };
    if (isFramed) frames.push({ key: `${key} zone ${zone}`, part: 'zone', rect });
    const title = titles[zone];
    if (title)
      frames.push(textPiece(`${key} title ${zone}`, title, frameLeft + MARGIN - 4, top + 3));
    y += 8;
  });
  const height = Math.max(y - 8 + around.after, around.rootsHeight);

  const rects = new Map<string, Rect>();
  const boxes = graph.sized(plan.shape).map(({ box, width, height, draw }) => {
    const { cell } = plan.places.get(box.id)!;
    const column = cell % plan.columns;
    const offset = plan.shape === 'row' ? snapDown((widths[column] - width) / 2) : 0;
    const rect = {
      x: lefts[column] + offset,
      y: rowTops[Math.floor(cell / plan.columns)],
      width,
      height,
    };
    rects.set(box.id, rect);
    return forwarding(draw(rect), box, false);
  });
  const roots = drawRoots(graph, plan, room, around, { rects, x: inset + RIM, height });
  return {
    pieces: [...frames, ...roots, ...boxes],
    width: Math.max(width, around.above.width),
    height,
  };
}
