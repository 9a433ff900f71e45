/** Outlines that lead the eye: to the step's block and field, the subjects and the selection. */
import { BlockFlag, spaceOf, type Place, type Snapshot } from '../../../protocol';
import { blockIndexAt, type Found } from './contents';
import { grow, type Box } from './geometry';
import { locate, locateCell, sectionOf, type BaseScene } from './locate';
import type { Ring } from './scene';

/** Sideways, the gap between blocks is room enough. */
const RING_GAP = { x: -0.5, y: 1 };
/** A block narrower than this still gets a ring that can be seen, and a smaller cell gets none. */
const NARROWEST_RING = 7;
const SLOT_INSET = { x: 4, y: 1.5 };
/** The selection's ring lies outside the step's, when they are round the same block. */
const SECOND_RING_GAP = 2.5;

const ringRound = (box: Box): Box =>
  grow(box, Math.max(RING_GAP.x, (NARROWEST_RING - box.width) / 2), RING_GAP.y);

function wordsAt(base: BaseScene, { area, word }: Place): number | undefined {
  const blocks = sectionOf(base, area)?.view.blocks;
  return blocks?.words[blockIndexAt(blocks, word)];
}

export function layOutRings(
  base: BaseScene,
  { event, selection, description }: Snapshot,
  subjects: readonly Found[],
): Ring[] {
  const round = (place: Place, words: number): Box[] => locate(base, place, words).map(ringRound);
  const { slot } = event;
  // A step that concerns a whole area lights its heading.
  const focus =
    event.focus && spaceOf(description, event.focus.area).concerned ? null : event.focus;
  const rings = subjects
    .filter(
      ({ view, word }) =>
        ![focus, selection?.place].some((at) => at?.area === view.area && at.word === word),
    )
    .map(({ view: { area, blocks }, index, word, words }): Ring => ({
      role: 'subject',
      boxes: round({ area, word }, words),
      isGarbage: (blocks!.flags[index] & BlockFlag.Garbage) !== 0,
    }));
  if (focus) rings.push({ role: 'step', boxes: round(focus, focus.words) });
  const cell = slot && locateCell(base, slot);
  if (cell && Math.min(cell.width - SLOT_INSET.x, cell.height) > NARROWEST_RING) {
    rings.push({ role: 'slot', boxes: [grow(cell, -SLOT_INSET.x, -SLOT_INSET.y)] });
  }
  if (selection?.place && selection.block) {
    const { place } = selection;
    const boxes = round(place, wordsAt(base, place) ?? selection.block.sizeWords + 1);
    const gap = focus?.area === place.area && focus.word === place.word ? SECOND_RING_GAP : 0;
    rings.push({ role: 'selection', boxes: boxes.map((box) => grow(box, gap)) });
  }
  return rings.filter(({ boxes }) => boxes.length > 0);
}
