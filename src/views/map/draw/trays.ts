import { centreOf } from '../layout/geometry';
import type { TokenShape, TrayShape } from '../layout/scene';
import { GLYPH_ROOM, TRAY_FONT } from '../layout/trays';
import { drawBadge } from './blocks';
import { addPath, addRect, addText, joinMarks, layer, type Group } from './marks';

const bellPath = (x: number, y: number): string =>
  `M${x - 6} ${y + 4}h12l-1.6 -2.4v-3.4a4.4 4.4 0 0 0 -8.8 0v3.4zm4.2 1.4a1.8 1.8 0 0 0 3.6 0z`;

export function drawToken(group: Group, { look, box, text, fontSize, active }: TokenShape): void {
  group
    .attr('class', 'map-token')
    .attr('data-look', look)
    .attr('data-active', active ? '' : null);
  const { y } = centreOf(box);
  const x = box.x + GLYPH_ROOM / 2;
  addRect(group, 'map-token-shape', box, box.height / 2);
  if (look === 'bell') addPath(group, 'map-bell', bellPath(x, y));
  else drawBadge(group, look, { x, y });
  addText(group, 'map-token-text', { x: box.x + GLYPH_ROOM, y }, text, fontSize);
}

export function drawTrays(parent: Group, trays: readonly TrayShape[]): void {
  const node = parent.node()!;
  joinMarks(layer(node, 'map-tray-titles'), trays, (group, { title, box, more }) => {
    const { y } = centreOf(box);
    addText(group, 'map-title', { x: box.x, y }, title, TRAY_FONT);
    if (more) addText(group, 'map-note', { x: more.x, y }, more.text, TRAY_FONT);
  });
  const tokens = trays.flatMap(({ title, tokens }) => tokens.map((token) => ({ ...token, title })));
  joinMarks(layer(node, 'map-tokens'), tokens, (group, token) =>
    drawToken(group.attr('data-tray', token.title), token),
  );
}
