import { NO_BLOCK, type BlockId, type Place } from '../../../protocol';
import { blockIndexAt, holdingAt, type States } from './contents';
import { clamp, contains, grow, type Point } from './geometry';
import { wordAt } from './grid';
import type { LabelPlate, RootPill, Scene, Section, TokenShape } from './scene';

/** A press this near a minimap is on it. */
const MINIMAP_REACH = 3;

/** What lies under a point of the scene. */
export type Hit =
  | { kind: 'root'; pill: RootPill }
  | { kind: 'token'; token: TokenShape }
  | { kind: 'heading'; section: Section }
  | { kind: 'label'; plate: LabelPlate }
  | { kind: 'word' | 'minimap'; section: Section; word: number };

export function wordOnMinimap({ pane, view }: Section, x: number): number {
  const share = (x - pane!.minimap.x) / pane!.minimap.width;
  return clamp(Math.floor(share * view.totalWords), 0, view.totalWords - 1);
}

export function hitTest(scene: Scene, point: Point): Hit | null {
  const pill = scene.roots.pills.find(({ box }) => contains(box, point));
  if (pill) return { kind: 'root', pill };
  const token = scene.trays.flatMap(({ tokens }) => tokens).find(({ box }) => contains(box, point));
  if (token) return { kind: 'token', token };
  for (const section of scene.sections) {
    const { fold, box } = section.heading;
    if (fold && contains(box, point)) return { kind: 'heading', section };
    const plate = section.labels.find((each) => contains(each.box, point));
    if (plate) return { kind: 'label', plate };
    if (section.pane && contains(grow(section.pane.minimap, MINIMAP_REACH), point)) {
      return { kind: 'minimap', section, word: wordOnMinimap(section, point.x) };
    }
    const word = section.body && wordAt(section.body.grid, point);
    if (word !== null) return { kind: 'word', section, word };
  }
  return null;
}

export type Bearing = 'left' | 'right' | 'up' | 'down' | 'first' | 'last';

interface Stop extends Place {
  id: BlockId;
  words: number;
}

function stopsOf({ area, body, view: { blocks } }: Section, states: States): Stop[] {
  const stops: Stop[] = [];
  for (let index = 0; body && blocks && index < blocks.count; index++) {
    const [id, word, words] = [blocks.id[index], blocks.startWord[index], blocks.words[index]];
    // A ghost has the id of its copy, so selecting it would jump to the copy.
    if (id !== NO_BLOCK && holdingAt(states, blocks, index) !== 'ghost')
      stops.push({ area, id, word, words });
  }
  return stops;
}

/** The block that an arrow key leads to from the block at `from`, among those that are drawn. */
export function neighbourOf(scene: Scene, from: Place | null, bearing: Bearing): BlockId | null {
  const stops = scene.sections.flatMap((section) => stopsOf(section, scene.states));
  const own = stops.find(({ area, word }) => area === from?.area && word === from.word);
  const at = own ? stops.indexOf(own) : -1;
  if (bearing === 'last') return stops.at(-1)?.id ?? null;
  if (!own || bearing === 'first') return stops[0]?.id ?? null;

  const { wordsPerRow } = scene.sections.find(({ area }) => area === own.area)!.body!.grid;
  const elsewhere = (stop: Stop): boolean => stop.area !== own.area;
  const next = {
    left: () => stops[at - 1],
    right: () => stops[at + 1],
    up: () => stops.slice(0, at).findLast((s) => elsewhere(s) || s.word <= own.word - wordsPerRow),
    down: () =>
      stops.slice(at + 1).find((s) => elsewhere(s) || s.word + s.words > own.word + wordsPerRow),
  }[bearing]();
  return (next ?? own).id;
}

/** The id of the block at a word; undefined if the view has no blocks to tell by. */
export function blockIdAt({ view: { blocks } }: Section, word: number): BlockId | undefined {
  return blocks ? (blocks.id[blockIndexAt(blocks, word)] ?? NO_BLOCK) : undefined;
}
