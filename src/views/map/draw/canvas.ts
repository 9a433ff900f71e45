/** Paints what SVG could not keep up with: the minimaps, and panes that are zoomed out. */
import { BlockFlag, stateAt } from '../../../protocol';
import type { Bins, BlockColumns, BlockId, BlockState } from '../../../protocol';
import type { Palette } from '../../common';
import { bandHeights, mixtureOf } from '../layout/bands';
import type { States } from '../layout/contents';
import type { Box } from '../layout/geometry';
import { evenGrid, segmentsOf, type Grid } from '../layout/grid';
import { BIN_WIDTH } from '../layout/pane';
import type { Section } from '../layout/scene';
import { Brush } from './brush';

export interface Look {
  palette: Palette;
  states: States;
  spotlight: ReadonlySet<BlockId> | null;
}

/** By look, the tokens for a block's fill and for the line at its header. */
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
  used: ['used-fill', 'used-line'],
  leaked: ['leaked-line', 'leaked-fill'],
  suspect: ['suspect-head', 'suspect-line'],
  dead: ['dead-head', 'dead-line'],
};
/** With no edges to show that there are blocks, pale ones need more weight. */
const BAND_TOKENS: Partial<Record<BlockState, string>> = { young: 'young-head', used: 'used-head' };
const MARK_HEIGHT = 3;
const UNDERLINE_HEIGHT = 4;
/** A sliver narrower than this is not painted. */
const NARROWEST_SLIVER = 0.5;
/** Where words are narrower than this, the lines between blocks are fainter. */
const CROWDED = { wordWidth: 4, opacity: 0.55 };

/** Marks laid over the states: dots on garbage, and a bar under what was searched for. */
interface Marks {
  garbage: Box[];
  bars: Box[];
}

function paintMarks(brush: Brush, { garbage, bars }: Marks): void {
  for (const { x, y, width, height } of garbage) brush.rect('grey-head', x, y, width, height);
  brush.flush({ dotted: true });
  for (const { x, y, width, height } of bars) brush.rect('selection', x, y, width, height);
  brush.flush();
}

function paintBins(brush: Brush, grid: Grid, bins: Bins, states: States): void {
  const marks: Marks = { garbage: [], bars: [] };
  const wordsPerSliver = Math.max(1, BIN_WIDTH / grid.wordWidth);
  for (const row of grid.strips) {
    for (let word = row.startWord; word < row.endWord; word += wordsPerSliver) {
      const x = row.x + (word - row.startWord) * grid.wordWidth;
      const width = Math.min(wordsPerSliver, row.endWord - word) * grid.wordWidth;
      if (width < NARROWEST_SLIVER) continue;
      const mixture = mixtureOf(bins, word, Math.min(word + wordsPerSliver, row.endWord));
      const bottom = row.y + row.height;
      let y = bottom;
      bandHeights(mixture, row.height).forEach((height, band) => {
        const { look } = states[mixture.states[band].state];
        brush.rect(BAND_TOKENS[look] ?? TOKENS[look][0], x, (y -= height), width, height);
      });
      const fromBottom = (words: number, least: number): Box => {
        const height = Math.max(least, Math.round((words / mixture.words) * row.height));
        return { x, y: bottom - height, width, height };
      };
      if (mixture.garbageWords > 0) marks.garbage.push(fromBottom(mixture.garbageWords, 1));
      if (mixture.highlightedWords > 0) {
        marks.bars.push(fromBottom(mixture.highlightedWords / 3, MARK_HEIGHT));
      }
    }
  }
  brush.flush();
  paintMarks(brush, marks);
}

function paintBlocks(brush: Brush, grid: Grid, blocks: BlockColumns, look: Look): void {
  const marks: Marks = { garbage: [], bars: [] };
  const edges: [string, Box][] = [];
  for (let index = 0; index < blocks.count; index++) {
    const [startWord, flags] = [blocks.startWord[index], blocks.flags[index]];
    const [fill, edge] = TOKENS[look.states[stateAt(blocks, index)].look];
    const lit = flags & BlockFlag.Highlighted || look.spotlight?.has(blocks.id[index]);
    for (const box of segmentsOf(grid, startWord, startWord + blocks.words[index])) {
      brush.rect(fill, box.x, box.y, box.width, box.height);
      if (box.startWord === startWord) edges.push([edge, box]);
      if (lit)
        marks.bars.push({
          ...box,
          y: box.y + box.height - UNDERLINE_HEIGHT,
          height: UNDERLINE_HEIGHT,
        });
      if (flags & BlockFlag.Garbage) marks.garbage.push(box);
    }
  }
  brush.flush();
  for (const [token, { x, y, height }] of edges) brush.rect(token, x, y, 1, height);
  brush.flush({ opacity: grid.wordWidth < CROWDED.wordWidth ? CROWDED.opacity : 1 });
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
  for (const { x, y, width, height } of grid.strips) {
    brush.rect('white-line', x - 1, y - 1, width + 2, height + 2);
  }
  brush.flush();
  if (detail === 'blocks') paintBlocks(brush, grid, section.view.blocks!, look);
  else paintBins(brush, grid, section.view.bins, look.states);
}

export function paintMinimap(canvas: HTMLCanvasElement, { pane, view }: Section, look: Look): void {
  const grid = evenGrid(pane!.minimap, 0, view.totalWords, 0, view.totalWords);
  paintBins(new Brush(canvas, pane!.minimap, look.palette), grid, view.minimap, look.states);
}
