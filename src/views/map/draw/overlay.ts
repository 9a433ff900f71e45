import { subjectKey } from '../../../app/subjects';
import { centreOf, curveAt } from '../layout/geometry';
import type { ArrowShape, Curve, Flag, Ring, Scene, Tag } from '../layout/scene';
import { TAG_FONT } from '../layout/tags';
import { drawBadge } from './blocks';
import { addPath, addRect, addText, joinMarks, layer, type Group } from './marks';
import { arrowheadPath, curvePath, dotPath } from './paths';
import { drawMarkers } from './sections';

const RING_RADIUS = 6;
const TAG_RADIUS = 4;
const TAIL_RADIUS = 3.2;
const HEAD_LENGTH = 9.5;
/** The head points the way from here, as a share of the curve. */
const HEAD_AIM = 0.92;

export const headPath = (curve: Curve): string =>
  arrowheadPath(curveAt(curve, HEAD_AIM), curve[3], HEAD_LENGTH);

function drawRing(group: Group, { role, boxes, isGarbage }: Ring): void {
  group.attr('class', 'map-ring').attr('data-role', role);
  group.attr('data-garbage', isGarbage ? '' : null);
  for (const box of boxes) addRect(group, 'map-ring-halo', box, RING_RADIUS);
  for (const box of boxes) addRect(group, 'map-ring-line', box, RING_RADIUS);
}

export function drawArrow(group: Group, { curve, kind, role }: Omit<ArrowShape, 'was'>): void {
  group.attr('class', 'map-arrow').attr('data-kind', kind).attr('data-role', role);
  addPath(group, 'map-arrow-halo', curvePath(curve));
  addPath(group, 'map-arrow-line', curvePath(curve));
  addPath(group, 'map-arrow-tail', dotPath(curve[0], TAIL_RADIUS));
  addPath(group, 'map-arrow-head', headPath(curve));
}

function drawTag(group: Group, { text, box }: Tag): void {
  group.attr('class', 'map-tag');
  addRect(group, 'map-tag-shape', box, TAG_RADIUS);
  addText(group, 'map-tag-text', centreOf(box), text, TAG_FONT);
}

function drawFlag(group: Group, { id, text, box }: Flag): void {
  group.attr('class', 'map-flag');
  addRect(group, 'map-flag-shape', box, TAG_RADIUS);
  addText(group, 'map-flag-text', centreOf(box), text, TAG_FONT).attr(
    'data-names',
    subjectKey({ kind: 'block', id, name: text }),
  );
}

export function drawOverlay(parent: Group, scene: Scene): void {
  const node = parent.node()!;
  joinMarks(layer(node, 'map-rings'), scene.rings, drawRing);
  drawMarkers(layer(node, 'map-markers'), scene);
  joinMarks(layer(node, 'map-ring-badges'), scene.ringBadges, (group, badge) =>
    drawBadge(group, badge.kind, badge),
  );
  joinMarks(layer(node, 'map-arrows'), scene.arrows, drawArrow);
  joinMarks(layer(node, 'map-tags'), scene.tag ? [scene.tag] : [], drawTag);
  joinMarks(layer(node, 'map-flags'), scene.flags, drawFlag);
}
