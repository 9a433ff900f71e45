/** A card for each group of roots, down the left of the view. */
import { formatNumber } from '../../common/format';
import { clamp, type Box } from './geometry';
import { GUTTER, LOW_VIEW, MARGIN } from './metrics';
import { GROUP_FONT, pillOf, ROOT_PADDING, wordsPill } from './root-pill';
import type { Arrangement } from './roots';
import type { RootPill } from './scene';
import { fitText, textWidth } from './text';

const WIDTH = { share: 0.18, least: 136, most: 220 };
const TOP = 2;
const TITLE_HEIGHT = { usual: 26, low: 21 };
const LINE_HEIGHT = 20;
const CARD_PADDING = 3;
const CARD_GAP = 6;
/** Between the cards and the gutter of the heap. */
const CLEARANCE = 6;

export const columnOf: Arrangement = (
  groups,
  more,
  { width: viewWidth, height, scrollTop, expanded },
) => {
  const width = Math.round(clamp(viewWidth * WIDTH.share, WIDTH.least, WIDTH.most));
  const top = TOP + (expanded ? 0 : scrollTop);
  const title = {
    x: MARGIN,
    y: top,
    width,
    height: TITLE_HEIGHT[height < LOW_VIEW ? 'low' : 'usual'],
  };
  let y = top + title.height;
  const line = (): Box => {
    const box = {
      x: MARGIN + CARD_PADDING,
      y,
      width: width - 2 * CARD_PADDING,
      height: LINE_HEIGHT,
    };
    y += LINE_HEIGHT;
    return box;
  };

  const pills: RootPill[] = [];
  const cards = groups.map(({ group, roots }): Box => {
    const cardTop = y;
    const box = line();
    const rest = group.hidden > 0 ? ` +${formatNumber(group.hidden)}` : '';
    const room = box.width - 2 * ROOT_PADDING - textWidth(rest, GROUP_FONT, 'sans');
    const text = fitText(group.title, room, GROUP_FONT, 'sans') + rest;
    pills.push(wordsPill('title', `${group.key} title`, text, box));
    for (const { root, lit } of roots) pills.push(pillOf(root, lit, line()));
    const card = { x: MARGIN, y: cardTop, width, height: y + CARD_PADDING - cardTop };
    y += CARD_PADDING + CARD_GAP;
    return card;
  });
  if (more) pills.push(wordsPill('more', 'more', more, line()));
  else if (groups.length === 0) pills.push(wordsPill('title', 'none', 'none yet', line()));

  const x = MARGIN + width + CLEARANCE + GUTTER;
  const rest = { x, y: TOP, width: viewWidth - x - MARGIN, height: height - TOP };
  const box = { ...title, height: y - top };
  return { form: 'column', box, title, cards, pills, rest, fits: y - top + TOP <= height };
};
