/**
 * Folds a deep stack to a few rows.
 *
 * A recursion is the stretch from a function's outermost frame to its innermost. Stretches that
 * overlap are one recursion, so functions that call each other, in any order and through the
 * library too, fold together. Its two ends stay in sight.
 */

/** Stands for any function that is not the user's. */
export const LIBRARY = -1;

/** The frames from `first` up to `end`. */
export interface Piece {
  kind: 'frame' | 'library' | 'repeat';
  first: number;
  end: number;
}

/** A recursion of no more rows than this is shown whole. */
const LONGEST_UNFOLDED = 6;
const OUTER_ROWS = 1;
const INNER_ROWS = 2;
/** Each time a fold is opened, this many more rows come out of its inner end. */
const ROWS_PER_OPENING = 8;

/**
 * `functions` has a number for the function of each frame, outermost first, and so has the result.
 * `opened` has the `first` of a repeat once for each time that it has been opened.
 * A row of the library's frames ends at each of the `floors`, where another fiber starts.
 */
export function foldFrames(
  functions: ArrayLike<number>,
  opened: readonly number[] = [],
  floors: ReadonlySet<number> = new Set(),
): Piece[] {
  /** The first frame of each row, before any is folded. */
  const starts: number[] = [];
  const lastRow = new Map<number, number>();
  for (let index = 0; index < functions.length; index++) {
    const own = functions[index];
    if (own !== LIBRARY) lastRow.set(own, starts.length);
    if (own !== LIBRARY || functions[index - 1] !== LIBRARY || floors.has(index))
      starts.push(index);
  }
  const startOf = (row: number): number => starts[row] ?? functions.length;
  const pieces: Piece[] = [];
  const show = (from: number, to: number): void => {
    for (let row = from; row < to; row++) {
      const kind = functions[starts[row]] === LIBRARY ? 'library' : 'frame';
      pieces.push({ kind, first: starts[row], end: startOf(row + 1) });
    }
  };

  for (let first = 0, end = 1; first < starts.length; first = end++) {
    for (let row = first; row < end; row++)
      end = Math.max(end, (lastRow.get(functions[starts[row]]) ?? row) + 1);
    const foldStart = first + OUTER_ROWS;
    const extra = opened.filter((key) => key === starts[foldStart]).length * ROWS_PER_OPENING;
    if (end - first <= LONGEST_UNFOLDED + extra) {
      show(first, end);
      continue;
    }
    const foldEnd = end - INNER_ROWS - extra;
    show(first, foldStart);
    pieces.push({ kind: 'repeat', first: starts[foldStart], end: starts[foldEnd] });
    show(foldEnd, end);
  }
  return pieces;
}
