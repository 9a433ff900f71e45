/**
 * `huge`, `large`, `medium` and `labelled` blocks have their name on a line above their words. `brief` ones
 * have only the name, and `compact` ones only the words.
 */
export const BLOCK_SIZES = ['huge', 'large', 'medium', 'labelled', 'brief', 'compact'] as const;
export type BlockSize = (typeof BLOCK_SIZES)[number];

export const MARGIN = 12;
/** Left of the words, for the names of the chunks. */
export const GUTTER = 16;
/** A view lower than this keeps only what is essential. */
export const LOW_VIEW = 260;

/** How words are drawn at one size. */
export interface Metrics {
  size: BlockSize;
  /** The left edge and the width of a row of words. */
  x: number;
  width: number;
  columns: number;
  wordWidth: number;
  /** Either may be 0, and together they are the height of a row. */
  nameHeight: number;
  cellHeight: number;
  rowHeight: number;
  rowPitch: number;
  nameFont: number;
  cellFont: number;
  /** Of the word numbers, which lie between the rows. */
  rulerFont: number;
  headingHeight: number;
  /** Of the line that stands for folded rows. */
  foldHeight: number;
  sectionGap: number;
}

// prettier-ignore
const SIZES = {
  huge:     { narrowestWord: 62, nameFont: 19, nameHeight: 35, cellFont: 16, cellHeight: 27, rowGap: 9, sectionGap: 26 },
  large:    { narrowestWord: 42, nameFont: 14, nameHeight: 25, cellFont: 12, cellHeight: 19, rowGap: 6, sectionGap: 18 },
  medium:   { narrowestWord: 42, nameFont: 13.5, nameHeight: 20, cellFont: 11, cellHeight: 15, rowGap: 5, sectionGap: 4 },
  labelled: { narrowestWord: 27, nameFont: 12.5, nameHeight: 19, cellFont: 10.5, cellHeight: 14, rowGap: 5, sectionGap: 2 },
  brief:    { narrowestWord: 27, nameFont: 12.5, nameHeight: 22, cellFont: 10.5, cellHeight: 0, rowGap: 4, sectionGap: 0 },
  compact:  { narrowestWord: 16, nameFont: 10.5, nameHeight: 0, cellFont: 10.5, cellHeight: 20, rowGap: 5, sectionGap: 0 },
} as const satisfies Record<BlockSize, object>;

/** Rows hold a round number of words, so that the usual heaps fill whole rows. */
const COLUMN_CHOICES = [48, 32, 24, 16, 12, 8];
const LARGEST_RULER_FONT = 13;
const RULER_PADDING = 7;
const LINES = {
  usual: { headingHeight: 26, foldHeight: 13 },
  low: { headingHeight: 21, foldHeight: 4 },
};

export function metricsFor(
  { x, width, height }: { x: number; width: number; height: number },
  size: BlockSize,
  hasRuler = false,
): Metrics {
  const { narrowestWord, rowGap, ...rest } = SIZES[size];
  const columns =
    COLUMN_CHOICES.find((count) => width / count >= narrowestWord) ?? COLUMN_CHOICES.at(-1)!;
  const rulerFont = Math.min(rest.cellFont, LARGEST_RULER_FONT);
  const rowHeight = rest.nameHeight + rest.cellHeight;
  return {
    ...rest,
    size,
    x,
    width,
    columns,
    wordWidth: width / columns,
    rowHeight,
    rowPitch: rowHeight + (hasRuler ? rulerFont + RULER_PADDING : rowGap),
    rulerFont,
    ...LINES[height < LOW_VIEW ? 'low' : 'usual'],
  };
}
