/** One line under the heap for what waits or runs outside it: finalisers and alarms. */
import type { Token, Tray } from '../../../protocol';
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

/** For the token of a tray after the first, which seldom has more than one. */
const SHORT_TRAY = 120;
/** On a line this wide, an empty tray keeps its place, so that the others hold still. */
const WIDE_LINE = 640;

const hasTokens = ({ tokens }: Tray): boolean => tokens.length > 0;

/** The line is kept while it is empty, so that the heap holds still, unless room is short. */
export const traysHeight = (trays: readonly Tray[], room: Box): number =>
  trays.some(hasTokens) || (trays.length > 0 && room.height >= LOW_VIEW) ? TRAY_HEIGHT : 0;

/** As many as fit from `first` on, and always that one. */
function tokensOf(tokens: readonly Token[], first: number, room: Box): TokenShape[] {
  const shapes: TokenShape[] = [];
  let { x } = room;
  for (const token of tokens.slice(first)) {
    const left = room.x + room.width - x - GLYPH_ROOM - TOKEN_PADDING;
    const most = shapes.length > 0 ? LONGEST_LABEL : Math.min(left, LONGEST_LABEL);
    const name = fitLabel(wordingsOfValue(token.label), most, TRAY_FONT);
    const length = textWidth(name.text, name.fontSize);
    if (shapes.length > 0 && length > left) break;
    const width = GLYPH_ROOM + length + TOKEN_PADDING;
    shapes.push({ ...token, ...name, box: { ...room, x, width } });
    x += width + GAP;
  }
  return shapes;
}

const titleWidth = ({ title }: Tray): number => textWidth(title, TRAY_FONT, 'bold') + GAP;

function fill(tray: Tray, place: Box): TrayShape {
  const { title, tokens: all, total } = tray;
  const box = { ...place, width: titleWidth(tray) };
  const width = place.width - box.width - (total > 1 ? MORE_ROOM : 0);
  const room = { ...place, x: place.x + box.width, width };
  const front = tokensOf(all, 0, room);
  // The step's token is shown even if it is far down a queue.
  const active = all.findIndex((token) => token.active);
  const tokens = active < front.length ? front : tokensOf(all, active, room);
  const last = tokens.at(-1)!.box;
  const text = `+${formatNumber(total - tokens.length)}`;
  const more = total > tokens.length ? { x: last.x + last.width + GAP, text } : null;
  return { title, box, tokens, more };
}

/** The first tray has the room that the others leave. */
export function layOutTrays(trays: readonly Tray[], line: Box): TrayShape[] {
  const placed = line.width >= WIDE_LINE ? trays : trays.filter(hasTokens);
  const spare = placed.reduce(
    (left, tray) => left - titleWidth(tray) - TRAY_GAP,
    line.width + TRAY_GAP,
  );
  const short = Math.min(SHORT_TRAY, spare / placed.length);
  const y = line.y + (TRAY_HEIGHT - TOKEN_HEIGHT) / 2;
  let { x } = line;
  return placed.flatMap((tray, index) => {
    const width = titleWidth(tray) + (index > 0 ? short : spare - short * (placed.length - 1));
    const place = { x, y, width, height: TOKEN_HEIGHT };
    x += width + TRAY_GAP;
    return hasTokens(tray) ? [fill(tray, place)] : [];
  });
}
