import { contains, type Box, type Point } from './geometry';

/**
 * Consecutive words, side by side. A `tear` stands for the rest of one long block, and a `fold`
 * for whole rows that are left out.
 */
export interface Strip extends Box {
  kind: 'words' | 'tear' | 'fold';
  startWord: number;
  endWord: number;
}

/** Where the words of an area are drawn: in rows, like the letters of a text. */
export interface Grid {
  /** Of a usual row. */
  wordsPerRow: number;
  wordWidth: number;
  rowPitch: number;
  /** In order of address, with no word left out between the first and the last. */
  strips: Strip[];
}

/** Rows that are all alike, the first of which is `row`. */
export function evenGrid(
  row: Box,
  rowPitch: number,
  wordsPerRow: number,
  startWord: number,
  endWord: number,
): Grid {
  const wordWidth = row.width / wordsPerRow;
  const strips: Strip[] = [];
  for (let word = startWord; word < endWord; word += wordsPerRow) {
    const end = Math.min(endWord, word + wordsPerRow);
    const [y, width] = [row.y + strips.length * rowPitch, (end - word) * wordWidth];
    strips.push({ ...row, y, width, kind: 'words', startWord: word, endWord: end });
  }
  return { wordsPerRow, wordWidth, rowPitch, strips };
}

function firstEndingAfter(strips: readonly Strip[], word: number): number {
  let [low, high] = [0, strips.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (strips[middle].endWord <= word) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The parts of the strips that a stretch of words covers. A tear is covered whole or not at all. */
export function segmentsOf(
  { strips }: Pick<Grid, 'strips'>,
  startWord: number,
  endWord: number,
): Strip[] {
  const segments: Strip[] = [];
  for (let at = firstEndingAfter(strips, startWord); at < strips.length; at++) {
    const strip = strips[at];
    if (strip.startWord >= endWord) break;
    if (strip.kind === 'tear') {
      segments.push(strip);
      continue;
    }
    const [start, end] = [Math.max(startWord, strip.startWord), Math.min(endWord, strip.endWord)];
    const wordWidth = strip.width / (strip.endWord - strip.startWord);
    const [x, width] = [strip.x + (start - strip.startWord) * wordWidth, (end - start) * wordWidth];
    const { kind, y, height } = strip;
    segments.push({ kind, x, y, width, height, startWord: start, endWord: end });
  }
  return segments;
}

/** Joins the segments that lie in the same row. */
export function byRow(segments: readonly Strip[]): Strip[] {
  const rows: Strip[] = [];
  for (const segment of segments) {
    const last = rows.at(-1);
    if (last?.y !== segment.y) rows.push({ ...segment });
    else Object.assign(last, { width: last.width + segment.width, endWord: segment.endWord });
  }
  return rows;
}

export const wordBox = (grid: Grid, word: number): Strip | null =>
  segmentsOf(grid, word, word + 1)[0] ?? null;

/** The line just before a word, as a box of no width; after the last word if it is past the end. */
export function edgeBefore(grid: Grid, word: number): Box | null {
  const own = wordBox(grid, word);
  if (own) return { x: own.x, y: own.y, width: 0, height: own.height };
  return edgeAfter(grid, word - 1);
}

export function edgeAfter(grid: Grid, word: number): Box | null {
  const last = wordBox(grid, word);
  return last && { x: last.x + last.width, y: last.y, width: 0, height: last.height };
}

export function wordAt({ strips }: Grid, point: Point): number | null {
  const strip = strips.find((each) => contains(each, point));
  if (!strip || strip.kind === 'fold') return null;
  const share = (point.x - strip.x) / strip.width;
  return strip.startWord + Math.floor(share * (strip.endWord - strip.startWord));
}
