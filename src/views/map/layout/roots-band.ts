/** The roots as pills on a line or two, across the top of a narrow view. */
import { GUTTER } from './metrics';
import { GROUP_FONT, leastWidthOf, pillOf, ROOT_PADDING, wordsPill } from './root-pill';
import type { Arrangement } from './roots';
import type { Box } from './geometry';
import type { RootPill } from './scene';
import { textWidth } from './text';

const TOP = 4;
const TITLE_WIDTH = 46;
const PILL_HEIGHT = 20;
const LINE_PITCH = 23;
const GAP = 4;
const WIDEST_PILL = 170;
const RIGHT_MARGIN = 6;
/** A view at least this tall has two lines. */
const TALL_VIEW = 340;

export const bandOf: Arrangement = (groups, more, { width, height }) => {
  const lines = height < TALL_VIEW ? 1 : 2;
  const [left, right] = [GUTTER + TITLE_WIDTH, width - RIGHT_MARGIN];
  let [x, line] = [left, 0];
  const place = (pillWidth: number): Box => {
    if (x > left && x + pillWidth > right) [x, line] = [left, line + 1];
    const box = { x, y: TOP + line * LINE_PITCH, width: pillWidth, height: PILL_HEIGHT };
    x += pillWidth + GAP;
    return box;
  };
  const pills: RootPill[] = groups
    .flatMap(({ roots }) => roots)
    .map(({ root, lit }) => pillOf(root, lit, place(Math.min(leastWidthOf(root), WIDEST_PILL))));
  if (more) {
    const box = place(textWidth(more, GROUP_FONT, 'sans') + 2 * ROOT_PADDING);
    pills.push(wordsPill('more', 'more', more, box));
  }

  const title = { x: GUTTER, y: TOP, width: TITLE_WIDTH, height: PILL_HEIGHT };
  const box = { ...title, width: right - GUTTER, height: Math.max(lines, line + 1) * LINE_PITCH };
  const rest = { ...box, y: TOP + box.height, height: height - TOP - box.height };
  return { form: 'band', box, title, cards: [], pills, rest, fits: line < lines };
};
