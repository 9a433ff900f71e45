/** The pictures between one layout and the next. */
import { evenly, mixPoints, routeArrow } from './arrows';
import type { Item, Link, Picture, Point } from './picture';

export interface Sprite extends Point {
  item: Item;
  opacity: number;
  /** It is in the earlier picture only, and is fading. */
  isLeaving: boolean;
}

export interface Strand {
  link: Link;
  opacity: number;
  isLeaving: boolean;
  /** Its way just now, while it swings from the block that its field held before. */
  swing?: Point[];
}

export interface Frame {
  sprites: Map<string, Sprite>;
  links: Strand[];
}

export const EMPTY_FRAME: Frame = { sprites: new Map(), links: [] };

const fieldOf = ({ from, field }: Link): string => `${from} ${field}`;

function spineOf({ link, swing }: Strand, sprites: Frame['sprites']): Point[] | undefined {
  const [source, target] = [sprites.get(link.from), sprites.get(link.to)];
  const route = source && target && routeArrow(link, source, target);
  return swing ?? (route ? evenly(route.spine) : undefined);
}

/** `progress` runs from 0 to 1. What was still fading out in `from` is dropped: nothing queues. */
export function blend(from: Frame, to: Picture, progress: number): Frame {
  const mix = (start: number, end: number): number => start + (end - start) * progress;
  const sprites = new Map<string, Sprite>();
  for (const item of to.items) {
    const { x, y, opacity } = from.sprites.get(item.key) ?? { ...item, opacity: 0 };
    const place = { x: mix(x, item.x), y: mix(y, item.y) };
    sprites.set(item.key, { item, ...place, opacity: mix(opacity, 1), isLeaving: false });
  }
  const opacities = new Map(from.links.map(({ link, opacity }) => [link.key, opacity]));
  const links = to.links.map((link): Strand => ({
    link,
    opacity: mix(opacities.get(link.key) ?? 0, 1),
    isLeaving: false,
  }));
  if (progress >= 1) return { sprites, links };

  for (const [key, old] of from.sprites) {
    if (sprites.has(key) || old.isLeaving) continue;
    sprites.set(key, { ...old, opacity: mix(old.opacity, 0), isLeaving: true });
  }
  const successors = new Map(links.map((strand) => [fieldOf(strand.link), strand]));
  for (const old of from.links) {
    const next = successors.get(fieldOf(old.link));
    if (old.isLeaving || (next?.link.key === old.link.key && !old.swing)) continue;
    const [start, end] = next ? [spineOf(old, from.sprites), spineOf(next, sprites)] : [];
    if (next && start && end) {
      next.swing = start.map((point, index) => mixPoints(point, end[index], progress));
      next.opacity = mix(old.opacity, 1);
    } else links.push({ ...old, opacity: mix(old.opacity, 0), isLeaving: true });
  }
  return { sprites, links };
}
