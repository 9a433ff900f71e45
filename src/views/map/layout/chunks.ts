import type { AreaView } from '../../../protocol';
import { stretchesOf } from './contents';
import { boundsOf } from './geometry';
import { edgeBefore, segmentsOf, type Grid } from './grid';
import { GUTTER } from './metrics';
import type { ChunkMark } from './scene';
import { textWidth } from './text';

export const CHUNK_FONT = 10;
export const CHUNK_PADDING = 3;
const BRACKET_WIDTH = 13;
const CLOSEST_NOTCHES = 6;

const plateFor = (name: string): number => textWidth(name, CHUNK_FONT, 'sans') + 2 * CHUNK_PADDING;

/** "chunk 12", or else "12", or else nothing. */
function nameWithin(name: string, room: number): string {
  return [name, name.replace(/^\D+/, '')].find((text) => plateFor(text) <= room) ?? '';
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

/** Neighbours with the same label share a name, and have notches between them if there is room. */
function labelTicks(view: AreaView, grid: Grid, named: boolean): ChunkMark[] {
  const [{ startWord, x, width }, { endWord }] = [grid.strips[0], grid.strips.at(-1)!];
  const inSight = view.regions.filter(
    (each) => each.startWord + each.words > startWord && each.startWord < endWord,
  );
  return stretchesOf(inSight, ({ label }) => label!.titles[0]).flatMap((alike) =>
    alike.flatMap(({ key, label, startWord: word, words }, index): ChunkMark[] => {
      if (word < startWord && !named) return [];
      const edge = edgeBefore(grid, Math.max(word, startWord))!;
      if (index > 0) {
        return words * grid.wordWidth < CLOSEST_NOTCHES
          ? []
          : [{ key, name: '', style: 'notch', box: edge }];
      }
      const length = alike.reduce((sum, each) => sum + each.words, 0) * grid.wordWidth;
      const room = Math.min(x + width - edge.x, length / 2);
      const name = (named && label!.titles.find((title) => plateFor(title) <= room)) || '';
      return [{ key, name, style: 'tick', box: { ...edge, width: name ? plateFor(name) : 0 } }];
    }),
  );
}

/** For a pane. Among single words the name would hide a block, so the tick stands alone. */
export function chunkTicks(view: AreaView, grid: Grid, named: boolean): ChunkMark[] {
  const [{ startWord, x, width }, { endWord }] = [grid.strips[0], grid.strips.at(-1)!];
  const right = x + width;
  if (view.regions[0].label) return labelTicks(view, grid, named);
  return view.regions
    .filter((region) => region.startWord >= startWord && region.startWord < endWord)
    .map((region) => {
      const edge = edgeBefore(grid, region.startWord)!;
      // A name hides a third of its chunk at most.
      const room = Math.min(right - edge.x, (region.words * grid.wordWidth) / 3);
      const name = named ? nameWithin(region.name, room) : '';
      const plate = name ? plateFor(name) : 0;
      return { key: region.key, name, style: 'tick', box: { ...edge, width: plate } };
    });
}
