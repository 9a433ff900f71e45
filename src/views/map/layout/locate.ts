/** From places in the heap to boxes in the scene. */
import type { Place } from '../../../protocol';
import { grow, type Box } from './geometry';
import { byRow, segmentsOf, wordBox } from './grid';
import { FOLD_WIDTH } from './headings';
import { spanOnMinimap } from './pane';
import type { Scene, Section } from './scene';

/** The scene without what is drawn over it. */
export type BaseScene = Pick<
  Scene,
  'sections' | 'roots' | 'metrics' | 'width' | 'height' | 'states'
>;

/** From a folded area's heading to its triangle. */
const TRIANGLE_INSET = { x: 2, y: 5 };
/** Stands for a field where words are not drawn: a sliver on the block's lower edge. */
const SLIVER_HEIGHT = 2;

export const sectionOf = (scene: Pick<Scene, 'sections'>, area: string): Section | undefined =>
  scene.sections.find((section) => section.area === area);

/** Where words are drawn. Out of a pane's sight they are on its minimap; if folded, at the fold. */
export function locate(base: Pick<Scene, 'sections'>, { area, word }: Place, words: number): Box[] {
  const section = sectionOf(base, area);
  if (!section) return [];
  const { body, pane, heading, view } = section;
  if (!body) {
    return [grow({ ...heading.box, width: FOLD_WIDTH }, -TRIANGLE_INSET.x, -TRIANGLE_INSET.y)];
  }
  const segments = byRow(segmentsOf(body.grid, word, word + words));
  const drawn = segments.filter(({ kind }) => kind !== 'fold');
  if (drawn.length > 0) return drawn;
  if (segments.length > 0 || !pane) return segments;
  return [spanOnMinimap(pane.minimap, view.totalWords, word, word + words)];
}

/** One word's cell, below the name's line. */
export function locateCell(base: BaseScene, place: Place): Box | undefined {
  const body = sectionOf(base, place.area)?.body;
  const box = body?.detail === 'words' ? wordBox(body.grid, place.word) : null;
  if (!box || box.kind === 'fold') return locate(base, place, 1)[0];
  const height = base.metrics.cellHeight || SLIVER_HEIGHT;
  return { x: box.x, y: box.y + box.height - height, width: box.width, height };
}
