/** Stacks the roots and their trees, in as many columns as lets the picture be largest. */
import { LARGEST_AUTOMATIC, LEGIBLE, scaleThatFits } from './camera';
import { Cluster } from './packing';
import { LINE_HEIGHT, type Link, type Size } from './picture';
import type { Work } from './work';

export const TITLE_HEIGHT = 16;
const GAP_ABOVE_TITLE = 9;
/** Room for a badge. */
const GAP_BELOW_TITLE = 6;
const GAP_BETWEEN_COLUMNS = 36;
const SHORTEST_COLUMN = 80;
const COLUMN_RATIO = 1.15;
/** A further column, and an arrow from one to another, must each pay for themselves in scale. */
const COLUMN_COST = 1.1;
const CROSSING_COST = 1.06;
/** The columns on show stay until others would be this much better. */
const RELUCTANCE = 1.25;

export interface Shelf {
  cluster: Cluster;
  /** Opens a section, which starts below all that is before it. */
  title?: Cluster;
  /** Kept clear above it. */
  gap: number;
}

function columnsOf(shelves: readonly Shelf[], columnHeight: number): Cluster[] {
  const columns = [new Cluster()];
  const belowTitle = TITLE_HEIGHT + GAP_BELOW_TITLE;
  let floor = 0;
  for (const { cluster, title, gap } of shelves) {
    let column = columns.at(-1)!;
    const isFirst = column.items.length === 0;
    let y = title
      ? column.height + (isFirst ? 0 : GAP_ABOVE_TITLE) + belowTitle
      : column.restingPlace(cluster, 0, floor, gap);
    if (!isFirst && y + cluster.height > columnHeight) {
      [column, y] = [new Cluster(), belowTitle];
      columns.push(column);
    }
    if (title) column.put(title, 0, y - belowTitle);
    column.put(cluster, 0, y);
    floor = y + LINE_HEIGHT;
  }
  return columns;
}

export interface Arrangement {
  whole: Cluster;
  columnHeight: number;
}

function attempt(
  shelves: readonly Shelf[],
  links: readonly Link[],
  view: Size,
  columnHeight: number,
): Arrangement & { merit: number } {
  const columns = columnsOf(shelves, columnHeight);
  const whole = new Cluster();
  const columnOf = new Map<string, number>();
  columns.forEach((column, index) => {
    whole.put(column, index === 0 ? 0 : whole.width + GAP_BETWEEN_COLUMNS, 0);
    for (const { key } of column.items) columnOf.set(key, index);
  });
  const crossings = links.filter(({ from, to }) => columnOf.get(from) !== columnOf.get(to)).length;
  const isTooWide = columns.length > 1 && whole.width * LEGIBLE > view.width;
  const scale = isTooWide ? 0 : Math.min(scaleThatFits(whole, view), LARGEST_AUTOMATIC);
  const cost = COLUMN_COST ** (columns.length - 1) * CROSSING_COST ** crossings;
  return { whole, columnHeight, merit: scale / cost };
}

/** With no view to fill, there is one column. `shownHeight` is the `columnHeight` on show. */
export function* arrange(
  shelves: readonly Shelf[],
  links: readonly Link[],
  view?: Size,
  shownHeight?: number,
): Work<Arrangement> {
  if (!view) return { whole: columnsOf(shelves, Infinity)[0], columnHeight: Infinity };
  const single = attempt(shelves, links, view, Infinity);
  let best = single;
  const heights: number[] = [];
  for (let height = SHORTEST_COLUMN; height < single.whole.height; height *= COLUMN_RATIO) {
    heights.unshift(height);
  }
  for (const height of heights) {
    yield;
    const next = attempt(shelves, links, view, height);
    if (next.merit === 0) break;
    if (next.merit > best.merit) best = next;
  }
  if (shownHeight === undefined || shownHeight === best.columnHeight) return best;
  const shown = attempt(shelves, links, view, shownHeight);
  return shown.merit * RELUCTANCE > best.merit ? shown : best;
}
