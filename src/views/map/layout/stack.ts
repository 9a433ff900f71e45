/** Stacks the rows of an area, with a slim fold in place of each stretch of rows left out. */
import type { Grid, Strip } from './grid';
import type { Metrics } from './metrics';
import type { Row } from './rows';

const REGION_GAP = 6;

type Line = { y: number } & ({ row: Row } | { startWord: number; endWord: number });

function linesOf(
  rows: readonly Row[],
  hidden: ReadonlySet<Row>,
  { rowPitch, rowHeight, foldHeight }: Metrics,
): { lines: Line[]; height: number } {
  const lines: Line[] = [];
  let y = 0;
  for (const row of rows) {
    const last = lines.at(-1);
    if (!hidden.has(row)) {
      // Labels tell regions apart by themselves.
      if (last && 'row' in last && last.row.region !== row.region && !row.labelWidth)
        y += REGION_GAP;
      lines.push({ y, row });
      y += rowPitch;
    } else if (last && 'endWord' in last) {
      last.endWord = row.endWord;
    } else {
      lines.push({ y, startWord: row.startWord, endWord: row.endWord });
      y += foldHeight + rowPitch - rowHeight;
    }
  }
  return { lines, height: y };
}

export const stackHeight = (
  rows: readonly Row[],
  hidden: ReadonlySet<Row>,
  metrics: Metrics,
): number => linesOf(rows, hidden, metrics).height;

export function stackRows(
  rows: readonly Row[],
  hidden: ReadonlySet<Row>,
  top: number,
  metrics: Metrics,
): Grid {
  const { columns, wordWidth, rowHeight, rowPitch, foldHeight } = metrics;
  const strips = linesOf(rows, hidden, metrics).lines.flatMap((line): Strip[] => {
    const y = top + line.y;
    let { x, width } = metrics;
    if (!('row' in line)) return [{ ...line, kind: 'fold', x, y, width, height: foldHeight }];
    const { labelWidth = 0 } = line.row;
    width -= labelWidth;
    x += labelWidth + (line.row.indent * width) / line.row.capacity;
    return line.row.parts.map(({ slots, ...part }) => {
      const strip = {
        ...part,
        x,
        y,
        width: (slots * width) / line.row.capacity,
        height: rowHeight,
      };
      x += strip.width;
      return strip;
    });
  });
  return { wordsPerRow: columns, wordWidth, rowPitch, strips };
}
