import { subjectKey } from '../../../app/subjects';
import { centreOf } from '../layout/geometry';
import { TITLE_FONT } from '../layout/headings';
import { isVariable, ROOT_PADDING } from '../layout/root-pill';
import type { RootPill, Roots } from '../layout/scene';
import { addPath, addRect, addText, joinMarks, layer, type Group } from './marks';
import { dotPath } from './paths';

const CARD_RADIUS = 7;
const PILL_RADIUS = 5;
const DOT_RADIUS = 3.2;

function drawPill(group: Group, pill: RootPill): void {
  const { box, text, fontSize, value, style, root, dot, lit } = pill;
  group
    .attr('class', 'map-pill')
    .attr('data-style', root && isVariable(root) ? 'variable' : style)
    .attr('data-root', root?.name ?? null)
    .attr('data-dead', root?.dead ? '' : null)
    .attr('data-lit', lit);
  const { y } = centreOf(box);
  if (root) addRect(group, 'map-pill-shape', box, PILL_RADIUS);
  addText(group, 'map-pill-text', { x: box.x + ROOT_PADDING, y }, text, fontSize).attr(
    'data-names',
    root && subjectKey({ kind: 'root', name: root.name }),
  );
  if (value) {
    const name = dot ? 'map-pill-target' : 'map-pill-value';
    addText(group, name, { x: value.x, y }, value.text, value.fontSize);
  }
  if (dot) addPath(group, 'map-pill-dot', dotPath(dot, DOT_RADIUS));
}

export function drawRoots(parent: Group, { form, title, cards, pills }: Roots): void {
  const node = parent.attr('data-form', form).node()!;
  joinMarks(layer(node, 'map-roots-title'), [title], (group, box) =>
    addText(group, 'map-title', { x: box.x, y: centreOf(box).y }, 'Roots', TITLE_FONT),
  );
  joinMarks(layer(node, 'map-cards'), cards, (group, box) =>
    addRect(group, 'map-card', box, CARD_RADIUS),
  );
  joinMarks(layer(node, 'map-pills'), pills, drawPill);
}
