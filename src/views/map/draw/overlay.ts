import { centreOf, curveAt } from '../layout/geometry';
import { TAG_FONT } from '../layout/overlay';
import type { ArrowShape, Ring, Scene, Tag } from '../layout/scene';
import { drawBadge } from './blocks';
import { addPath, addRect, addText, joinMarks, layer, type Group } from './marks';
import { arrowheadPath, curvePath, dotPath } from './paths';
import { drawMarkers } from './sections';

function drawRing(group: Group, { role, boxes }: Ring): void {
  group.attr('class', 'map-ring').attr('data-role', role);
  for (const box of boxes) addRect(group, 'map-ring-halo', box, 4);
  for (const box of boxes) addRect(group, 'map-ring-line', box, 4);
}

export function drawArrow(group: Group, { curve, kind, role }: ArrowShape): void {
  const [tail, , , head] = curve;
  group.attr('class', 'map-arrow').attr('data-kind', kind).attr('data-role', role);
  addPath(group, 'map-arrow-halo', curvePath(curve));
  addPath(group, 'map-arrow-line', curvePath(curve));
  addPath(group, 'map-arrow-tail', dotPath(tail, 2.8));
  addPath(group, 'map-arrow-head', arrowheadPath(curveAt(curve, 0.88), head, 8.5));
}

function drawTag(group: Group, { text, box }: Tag): void {
  group.attr('class', 'map-tag');
  addRect(group, 'map-tag-shape', box, 3);
  addText(group, 'map-tag-text', centreOf(box), text, TAG_FONT);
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
}
