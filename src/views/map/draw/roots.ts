import { centreOf } from '../layout/geometry';
import { TITLE_FONT } from '../layout/headings';
import { ROOT_FONT, ROOT_PADDING } from '../layout/roots';
import type { RootPill, RootsBand } from '../layout/scene';
import { addPath, addRect, addText, joinMarks, layer, type Group } from './marks';
import { dotPath } from './paths';

function drawPill(group: Group, { box, text, style, root, dot, lit }: RootPill): void {
  group
    .attr('class', 'map-pill')
    .attr('data-style', style)
    .attr('data-root', root?.name ?? null)
    .attr('data-dead', root?.dead ? '' : null)
    .attr('data-lit', lit);
  const { y } = centreOf(box);
  if (style === 'title') {
    addText(group, 'map-pill-text', { x: box.x + box.width, y }, text, ROOT_FONT);
    return;
  }
  addRect(group, 'map-pill-shape', box, box.height / 2);
  const x = style === 'root' ? box.x + ROOT_PADDING : centreOf(box).x;
  addText(group, 'map-pill-text', { x, y }, text, ROOT_FONT);
  if (dot) addPath(group, 'map-pill-dot', dotPath(dot, 2.8));
}

export function drawRoots(parent: Group, { box, pills }: RootsBand): void {
  const node = parent.node()!;
  joinMarks(layer(node, 'map-roots-title'), [{ x: box.x, y: box.y + 10.5 }], (group, at) =>
    addText(group, 'map-title', at, 'Roots', TITLE_FONT),
  );
  joinMarks(layer(node, 'map-pills'), pills, drawPill);
}
