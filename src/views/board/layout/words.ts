/** Blocks drawn word by word, each under its name, as many side by side as fit. */
import type { WordsPane } from '../../../practice/core/board';
import { boxPiece, cellOf, cellPiece, type Cell } from './boxes';
import { flow, rightOf, snapOdd, snapUp, sum, type Extent } from './geometry';
import {
  MARGIN,
  shifted,
  TARGET,
  written,
  type Drawn,
  type Piece,
  type Setting,
  type Side,
} from './pieces';
import { measure, NAME } from './text';

/** Room for what the student will put there, so that a word keeps its size. */
const WORD_WIDTH = 56;
const PART_WIDTH = 40;
const [GAP, DENSE_GAP] = [24, 16];
const TOP = 8;

interface Words {
  words: { cells: Cell[]; widths: number[] }[];
  places: { row: number; x: number }[];
}

function drawBlock(
  block: WordsPane['blocks'][number],
  ids: string[],
  room: number,
  setting: Setting,
): Piece & Extent {
  const measured = (hasDots: boolean): Words => {
    const words = block.words.map(({ parts }) => {
      const cells = parts.map((part) => {
        const value = hasDots && ids.includes(part.to!) ? null : written(part, setting);
        return cellOf(part, value, Math.min(160, room / parts.length - 16));
      });
      const least = parts.length > 1 || setting.isDense ? PART_WIDTH : WORD_WIDTH;
      return { cells, widths: cells.map(({ width }) => snapOdd(Math.max(least, width))) };
    });
    return {
      words,
      places: flow(
        words.map(({ widths }) => sum(widths)),
        room,
        0,
      ),
    };
  };
  // An arrow has no way out of a block of several rows, so its pointers are written.
  const dotted = measured(true);
  const { words, places } = dotted.places.some(({ row }) => row > 0) ? measured(false) : dotted;
  const lastRow = places.at(-1)?.row ?? -1;
  const name = measure(block.value ? `${block.name}: ${block.value}` : block.name, NAME, room - 16);
  const headHeight = snapUp(Math.max(TARGET, name.height + 4));
  const rowHeight = snapUp(
    Math.max(
      setting.isDense ? 32 : 40,
      ...words.flatMap(({ cells }) => cells.map(({ height }) => height)),
    ),
  );
  const ends = places.map(({ x }, index) => x + sum(words[index].widths));
  const width = snapUp(Math.max(WORD_WIDTH, name.width + 12, ...ends));
  const stretch = lastRow === 0 ? width / ends.at(-1)! : 1;

  const slots = words.flatMap(({ cells, widths }, word) =>
    cells.map((cell, part): Piece => {
      const { x, row } = places[word];
      const rect = {
        x: (x + sum(widths.slice(0, part))) * stretch,
        y: headHeight + row * rowHeight,
        width: widths[part] * stretch,
        height: rowHeight,
      };
      const exits: Side[] = row === lastRow ? ['bottom'] : [];
      if (rightOf(rect) > width - 1) exits.push('right');
      const joins: Side[] = x > 0 && part === 0 ? ['left'] : [];
      return cellPiece(cell, rect, exits, row > 0 ? [...joins, 'top'] : joins);
    }),
  );
  const rect = { x: 0, y: 0, width, height: headHeight + (lastRow + 1) * rowHeight };
  const head = { ...rect, height: headHeight };
  const piece = boxPiece({ ...block, state: 'white' }, { rect, head, name, slots });
  return { ...piece, width, height: rect.height };
}

export function drawWords({ blocks }: WordsPane, setting: Setting): Drawn {
  const left = snapUp(MARGIN);
  const room = setting.width - 2 * left;
  const ids = blocks.map(({ id }) => id);
  const gap = setting.isDense ? DENSE_GAP : GAP;
  const drawn = blocks.map((block) => drawBlock(block, ids, room, setting));
  const places = flow(
    drawn.map(({ width }) => width),
    room,
    gap,
  );
  const heights: number[] = [];
  places.forEach(
    ({ row }, index) => (heights[row] = Math.max(heights[row] ?? 0, drawn[index].height + gap)),
  );
  const pieces = drawn.map((piece, index) => {
    const { x, row } = places[index];
    return shifted(piece, left + x, TOP + sum(heights.slice(0, row)));
  });
  return {
    pieces,
    width: Math.max(0, ...pieces.map(({ rect }) => rightOf(rect))),
    height: Math.max(0, sum(heights) - gap + 2 * TOP),
  };
}
