import type { AreaView } from '../../../worker/protocol';
import { edgeBefore, stripBox, type Grid } from './grid';
import { GUTTER, MARGIN } from './metrics';
import type { ChunkMark } from './scene';
import { textWidth } from './text';

export const CHUNK_FONT = 10;
export const CHUNK_PADDING = 3;

/** "chunk 12", or else "12", or else nothing. */
function nameWithin(name: string, room: number): string {
  const fits = (text: string): boolean =>
    textWidth(text, CHUNK_FONT, 'sans') + 2 * CHUNK_PADDING <= room;
  return [name, name.replace(/^\D+/, '')].find(fits) ?? '';
}

/** For a heap drawn whole, where each chunk has rows of its own. */
export function chunkBrackets(view: AreaView, grid: Grid): ChunkMark[] {
  return view.regions.map(({ key, name }, index) => {
    const box = { ...stripBox(grid, grid.strips[index]), x: MARGIN, width: GUTTER - 4 };
    return { key, name: nameWithin(name, box.height), style: 'bracket', box };
  });
}

/** For a pane. Among single words the name would hide a block, so the tick stands alone. */
export function chunkTicks(view: AreaView, grid: Grid, named: boolean): ChunkMark[] {
  const [{ startWord, endWord }] = grid.strips;
  const right = grid.x + grid.wordsPerRow * grid.wordWidth;
  return view.regions
    .filter((region) => region.startWord >= startWord && region.startWord < endWord)
    .map((region) => {
      const edge = edgeBefore(grid, region.startWord)!;
      // A name hides a third of its chunk at most.
      const room = Math.min(right - edge.x, (region.words * grid.wordWidth) / 3);
      const name = named ? nameWithin(region.name, room) : '';
      const width = name ? textWidth(name, CHUNK_FONT, 'sans') + 2 * CHUNK_PADDING : 0;
      return { key: region.key, name, style: 'tick', box: { ...edge, width } };
    });
}
