/** The words of a block, in small type under its name. */
import { CELL_KINDS, type AreaView } from '../../../protocol';
import { formatCompact } from '../../common/format';
import { cellIndexOf, regionAt } from './contents';
import { centreOf, type Box } from './geometry';
import type { Strip } from './grid';
import type { Metrics } from './metrics';
import type { BlockShape, TextMark } from './scene';
import { textWidth } from './text';

/** Half the gap between neighbours. */
export const INSET = 1.5;
const CELL_PADDING = 2;
const SMALLEST_FONT = 8;
/** The most of a header that its colour bits take, and the room around them on their plate. */
const BITS_SHARE = 0.66;
const BITS_PADDING = 4;

export const COLOUR_BITS = 'colour bits';
export const bitsText = (bits: number): string => bits.toString(2).padStart(2, '0');

/** Shrinks the text to fit one cell. Null if it would then be too small to read. */
function cellText(text: string, cell: Box, font: number, role: TextMark['role']): TextMark | null {
  const fontSize = Math.min(font, (cell.width - 2 * CELL_PADDING) / textWidth(text, 1));
  return fontSize < SMALLEST_FONT ? null : { ...centreOf(cell), text, fontSize, role };
}

/** A plate at the end of the header, if the size can spare the room. Returns what it leaves of the header, for the size. */
function addBits(shape: BlockShape, header: Box, font: number, bits: number): Box {
  const text = bitsText(bits);
  const forSize = textWidth(String(shape.words - 1), SMALLEST_FONT) + CELL_PADDING;
  const room = Math.min(header.width * BITS_SHARE, header.width - forSize);
  const fontSize = Math.min(font, (room - BITS_PADDING) / textWidth(text, 1));
  if (fontSize < SMALLEST_FONT) return header;
  const width = textWidth(text, fontSize) + BITS_PADDING;
  const height = Math.min(header.height - 2, fontSize + BITS_PADDING);
  const box = {
    x: header.x + header.width - width,
    y: centreOf(header).y - height / 2,
    width,
    height,
  };
  shape.plate = { name: COLOUR_BITS, text, box, fontSize, isBits: true };
  return { ...header, x: header.x - CELL_PADDING / 2, width: header.width - width + CELL_PADDING };
}

function fillHeader(shape: BlockShape, cell: Box, font: number, bits: number | undefined): void {
  const width = Math.min(cell.width - INSET, shape.pieces[0].width);
  const header = (shape.header = { ...cell, x: cell.x + INSET, width });
  const room = bits === undefined ? header : addBits(shape, header, font, bits);
  const size = shape.words - 1;
  const rough = formatCompact(Number(size.toPrecision(1)));
  const text = [String(size), formatCompact(size), rough]
    .map((wording) => cellText(wording, room, font, 'header'))
    .find((mark) => mark !== null);
  if (text) shape.texts.push(text);
}

function fillField(shape: BlockShape, view: AreaView, at: number, cell: Box, font: number): void {
  if (!view.cells || at < 0) return;
  const [kind, text] = [CELL_KINDS[view.cells.kind[at]], view.cells.text[at]];
  if ((kind === 'pointer' || kind === 'weak') && text === '') {
    shape.dots.push({ ...centreOf(cell), weak: kind === 'weak' });
  } else if (kind !== 'empty') {
    const mark = text !== '' && cellText(text, cell, font, 'cell');
    if (mark) shape.texts.push(mark);
    else shape.ticks.push(cell);
  }
}

/** `shape` is the block at `index` of the view. */
export function fillCells(
  shape: BlockShape,
  view: AreaView,
  index: number,
  segments: readonly Strip[],
  { nameHeight, cellHeight: height, cellFont }: Metrics,
): void {
  const headed = (regionAt(view, shape.startWord)?.outside?.kind ?? 'block') === 'block';
  for (const { kind, x, y, width: across, startWord, endWord } of segments) {
    if (kind !== 'words') continue;
    const width = across / (endWord - startWord);
    for (let word = startWord; word < endWord; word++) {
      const cell = { x: x + (word - startWord) * width, y: y + nameHeight, width, height };
      if (shape.holds === 'ghost') {
        // All that counts in a ghost is the address of its copy, in its first field.
        if (word === shape.startWord + 1) shape.dots.push({ ...centreOf(cell), weak: false });
      } else if (word === shape.startWord && headed) {
        fillHeader(shape, cell, cellFont, view.blocks!.colourBits?.[index]);
      } else {
        if (word > startWord) shape.dividers.push({ ...cell, width: 0 });
        fillField(shape, view, cellIndexOf(view, index, word), cell, cellFont);
      }
    }
  }
}
