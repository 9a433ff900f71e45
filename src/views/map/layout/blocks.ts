import {
  BlockFlag,
  CELL_KINDS,
  NO_BLOCK,
  stateAt,
  type AreaView,
  type BlockColumns,
  type BlockId,
  type BlockState,
  type Region,
} from '../../../worker/protocol';
import { formatCompact, formatCount } from '../../common/format';
import { centreOf, grow, type Box } from './geometry';
import { segmentsOf, type Grid, type Segment } from './grid';
import { fitLabel, wordingsOfValue } from './labels';
import type { Metrics } from './metrics';
import type { BadgeKind, BlockPicture, BlockShape, Piece, TextMark } from './scene';
import { textWidth } from './text';

export interface Emphasis {
  highlighting: boolean;
  spotlight: ReadonlySet<BlockId> | null;
  /** The minor collection has copied all that it will, so whatever is still young is dead. */
  youngAreDead: boolean;
}

/** Half the gap between neighbours. */
const INSET = 1;
const LABEL_PADDING = 2;
const SMALLEST_FONT = 7;
/** A header and two fields: one field is too narrow for a label. */
const LEAST_LABELLED_WORDS = 3;
const BADGE_PITCH = 13;
const BADGES: [number, BadgeKind][] = [
  [BlockFlag.Finaliser, 'finaliser'],
  [BlockFlag.Remembered, 'remembered'],
  [BlockFlag.WeaklyHeld, 'weak'],
];

export const isSpace = (state: BlockState): boolean =>
  state === 'free' || state === 'fragment' || state === 'unused';

export const regionAt = (view: AreaView, word: number): Region | undefined =>
  view.regions.findLast((region) => region.startWord <= word);

/** Raw memory outside the heap is no block, so it goes by the name of its region. */
export function labelAt(view: AreaView, index: number): string {
  const region = regionAt(view, view.blocks!.startWord[index]);
  return view.blocks!.labels?.[index] || (region?.outside ? region.name : '');
}

/** The index of the block that covers a word, or -1. */
export function blockIndexAt(blocks: BlockColumns, word: number): number {
  let [low, high] = [0, blocks.count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (blocks.startWord[middle] <= word) low = middle + 1;
    else high = middle;
  }
  return low > 0 && word < blocks.startWord[low - 1] + blocks.words[low - 1] ? low - 1 : -1;
}

/** The blocks of a view that has cells, word by word, and the words that are in no block. */
export function layOutBlocks(
  view: AreaView,
  grid: Grid,
  metrics: Metrics,
  emphasis: Emphasis,
): { blocks: BlockShape[]; vacant: Box[] } {
  const blocks: BlockShape[] = [];
  const vacant: Box[] = [];
  const columns = view.blocks;
  for (let index = 0; columns && index < columns.count; index++) {
    const startWord = columns.startWord[index];
    const segments = segmentsOf(grid, startWord, startWord + columns.words[index]);
    if (segments.length === 0) continue;
    if (stateAt(columns, index) === 'unused') {
      vacant.push(...segments.flatMap(wordsOf).map(({ box }) => grow(box, -INSET, 0)));
      continue;
    }
    const shape = outline(view, columns, index, segments, metrics, emphasis);
    fillCells(shape, view, segments, metrics, (columns.flags[index] & BlockFlag.Opaque) !== 0);
    blocks.push(shape);
  }
  return { blocks, vacant };
}

function wordsOf(segment: Segment): { word: number; box: Box }[] {
  const { x, y, height, startWord, endWord } = segment;
  const width = segment.width / (endWord - startWord);
  return Array.from({ length: endWord - startWord }, (_, column) => ({
    word: startWord + column,
    box: { x: x + column * width, y, width, height },
  }));
}

export function blankPicture(state: BlockState, pieces: Piece[]): BlockPicture {
  const contents = { header: null, dividers: [], texts: [], dots: [], ticks: [], badges: [] };
  return { state, pieces, faded: null, lit: false, cellsOffset: 0, ...contents };
}

function outline(
  view: AreaView,
  columns: BlockColumns,
  index: number,
  segments: Segment[],
  metrics: Metrics,
  emphasis: Emphasis,
): BlockShape {
  const [id, flags] = [columns.id[index], columns.flags[index]];
  const [startWord, words] = [columns.startWord[index], columns.words[index]];
  const state = stateAt(columns, index);
  const pieces = segments.map((segment): Piece => {
    const openStart = segment.startWord > startWord;
    return { ...grow(segment, -INSET, 0), openStart, openEnd: segment.endWord < startWord + words };
  });
  const matches = (flags & BlockFlag.Highlighted) !== 0;
  const garbage = flags & BlockFlag.Garbage || (emphasis.youngAreDead && state === 'young');
  const unmatched = emphasis.highlighting && !matches && !isSpace(state) ? 'unmatched' : null;
  const corner = pieces.at(-1)!;
  return {
    ...blankPicture(state, pieces),
    key: `${view.area}:${startWord}`,
    id,
    area: view.area,
    region: regionAt(view, startWord)?.name ?? view.area,
    startWord,
    words,
    label: labelAt(view, index),
    faded: garbage ? 'garbage' : unmatched,
    lit: matches || (emphasis.spotlight?.has(id) ?? false),
    cellsOffset: metrics.labelHeight,
    badges: BADGES.filter(([flag]) => flags & flag && state !== 'forwarded').map(([, kind], n) => ({
      kind,
      x: corner.x + corner.width - 4 - n * BADGE_PITCH,
      y: corner.y,
    })),
  };
}

/** Shrinks the text to fit one cell. Null if it would then be too small to read. */
function cellText(text: string, cell: Box, font: number, role: TextMark['role']): TextMark | null {
  const fontSize = Math.min(font, (cell.width - 2.8) / textWidth(text, 1));
  return fontSize < SMALLEST_FONT ? null : { ...centreOf(cell), text, fontSize, role };
}

function fillCells(
  shape: BlockShape,
  view: AreaView,
  segments: Segment[],
  metrics: Metrics,
  opaque: boolean,
): void {
  const { labelHeight, cellFont } = metrics;
  const space = isSpace(shape.state);
  // With no line of its own, the label of raw data says more than its cells would.
  const labelSaysMore =
    opaque || space || (metrics.prefersLabels && shape.words >= LEAST_LABELLED_WORDS);
  const labelOverCells = labelHeight === 0 && labelSaysMore && shape.state !== 'forwarded';
  const headed = (regionAt(view, shape.startWord)?.outside?.kind ?? 'block') === 'block';

  for (const segment of segments) {
    for (const { word, box } of wordsOf(segment)) {
      const cell = { ...box, y: box.y + labelHeight, height: box.height - labelHeight };
      if (word === shape.startWord && headed) {
        fillHeader(shape, cell, cellFont);
      } else if (shape.state === 'forwarded') {
        // All that counts in a ghost is the address of its copy, in its first field.
        if (word === shape.startWord + 1) shape.dots.push({ ...centreOf(cell), weak: false });
      } else if (!space && !labelOverCells) {
        if (word > segment.startWord) shape.dividers.push({ ...cell, width: 0 });
        const last = word === segment.endWord - 1 ? INSET : 0;
        fillField(shape, view, word, { ...cell, width: cell.width - last }, cellFont);
      }
    }
  }
  if (labelHeight > 0 || labelOverCells) addLabel(shape, metrics);
}

function fillHeader(shape: BlockShape, cell: Box, font: number): void {
  if (shape.state === 'fragment') return;
  const width = cell.width - (shape.pieces[0].width < cell.width ? 2 : 1) * INSET;
  shape.header = { ...cell, x: cell.x + INSET, width };
  const size = shape.words - 1;
  const rough = formatCompact(Number(size.toPrecision(1)));
  const text = [String(size), formatCompact(size), rough]
    .map((wording) => cellText(wording, shape.header!, font, 'header'))
    .find((mark) => mark !== null);
  if (text) shape.texts.push(text);
}

function fillField(shape: BlockShape, view: AreaView, word: number, cell: Box, font: number): void {
  const index = word - view.startWord;
  if (!view.cells || index < 0 || index >= view.cells.kind.length) return;
  const kind = CELL_KINDS[view.cells.kind[index]];
  const text = view.cells.text[index];
  if ((kind === 'pointer' || kind === 'weak') && text === '') {
    shape.dots.push({ ...centreOf(cell), weak: kind === 'weak' });
  } else if (kind !== 'empty') {
    const mark = text !== '' && cellText(text, cell, font, 'cell');
    if (mark) shape.texts.push(mark);
    else shape.ticks.push(cell);
  }
}

function wordingsOf({ state, label, words, id }: BlockShape, characters: number): string[] {
  if (state === 'fragment') return [];
  if (state !== 'free') return wordingsOfValue(label, characters);
  if (id !== NO_BLOCK && label !== '') return [`was ${label}`, 'freed'];
  return [`free, ${formatCount(words - 1, 'word')}`, 'free'];
}

function addLabel(shape: BlockShape, { labelHeight, labelFont }: Metrics): void {
  const rooms = shape.pieces.map((piece, index): Box => {
    if (labelHeight > 0) return { ...piece, y: piece.y + 0.5, height: labelHeight };
    const taken = index === 0 && shape.header ? shape.header.width : 0;
    return { ...piece, x: piece.x + taken, width: piece.width - taken };
  });
  const wanted = textWidth(wordingsOf(shape, Infinity)[0] ?? '', labelFont) + 2 * LABEL_PADDING;
  const room =
    rooms.find(({ width }) => width >= wanted) ??
    rooms.reduce((widest, each) => (each.width > widest.width ? each : widest));
  const width = room.width - 2 * LABEL_PADDING;
  const wordings = wordingsOf(shape, width / textWidth('x', labelFont));
  const { text, fontSize } = fitLabel(wordings, width, labelFont);
  if (text === '') return;
  const slack = Math.min(2, (width - textWidth(text, fontSize)) / 2);
  const x = room.x + LABEL_PADDING + slack;
  shape.texts.push({ x, y: centreOf(room).y, text, fontSize, role: 'label' });
}
