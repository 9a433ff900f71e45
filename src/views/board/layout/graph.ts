/** Turns a graph's plan into boxes, zones and roots, with gutters as wide as the room allows. */
import { forwarding } from './boxes';
import { centreOf, clamp, PITCH, snapDown, spread, type Rect } from './geometry';
import {
  type Graph,
  type Plan,
  type Room,
  RIM,
  ROOT_GAP,
  TITLE_HEIGHT,
  type Surroundings,
  measureGraph,
  fitsIn,
} from './grid';
import { MARGIN, TARGET, textPiece, titleOf, type Drawn, type Piece } from './pieces';
import { DOT_INSET, ROOTS_TITLE } from './roots';

const MAX_GAP = { x: 88, y: 56 };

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

  // The title of the roots needs more room above the first row than the rim gives.
  const hasSpare = least.height + more.y * gutters.y + PITCH <= room.height;
  let y = around.top + first.y * more.y + (rootsWidth > 0 && !isFramed && hasSpare ? PITCH : 0);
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
