/** The legend, and the note after it or under it. */
import type { Board } from '../../../practice/core/board';
import { flow } from './geometry';
import { MARGIN, textPiece, type Drawn, type Piece, type Setting } from './pieces';
import { measure, type Type } from './text';

export function drawFooter({ legend = [], note }: Board, { width, captionSize }: Setting): Drawn {
  const type: Type = { font: 'plain', size: captionSize };
  const room = width - 2 * MARGIN;
  const swatch = captionSize * 1.1;
  const entries = [
    ...legend.map(({ state, text }) => ({ state, indent: swatch + 4, text })),
    ...(note ? [{ state: undefined, indent: 0, text: note }] : []),
  ].map((entry) => ({ ...entry, text: measure(entry.text, type, room - entry.indent) }));
  const places = flow(
    entries.map(({ indent, text }) => indent + text.width),
    room,
    captionSize,
  );
  let [top, height] = [0, 0];
  const pieces = entries.flatMap(({ state, indent, text }, index): Piece[] => {
    const x = MARGIN + places[index].x;
    if (index > 0 && places[index].row > places[index - 1].row) top = height + 2;
    height = Math.max(height, top + text.height);
    const words = textPiece(state ? `legend ${index}` : 'note', text, x + indent, top);
    const rect = { x, y: top + captionSize * 0.05, width: swatch, height: swatch };
    return state ? [{ key: `swatch ${index}`, part: 'swatch', rect, state }, words] : [words];
  });
  return { pieces, width, height };
}
