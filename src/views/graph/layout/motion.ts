/** The pictures between one layout and the next. */
import type { Item, Link, Picture, Point } from './picture';

export interface Sprite extends Point {
  item: Item;
  opacity: number;
  /** It is in the earlier picture only, and is fading. */
  isLeaving: boolean;
}

export interface Frame {
  sprites: Map<string, Sprite>;
  links: { link: Link; opacity: number; isLeaving: boolean }[];
}

export const EMPTY_FRAME: Frame = { sprites: new Map(), links: [] };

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
  const links = to.links.map((link) => ({
    link,
    opacity: mix(opacities.get(link.key) ?? 0, 1),
    isLeaving: false,
  }));
  if (progress >= 1) return { sprites, links };

  for (const [key, old] of from.sprites) {
    if (sprites.has(key) || old.isLeaving) continue;
    sprites.set(key, { ...old, opacity: mix(old.opacity, 0), isLeaving: true });
  }
  const kept = new Set(to.links.map(({ key }) => key));
  for (const { link, opacity, isLeaving } of from.links) {
    if (kept.has(link.key) || isLeaving) continue;
    links.push({ link, opacity: mix(opacity, 0), isLeaving: true });
  }
  return { sprites, links };
}
