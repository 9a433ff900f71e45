/** Paints what SVG could not keep up with: the minimaps, and panes that are zoomed out. */
import { BlockFlag, stateAt } from '../../../worker/protocol';
import type { Bins, BlockColumns, BlockId, BlockState } from '../../../worker/protocol';
import type { Palette } from '../../common';
import { bandHeights, mixtureOf } from '../layout/bands';
import { isSpace } from '../layout/blocks';
import type { Box } from '../layout/geometry';
import { segmentsOf, type Grid } from '../layout/grid';
import { BIN_WIDTH } from '../layout/pane';
import type { Section } from '../layout/scene';

export interface Look {
  palette: Palette;
  highlighting: boolean;
  spotlight: ReadonlySet<BlockId> | null;
}

/** The tokens for a block's fill and for the line at its header. */
const TOKENS: Readonly<Record<BlockState, [string, string]>> = {
  young: ['young-fill', 'young-line'],
  forwarded: ['forwarded-hatch', 'forwarded-line'],
  white: ['white-fill', 'white-line'],
  grey: ['grey-head', 'grey-line'],
  black: ['black-fill', 'grey-head'],
  free: ['blue-hatch', 'blue-head'],
  fragment: ['blue-head', 'blue-head'],
  outside: ['outside-fill', 'outside-line'],
  unused: ['young-empty', 'young-empty'],
};
/** With no edges to show that there are blocks, young ones need more weight. */
const BAND_TOKENS: Partial<Record<BlockState, string>> = { young: 'young-head' };
const MARK_HEIGHT = 3;

/** Fills rectangles on whole device pixels, gathered by colour so that each is set once. */
class Brush {
  private readonly context: CanvasRenderingContext2D;
  private readonly batches = new Map<string, number[]>();
  private readonly scale: number;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly frame: Box,
    private readonly palette: Palette,
  ) {
    this.scale = (devicePixelRatio * palette.remPx) / 16;
    const [width, height] = [frame.width, frame.height].map((each) =>
      Math.round(each * this.scale),
    );
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    this.context = canvas.getContext('2d')!;
    this.context.clearRect(0, 0, width, height);
  }

  rect(token: string, x: number, y: number, width: number, height: number): void {
    const { frame, scale } = this;
    const [left, top] = [Math.round((x - frame.x) * scale), Math.round((y - frame.y) * scale)];
    const across = Math.max(1, Math.round((x + width - frame.x) * scale) - left);
    const down = Math.max(1, Math.round((y + height - frame.y) * scale) - top);
    let batch = this.batches.get(token);
    if (!batch) this.batches.set(token, (batch = []));
    const last = batch.length - 4;
    const continues =
      batch[last] + batch[last + 2] === left && batch[last + 1] === top && batch[last + 3] === down;
    if (continues) batch[last + 2] += across;
    else batch.push(left, top, across, down);
  }

  /** Paints what has been gathered, under whatever comes next. */
  flush(opacity = 1): void {
    const { context } = this;
    context.globalAlpha = opacity;
    for (const [token, batch] of this.batches) {
      context.fillStyle = this.palette.token(token);
      for (let at = 0; at < batch.length; at += 4) {
        context.fillRect(batch[at], batch[at + 1], batch[at + 2], batch[at + 3]);
      }
    }
    this.batches.clear();
  }
}

/** Marks laid over the states: a veil on garbage, and a bar under what was searched for. */
interface Marks {
  veils: Box[];
  bars: Box[];
}

function paintMarks(brush: Brush, { veils, bars }: Marks): void {
  for (const { x, y, width, height } of veils) brush.rect('surface', x, y, width, height);
  brush.flush(0.65);
  for (const { x, y, width, height } of bars) brush.rect('selection', x, y, width, height);
  brush.flush();
}

function paintBins(brush: Brush, grid: Grid, bins: Bins): void {
  const marks: Marks = { veils: [], bars: [] };
  const [{ startWord, endWord }] = grid.strips;
  const wordsPerSliver = Math.max(1, BIN_WIDTH / grid.wordWidth);
  for (const row of segmentsOf(grid, startWord, endWord)) {
    for (let word = row.startWord; word < row.endWord; word += wordsPerSliver) {
      const x = row.x + (word - row.startWord) * grid.wordWidth;
      const width = Math.min(wordsPerSliver, row.endWord - word) * grid.wordWidth;
      const mixture = mixtureOf(bins, word, Math.min(word + wordsPerSliver, row.endWord));
      const bottom = row.y + row.height;
      let y = bottom;
      bandHeights(mixture, row.height).forEach((height, band) => {
        const { state } = mixture.states[band];
        brush.rect(BAND_TOKENS[state] ?? TOKENS[state][0], x, (y -= height), width, height);
      });
      const fromBottom = (words: number, least: number): Box => {
        const height = Math.max(least, Math.round((words / mixture.words) * row.height));
        return { x, y: bottom - height, width, height };
      };
      if (mixture.garbageWords > 0) marks.veils.push(fromBottom(mixture.garbageWords, 1));
      if (mixture.highlightedWords > 0) {
        marks.bars.push(fromBottom(mixture.highlightedWords / 2, MARK_HEIGHT));
      }
    }
  }
  brush.flush();
  paintMarks(brush, marks);
}

function paintBlocks(brush: Brush, grid: Grid, blocks: BlockColumns, look: Look): void {
  const marks: Marks = { veils: [], bars: [] };
  const edges: [string, Box][] = [];
  for (let index = 0; index < blocks.count; index++) {
    const [startWord, flags] = [blocks.startWord[index], blocks.flags[index]];
    const state = stateAt(blocks, index);
    const [fill, edge] = TOKENS[state];
    const lit = flags & BlockFlag.Highlighted || look.spotlight?.has(blocks.id[index]);
    for (const box of segmentsOf(grid, startWord, startWord + blocks.words[index])) {
      brush.rect(fill, box.x, box.y, box.width, box.height);
      if (box.startWord === startWord) edges.push([edge, box]);
      if (lit) marks.bars.push({ ...box, y: box.y + box.height - 4, height: 4 });
      else if (flags & BlockFlag.Garbage || (look.highlighting && !isSpace(state))) {
        marks.veils.push(box);
      }
    }
  }
  brush.flush();
  for (const [token, { x, y, height }] of edges) brush.rect(token, x, y, 1, height);
  brush.flush(grid.wordWidth < 4 ? 0.55 : 1);
  paintMarks(brush, marks);
}

export function paintBody(
  canvas: HTMLCanvasElement,
  frame: Box,
  section: Section,
  look: Look,
): void {
  const { grid, detail } = section.body!;
  const brush = new Brush(canvas, frame, look.palette);
  const [{ startWord, endWord }] = grid.strips;
  for (const { x, y, width, height } of segmentsOf(grid, startWord, endWord)) {
    brush.rect('white-line', x - 1, y - 1, width + 2, height + 2);
  }
  brush.flush();
  if (detail === 'blocks') paintBlocks(brush, grid, section.view.blocks!, look);
  else paintBins(brush, grid, section.view.bins);
}

export function paintMinimap(canvas: HTMLCanvasElement, { pane, view }: Section, look: Look): void {
  const { x, y, width, height } = pane!.minimap;
  const grid: Grid = {
    x,
    wordsPerRow: view.totalWords,
    wordWidth: width / view.totalWords,
    rowHeight: height,
    rowPitch: height,
    strips: [{ startWord: 0, endWord: view.totalWords, y }],
  };
  paintBins(new Brush(canvas, pane!.minimap, look.palette), grid, view.minimap);
}
