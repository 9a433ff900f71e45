import { centreOf, grow, type Point } from '../layout/geometry';
import type { BadgeKind, BlockPicture } from '../layout/scene';
import { addPath, addText, type Group } from './marks';
import { dotPath, hatchPath, linePath, piecePath, roundedPath } from './paths';

const BADGE_LETTERS: Readonly<Record<BadgeKind, string>> = {
  finaliser: 'F',
  remembered: 'R',
  weak: 'W',
};

export function drawBadge(parent: Group, kind: BadgeKind, at: Point): void {
  const badge = parent.append('g').attr('class', 'map-badge').attr('data-badge', kind);
  addPath(badge, 'map-badge-disc', dotPath(at, 6));
  addText(badge, 'map-badge-letter', at, BADGE_LETTERS[kind], 8);
}

/** Young blocks are rounder and free ones square, so neither depends on its hue. */
function radiusOf({ state }: BlockPicture): number {
  if (state === 'young' || state === 'forwarded') return 6;
  return state === 'free' || state === 'fragment' ? 0 : 3;
}

export function drawBlock(parent: Group, shape: BlockPicture): void {
  const { pieces, header, state } = shape;
  const group = parent
    .attr('class', 'map-block')
    .attr('data-state', state)
    .attr('data-faded', shape.faded)
    .attr('data-lit', shape.lit ? '' : null);
  const radius = radiusOf(shape);
  const outline = pieces.map((piece) => piecePath(piece, radius)).join('');

  if (shape.lit) {
    const bars = pieces.map(({ x, y, width, height }) => `M${x} ${y + height + 2.5}h${width}`);
    addPath(group, 'map-underline', bars.join(''));
  }
  addPath(group, 'map-fill', outline);
  if (state === 'forwarded' || state === 'fragment') {
    addPath(group, 'map-hatch', pieces.map((piece) => hatchPath(grow(piece, -1.5))).join(''));
  }
  if (header) {
    const top = shape.cellsOffset === 0 ? radius : 0;
    const alone = header.width >= pieces[0].width && !pieces[0].openEnd ? 1 : 0;
    addPath(group, 'map-head', roundedPath(header, [top, top * alone, radius * alone, radius]));
  }
  const rules = shape.dividers.map((divider) => linePath(divider));
  if (shape.cellsOffset > 0 && state !== 'free' && state !== 'fragment') {
    rules.push(...pieces.map(({ x, y, width }) => `M${x} ${y + shape.cellsOffset}h${width}`));
  }
  addPath(group, 'map-rules', rules.join(''));
  addPath(group, 'map-edge', outline);

  for (const weak of [false, true]) {
    const dots = shape.dots.filter((dot) => dot.weak === weak).map((dot) => dotPath(dot, 2.6));
    addPath(group, weak ? 'map-weak-dots' : 'map-dots', dots.join(''));
  }
  const ticks = shape.ticks.map((cell) => `M${centreOf(cell).x - 5} ${centreOf(cell).y}h10`);
  addPath(group, 'map-ticks', ticks.join(''));
  for (const mark of shape.texts) {
    addText(group, `map-${mark.role}-text`, mark, mark.text, mark.fontSize);
  }
  for (const badge of shape.badges) drawBadge(group, badge.kind, badge);
}
