/** What is drawn over the heap to lead the eye: rings, arrows and the step's tag. */
import type { Arrow, Place, Snapshot, StepEvent } from '../../../worker/protocol';
import { blockIndexAt } from './blocks';
import { centreOf, clamp, curveAt, grow, overlaps } from './geometry';
import type { Box, Point } from './geometry';
import { segmentsOf, wordBox } from './grid';
import { FOLD_WIDTH } from './headings';
import type { ArrowShape, Ring, Scene, Section, Tag } from './scene';
import { spanOnMinimap } from './pane';
import { textWidth } from './text';
import { STEP_VERBS } from './verbs';

type Ground = Pick<Scene, 'sections' | 'roots' | 'metrics' | 'width'>;

const RING_GAP = 1.5;
/** A block narrower than this still gets a ring that can be seen. */
const NARROWEST_RING = 7;
const MOST_ARROWS = 32;
export const TAG_FONT = 10.5;
const TAG_HEIGHT = 14;

export const sectionOf = (scene: Pick<Scene, 'sections'>, area: string): Section | undefined =>
  scene.sections.find((section) => section.area === area);

/** Where words are drawn. Out of a pane's sight they are on its minimap; if folded, at the fold. */
export function locate(ground: Ground, { area, word }: Place, words: number): Box[] {
  const section = sectionOf(ground, area);
  if (!section) return [];
  const { body, pane, heading, view } = section;
  if (!body) return [grow({ ...heading.box, width: FOLD_WIDTH - 4 }, 0, -6)];
  const segments = segmentsOf(body.grid, word, word + words);
  if (segments.length > 0 || !pane) return segments;
  return [spanOnMinimap(pane.minimap, view.totalWords, word, word + words)];
}

/** One word's cell, below the label's line. */
function locateCell(ground: Ground, place: Place): Box | undefined {
  const body = sectionOf(ground, place.area)?.body;
  const box = body?.detail === 'words' ? wordBox(body.grid, place.word) : null;
  if (!box) return locate(ground, place, 1)[0];
  const { labelHeight } = ground.metrics;
  return { ...box, y: box.y + labelHeight, height: box.height - labelHeight };
}

const ringRound = (box: Box): Box =>
  grow(box, Math.max(RING_GAP - 1, (NARROWEST_RING - box.width) / 2), RING_GAP);

export function layOutRings(ground: Ground, { event, selection }: Snapshot): Ring[] {
  const rings: Ring[] = [];
  if (event.focus) {
    rings.push({
      role: 'step',
      boxes: locate(ground, event.focus, event.focus.words).map(ringRound),
    });
  }
  const slot = event.slot && locateCell(ground, event.slot);
  if (slot && slot.width > NARROWEST_RING)
    rings.push({ role: 'slot', boxes: [grow(slot, -2, -1)] });
  if (selection?.place && selection.block) {
    const { place } = selection;
    const boxes = locate(ground, place, wordsAt(ground, place) ?? selection.block.sizeWords + 1);
    // Outside the step's ring, when they are round the same block.
    const shared = event.focus?.area === place.area && event.focus.word === place.word;
    rings.push({
      role: 'selection',
      boxes: boxes.map((box) => grow(ringRound(box), shared ? 2.5 : 0)),
    });
  }
  return rings.filter(({ boxes }) => boxes.length > 0);
}

function wordsAt(ground: Ground, { area, word }: Place): number | undefined {
  const blocks = sectionOf(ground, area)?.view.blocks;
  return blocks?.words[blockIndexAt(blocks, word)];
}

function tailOf(ground: Ground, from: Arrow['from']): Point | undefined {
  if ('place' in from) {
    const cell = locateCell(ground, from.place);
    return cell && centreOf(cell);
  }
  const { pills, box } = ground.roots;
  const pill = pills.find(({ key }) => key === from.root);
  // A root that has no pill starts from under the band's title.
  return pill ? (pill.dot ?? centreOf(pill.box)) : { x: box.x + 18, y: box.y + 24 };
}

/** Meets the target's header from above or below; if that would graze a row, it loops underneath. */
function curveBetween(tail: Point, target: Box): ArrowShape['curve'] {
  const x = target.x + target.width / 2;
  const fromAbove = tail.y < target.y;
  const head = { x, y: fromAbove ? target.y - 1 : target.y + target.height + 1 };
  const across = Math.abs(x - tail.x);
  const reach = clamp(Math.abs(head.y - tail.y) / 2 + across / 10, 16, 80);
  const loops = !fromAbove && (tail.y <= head.y || across > 4 * (tail.y - head.y));
  const leaves = fromAbove || loops ? 1 : -1;
  const arrives = fromAbove ? -1 : 1;
  const lean = (x - tail.x) / 5;
  return [
    tail,
    { x: tail.x + lean, y: tail.y + leaves * (loops ? reach + 8 : reach / 2) },
    { x: x - lean / 2, y: head.y + arrives * reach },
    head,
  ];
}

/** Compaction leaves no ghost, so an arrow shows where the block came from. */
function trailOf({ kind, move, block }: StepEvent): Arrow[] {
  if (kind !== 'compactMove' || !move) return [];
  const [from, to] = [move.from, move.to].map((place) => ({ place, block }));
  return [{ from, to, kind: 'forward', role: 'step' }];
}

/** From the selected root to its block, if that is among those drawn. A copy wins over its ghost. */
function arrowFromRoot(ground: Ground, key: string | null): Arrow[] {
  const block = ground.roots.pills.find((pill) => pill.key === key)?.root?.target;
  if (key === null || !block) return [];
  const section = ground.sections.findLast(({ view }) => view.blocks?.id.includes(block));
  if (!section) return [];
  const { id, startWord } = section.view.blocks!;
  const place = { area: section.area, word: startWord[id.indexOf(block)] };
  return [{ from: { root: key }, to: { place, block }, kind: 'pointer', role: 'outgoing' }];
}

export function layOutArrows(
  ground: Ground,
  snapshot: Snapshot,
  selectedRoot: string | null,
): ArrowShape[] {
  const arrows = [
    ...trailOf(snapshot.event),
    ...snapshot.arrows,
    ...arrowFromRoot(ground, selectedRoot),
  ];
  const stepFirst = arrows.toSorted(
    (a, b) => Number(b.role === 'step') - Number(a.role === 'step'),
  );
  const shapes = new Map<string, ArrowShape>();
  for (const { from, to, kind, role } of stepFirst) {
    const tail = tailOf(ground, from);
    const [target] = locate(ground, to.place, 1);
    if (!tail || !target) continue;
    // Zoomed out, many arrows fall on the same line.
    const key = [tail.x, tail.y, target.x, target.y].map(Math.round).join();
    if (!shapes.has(key)) shapes.set(key, { kind, role, curve: curveBetween(tail, target) });
    if (shapes.size === MOST_ARROWS) break;
  }
  return [...shapes.values()].reverse();
}

/** At the corner of the step's ring that hides least: no arrow, heading or other ring. */
export function layOutTag(
  ground: Ground,
  snapshot: Snapshot,
  rings: Ring[],
  arrows: ArrowShape[],
): Tag | null {
  const text = STEP_VERBS[snapshot.event.kind];
  const boxes = rings.find(({ role }) => role === 'step')?.boxes;
  if (!text || !boxes) return null;
  const width = textWidth(text, TAG_FONT, 'bold') + 8;
  const at = (x: number, y: number): Box => ({
    x: clamp(x, 2, ground.width - width - 2),
    y,
    width,
    height: TAG_HEIGHT,
  });
  const [first, last] = [boxes[0], boxes.at(-1)!];
  const [above, below] = [first.y - TAG_HEIGHT + 1, last.y + last.height - 1];
  const candidates = [
    at(last.x - 1, below),
    at(last.x + last.width + 1 - width, below),
    at(first.x - 1, above),
    at(first.x + first.width + 1 - width, above),
    at(first.x + first.width, above),
    at(first.x - width, above),
  ];
  const blocks = ground.sections.flatMap((section) => section.blocks);
  const around = (point: Point, reach: number): Box =>
    grow({ ...point, width: 0, height: 0 }, reach);
  const obstacles = [
    ...blocks.flatMap(({ badges }) => badges.map((badge) => around(badge, 5))),
    ...ground.sections.flatMap(({ markers }) => markers.map((marker) => around(marker, 5))),
    ...arrows.flatMap(({ curve }) =>
      [0, 0.1, 0.3, 0.5, 0.7, 0.85, 0.95, 1].map((t) => around(curveAt(curve, t), 4)),
    ),
    ...ground.sections.flatMap(({ heading, pane, chunks }) => [
      ...chunks.map(({ box }) => box),
      grow(heading.box, 0, -6),
      ...(pane ? [pane.controls] : []),
    ]),
    ...rings.filter(({ role }) => role === 'slot').flatMap((ring) => ring.boxes),
  ];
  const filled = blocks.filter(({ state }) => state !== 'free').flatMap(({ pieces }) => pieces);
  const cost = (box: Box): number =>
    10 * obstacles.filter((each) => overlaps(box, each)).length +
    filled.filter((each) => overlaps(grow(box, -2), each)).length;
  return { text, box: candidates.reduce((best, each) => (cost(each) < cost(best) ? each : best)) };
}
