import { clamp } from './geometry';

/**
 * `compact` blocks are one line of cells, and `brief` ones have their label in place of the cells.
 * The others have their label on a line above.
 */
export const BLOCK_SIZES = ['compact', 'brief', 'labelled', 'large'] as const;
export type BlockSize = (typeof BLOCK_SIZES)[number];

export const MARGIN = 12;
/** Left of the words, for the names of the chunks. */
export const GUTTER = 16;
export const HEADING_HEIGHT = 25;
export const SECTION_GAP = 7;

/** How words are drawn. It depends on the room alone, so that nothing shifts from step to step. */
export interface Metrics {
  /** The left edge and the width of a row of words. */
  x: number;
  width: number;
  columns: number;
  wordWidth: number;
  /** 0 if blocks have no line for their label. */
  labelHeight: number;
  /** A label with no line of its own hides the cells of its block. */
  prefersLabels: boolean;
  rowHeight: number;
  rowPitch: number;
  labelFont: number;
  cellFont: number;
}

const NARROWEST_WORD = { compact: 16, brief: 16, labelled: 18.5, large: 34 } as const;
/** Rows hold a round number of words, so that the usual heaps fill whole rows. */
const COLUMN_CHOICES = [64, 48, 32, 24, 20, 16, 12, 8];
/** A classroom's minor heap and first chunk, and the height of all that surrounds them. */
const USUAL_WORDS = 64 + 192;
const USUAL_SURROUND = 170;

export function metricsFor(sceneWidth: number, size: BlockSize): Metrics {
  const x = MARGIN + GUTTER;
  const width = Math.max(sceneWidth - x - MARGIN, 120);
  // Wide panes get wider words before they get more of them.
  const narrowest = (columns: number): number => NARROWEST_WORD[size] * (columns > 32 ? 1.4 : 1);
  const columns = COLUMN_CHOICES.find((count) => width / count >= narrowest(count)) ?? 8;
  const wordWidth = width / columns;
  const cellFont = clamp(wordWidth * 0.53, 10, size === 'large' ? 16 : 13);
  const isOneLine = size === 'compact' || size === 'brief';
  const labelFont = isOneLine ? cellFont : cellFont * 0.92;
  const labelHeight = isOneLine ? 0 : Math.round(labelFont + 5);
  const rowHeight = labelHeight + Math.round(cellFont + (isOneLine ? 10 : 6));
  const rowPitch = rowHeight + (isOneLine ? 5 : 6);
  const text = { labelHeight, prefersLabels: size === 'brief', labelFont, cellFont };
  return { x, width, columns, wordWidth, rowHeight, rowPitch, ...text };
}

/** Labels on a line of their own, unless that would push a classroom heap out of sight. */
export function sizeThatFits(sceneWidth: number, roomHeight: number): BlockSize {
  const { columns, rowPitch } = metricsFor(sceneWidth, 'labelled');
  const needed = Math.ceil(USUAL_WORDS / columns) * rowPitch + USUAL_SURROUND;
  return needed <= roomHeight ? 'labelled' : 'brief';
}
