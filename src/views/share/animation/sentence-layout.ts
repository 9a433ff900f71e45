/** Fits a step's sentence into the band under a frame's picture. */
import type { Sentence } from '../../../protocol';

/** The first at which the sentence fits is used. */
const TYPE_SIZES_PX = [26, 22, 18];
export const LEADING = 1.3;

export interface Piece {
  text: string;
  isCode: boolean;
}

export interface SentenceLayout {
  sizePx: number;
  lines: (Piece & { xPx: number })[][];
}

type WidthOf = (piece: Piece, sizePx: number) => number;

/** Runs of pieces that no space divides, such as a name and its comma. Each keeps its space. */
function wordsOf(sentence: Sentence): Piece[][] {
  const words: Piece[][] = [[]];
  for (const { kind, text: whole } of sentence) {
    for (const text of whole.replace(/\s/g, ' ').match(/\S* +|\S+/g) ?? []) {
      words.at(-1)!.push({ text, isCode: kind === 'code' || kind === 'block' });
      if (text.endsWith(' ')) words.push([]);
    }
  }
  return words;
}

function wrap(
  sentence: Sentence,
  roomPx: number,
  widthOf: (piece: Piece) => number,
): SentenceLayout['lines'] {
  const lines: SentenceLayout['lines'] = [[]];
  let xPx = 0;
  for (const word of wordsOf(sentence)) {
    const wordPx = word.reduce((sum, piece) => sum + widthOf(piece), 0);
    if (xPx > 0 && xPx + wordPx > roomPx) {
      lines.push([]);
      xPx = 0;
    }
    for (const piece of word) {
      lines.at(-1)!.push({ ...piece, xPx });
      xPx += widthOf(piece);
    }
  }
  return lines;
}

/** One that is too long even for the smallest type ends in an ellipsis. */
export function layOutSentence(
  sentence: Sentence,
  room: { widthPx: number; heightPx: number },
  widthOf: WidthOf,
): SentenceLayout {
  const mostLines = (sizePx: number): number => Math.floor(room.heightPx / (sizePx * LEADING));
  const layouts = TYPE_SIZES_PX.map((sizePx) => ({
    sizePx,
    lines: wrap(sentence, room.widthPx, (piece) => widthOf(piece, sizePx)),
  }));
  const fitting = layouts.find(({ sizePx, lines }) => lines.length <= mostLines(sizePx));
  if (fitting) return fitting;
  const { sizePx, lines } = layouts.at(-1)!;
  const kept = lines.slice(0, mostLines(sizePx));
  kept.at(-1)!.at(-1)!.text = '…';
  return { sizePx, lines: kept };
}
