import type { AreaView } from '../../../protocol';
import { boundsOf } from './geometry';
import { edgeBefore, segmentsOf, type Grid } from './grid';
import { GUTTER } from './metrics';
import type { ChunkMark } from './scene';
import { textWidth } from './text';

export const CHUNK_FONT = 10;
export const CHUNK_PADDING = 3;
const BRACKET_WIDTH = 13;

/** "chunk 12", or else "12", or else nothing. */
function nameWithin(name: string, room: number): string {
  const fits = (text: string): boolean =>
    textWidth(text, CHUNK_FONT, 'sans') + 2 * CHUNK_PADDING <= room;
  return [name, name.replace(/^\D+/, '')].find(fits) ?? '';
}

/** For a heap drawn whole, where each chunk has rows of its own. */
export function chunkBrackets(view: AreaView, grid: Grid): ChunkMark[] {
  return view.regions.flatMap(({ key, name, startWord, words }): ChunkMark[] => {
    const rows = segmentsOf(grid, startWord, startWord + words).filter(
      ({ kind }) => kind !== 'fold',
    );
    if (rows.length === 0) return [];
    const bounds = boundsOf(rows);
    const box = { ...bounds, x: bounds.x - GUTTER + 1, width: BRACKET_WIDTH };
    return [{ key, name: nameWithin(name, box.height), style: 'bracket', box }];
  });
}

/** For a pane. Among single words the name would hide a block, so the tick stands alone. */
export function chunkTicks(view: AreaView, grid: Grid, named: boolean): ChunkMark[] {
  const [{ startWord, x, width }, { endWord }] = [grid.strips[0], grid.strips.at(-1)!];
  const right = x + width;
  return view.regions
    .filter((region) => region.startWord >= startWord && region.startWord < endWord)
    .map((region) => {
      const edge = edgeBefore(grid, region.startWord)!;
      // A name hides a third of its chunk at most.
      const room = Math.min(right - edge.x, (region.words * grid.wordWidth) / 3);
      const name = named ? nameWithin(region.name, room) : '';
      const plate = name ? textWidth(name, CHUNK_FONT, 'sans') + 2 * CHUNK_PADDING : 0;
      return { key: region.key, name, style: 'tick', box: { ...edge, width: plate } };
    });
}
