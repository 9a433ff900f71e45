import { subjectKey } from '../../../app/subjects';
import { centreOf, grow, type Box, type Point } from '../layout/geometry';
import type { BadgeKind, BlockPicture, Gap, NotePlate } from '../layout/scene';
import { addPath, addRect, addText, type Group } from './marks';
import {
  backHatchPath,
  boxPath,
  crossHatchPath,
  dotPath,
  hatchPath,
  linePath,
  piecePath,
  roundedPath,
  tearPaths,
} from './paths';

const BADGE_LETTERS: Readonly<Record<BadgeKind, string>> = {
  finaliser: 'F',
  remembered: 'R',
  weak: 'W',
};
const BADGE_RADIUS = 7;
const BADGE_FONT = 9.5;
const DOT_RADIUS = 3;
const TICKS_WIDTH = 10;
const UNDERLINE_DROP = 2.5;
const HATCH_INSET = 1.5;
const SECOND_EDGE_INSET = 2.5;
/** Blocks with no colour are rounder and free ones square, so neither depends on its hue. */
const RADII: Partial<Record<BlockPicture['look'], number>> = {
  young: 7,
  used: 7,
  forwarded: 7,
  free: 0,
  fragment: 0,
};
const USUAL_RADIUS = 3;

export function drawBadge(parent: Group, kind: BadgeKind, at: Point): void {
  const badge = parent.append('g').attr('class', 'map-badge').attr('data-badge', kind);
  addPath(badge, 'map-badge-disc', dotPath(at, BADGE_RADIUS));
  addText(badge, 'map-badge-letter', at, BADGE_LETTERS[kind], BADGE_FONT);
}

export function drawPlate(parent: Group, { text, box, fontSize }: Omit<NotePlate, 'name'>): void {
  const plate = parent.append('g').attr('class', 'map-plate');
  addRect(plate, 'map-plate-shape', box, box.height / 2);
  addText(plate, 'map-plate-text', centreOf(box), text, fontSize);
}

/** What tells a look from the others besides its colours. */
function drawPattern(group: Group, { look, pieces }: BlockPicture): void {
  const inside = (inset: number, path: (box: Box) => string): string =>
    pieces.map((piece) => path(grow(piece, -inset))).join('');
  if (look === 'forwarded' || look === 'fragment') {
    addPath(group, 'map-hatch', inside(HATCH_INSET, hatchPath));
  } else if (look === 'leaked') {
    addPath(group, 'map-hatch', inside(HATCH_INSET, crossHatchPath));
  } else if (look === 'dead') {
    addPath(group, 'map-hatch', inside(HATCH_INSET, backHatchPath));
  } else if (look === 'suspect') {
    addPath(group, 'map-second-edge', inside(SECOND_EDGE_INSET, boxPath));
  }
}

function drawTear(group: Group, line: Box | null): void {
  if (!line) return;
  const { gap, edges } = tearPaths(line);
  addPath(group, 'map-tear', gap);
  addPath(group, 'map-tear-edges', edges);
}

export function drawGap(group: Group, { kind, pieces, tear, note }: Gap): void {
  group.attr('class', 'map-gap').attr('data-kind', kind);
  const plain = pieces.map((piece) => ({ ...piece, openStart: false, openEnd: false }));
  addPath(group, 'map-gap-shape', plain.map((piece) => piecePath(piece, USUAL_RADIUS)).join(''));
  drawTear(group, tear);
  if (note) addText(group, 'map-note', note, note.text, note.fontSize);
}

/** Only a block that is `named` marks its name for others to find: a sprite does not. */
export function drawBlock(parent: Group, shape: BlockPicture, named = false): void {
  const { pieces, header, look } = shape;
  const group = parent
    .attr('class', 'map-block')
    .attr('data-state', look)
    .attr('data-faded', shape.faded)
    .attr('data-lit', shape.lit ? '' : null);
  const radius = RADII[look] ?? USUAL_RADIUS;
  const outline = pieces.map((piece) => piecePath(piece, radius)).join('');

  if (shape.lit) {
    const bars = pieces.map(
      ({ x, y, width, height }) => `M${x} ${y + height + UNDERLINE_DROP}h${width}`,
    );
    addPath(group, 'map-underline', bars.join(''));
  }
  addPath(group, 'map-fill', outline);
  drawPattern(group, shape);
  if (header) {
    const top = header.y === pieces[0].y ? radius : 0;
    const alone = header.width >= pieces[0].width && !pieces[0].openEnd ? 1 : 0;
    addPath(group, 'map-head', roundedPath(header, [top, top * alone, radius * alone, radius]));
  }
  addPath(group, 'map-rules', shape.dividers.map((divider) => linePath(divider)).join(''));
  addPath(group, 'map-edge', outline);
  drawTear(group, shape.tear);

  for (const weak of [false, true]) {
    const dots = shape.dots
      .filter((dot) => dot.weak === weak)
      .map((dot) => dotPath(dot, DOT_RADIUS));
    addPath(group, weak ? 'map-weak-dots' : 'map-dots', dots.join(''));
  }
  const ticks = shape.ticks
    .map(centreOf)
    .map(({ x, y }) => `M${x - TICKS_WIDTH / 2} ${y}h${TICKS_WIDTH}`);
  addPath(group, 'map-ticks', ticks.join(''));
  for (const mark of shape.texts) {
    const { role, text, fontSize, names: id } = mark;
    const key = named && id !== undefined ? subjectKey({ kind: 'block', id, name: text }) : null;
    addText(group, `map-${role}-text`, mark, text, fontSize).attr('data-names', key);
  }
  if (shape.plate) drawPlate(group, shape.plate);
  for (const badge of shape.badges) drawBadge(group, badge.kind, badge);
}
