import { contains, type Box, type Point } from './geometry';

/** Words that run on from row to row, starting on a row of their own. */
export interface Strip {
  startWord: number;
  endWord: number;
  y: number;
}

/** Where the words of an area are drawn: in rows, like the letters of a text. */
export interface Grid {
  x: number;
  wordsPerRow: number;
  wordWidth: number;
  rowHeight: number;
  rowPitch: number;
  strips: Strip[];
}

/** The part of a stretch of words that lies in one row. */
export interface Segment extends Box {
  startWord: number;
  endWord: number;
}

export const rowsIn = (grid: Grid, strip: Strip): number =>
  Math.ceil((strip.endWord - strip.startWord) / grid.wordsPerRow);

export const stripBox = (grid: Grid, strip: Strip): Box => ({
  x: grid.x,
  y: strip.y,
  width: grid.wordsPerRow * grid.wordWidth,
  height: (rowsIn(grid, strip) - 1) * grid.rowPitch + grid.rowHeight,
});

/** Only the words that the grid shows are covered. */
export function segmentsOf(grid: Grid, startWord: number, endWord: number): Segment[] {
  const { wordsPerRow, wordWidth } = grid;
  const segments: Segment[] = [];
  for (const strip of grid.strips) {
    const end = Math.min(endWord, strip.endWord);
    let word = Math.max(startWord, strip.startWord);
    while (word < end) {
      const row = Math.floor((word - strip.startWord) / wordsPerRow);
      const rowStart = strip.startWord + row * wordsPerRow;
      const next = Math.min(end, rowStart + wordsPerRow);
      segments.push({
        x: grid.x + (word - rowStart) * wordWidth,
        y: strip.y + row * grid.rowPitch,
        width: (next - word) * wordWidth,
        height: grid.rowHeight,
        startWord: word,
        endWord: next,
      });
      word = next;
    }
  }
  return segments;
}

export const wordBox = (grid: Grid, word: number): Box | null =>
  segmentsOf(grid, word, word + 1)[0] ?? null;

/** The line just before a word, as a box of no width; after the last word if it is past the end. */
export function edgeBefore(grid: Grid, word: number): Box | null {
  const own = wordBox(grid, word);
  if (own) return { x: own.x, y: own.y, width: 0, height: own.height };
  const last = wordBox(grid, word - 1);
  return last && { x: last.x + last.width, y: last.y, width: 0, height: last.height };
}

/** The gap under a row counts as part of it. */
export function wordAt(grid: Grid, point: Point): number | null {
  for (const strip of grid.strips) {
    if (!contains(stripBox(grid, strip), point)) continue;
    const row = Math.floor((point.y - strip.y) / grid.rowPitch);
    const column = Math.floor((point.x - grid.x) / grid.wordWidth);
    const word = strip.startWord + row * grid.wordsPerRow + column;
    return word < strip.endWord ? word : null;
  }
  return null;
}
