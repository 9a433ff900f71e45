/** One line under the heap for what waits or runs outside it: finalisers and alarms. */
import type { Tray } from '../../../worker/protocol';
import { formatNumber } from '../../common/format';
import type { Box } from './geometry';
import { fitLabel, wordingsOfValue } from './labels';
import { LOW_VIEW } from './metrics';
import type { TokenShape, TrayShape } from './scene';
import { textWidth } from './text';

export const TRAY_FONT = 12.5;
/** For a token's badge or bell. */
export const GLYPH_ROOM = 24;
const TRAY_HEIGHT = 30;
const TOKEN_HEIGHT = 22;
const TOKEN_PADDING = 7;
const LONGEST_LABEL = 120;
const GAP = 6;
const TRAY_GAP = 16;
/** For "+12". */
const MORE_ROOM = 30;

const hasTokens = ({ tokens }: Tray): boolean => tokens.length > 0;

/** The line is kept while it is empty, so that the heap holds still, unless room is short. */
export const traysHeight = (trays: readonly Tray[], room: Box): number =>
  trays.some(hasTokens) || (trays.length > 0 && room.height >= LOW_VIEW) ? TRAY_HEIGHT : 0;

export function layOutTrays(trays: readonly Tray[], line: Box): TrayShape[] {
  const shown = trays.filter(hasTokens);
  const y = line.y + (TRAY_HEIGHT - TOKEN_HEIGHT) / 2;
  let { x } = line;
  return shown.map(({ title, tokens: all, total }, index) => {
    const right = x + (line.x + line.width - x) / (shown.length - index) - TRAY_GAP;
    const box = { x, y, width: textWidth(title, TRAY_FONT, 'bold'), height: TOKEN_HEIGHT };
    x += box.width + GAP;
    // The step's token is shown even if it is far down a queue.
    const active = all.findIndex((token) => token.active);
    const tokens: TokenShape[] = [];
    const fill = (first: number): void => {
      let at = x;
      tokens.length = 0;
      for (const token of all.slice(first)) {
        const room = right - at - GLYPH_ROOM - TOKEN_PADDING - (total > 1 ? MORE_ROOM : 0);
        const wordings = wordingsOfValue(token.label);
        const name = fitLabel(wordings, Math.min(room, LONGEST_LABEL), TRAY_FONT);
        if (tokens.length > 0 && room < LONGEST_LABEL && name.text !== token.label) break;
        const width = GLYPH_ROOM + textWidth(name.text, name.fontSize) + TOKEN_PADDING;
        tokens.push({ ...token, ...name, box: { ...box, x: at, width } });
        at += width + GAP;
      }
    };
    fill(0);
    if (active >= tokens.length) fill(active);
    const last = tokens.at(-1)!.box;
    x = last.x + last.width + GAP;
    const more =
      total > tokens.length ? { x, text: `+${formatNumber(total - tokens.length)}` } : null;
    x += (more ? MORE_ROOM : 0) + TRAY_GAP;
    return { title, box, tokens, more };
  });
}
