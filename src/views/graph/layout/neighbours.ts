import type { Item, Picture, Point } from './picture';

/** Straying to the side counts this many times as much as going on. */
const SIDEWAYS_COST = 2;

/** Where an arrow key leads. Rightwards follows a pointer, and leftwards goes back along one. */
export function neighbourOf(picture: Picture, from: Item, way: Point): Item | undefined {
  const joined = new Set(
    picture.links
      .filter((link) => link.places && (way.x > 0 ? link.from : link.to) === from.key)
      .map((link) => (way.x > 0 ? link.to : link.from)),
  );
  const ahead = (item: Item): number => (item.x - from.x) * way.x + (item.y - from.y) * way.y;
  const aside = (item: Item): number =>
    Math.abs((item.x - from.x) * way.y) + Math.abs((item.y - from.y) * way.x);
  const cost = (item: Item): number => ahead(item) + aside(item) * SIDEWAYS_COST;
  const candidates = picture.items
    .filter((item) => item.type !== 'title' && ahead(item) > 0)
    .sort((a, b) => cost(a) - cost(b));
  return (way.x !== 0 && candidates.find(({ key }) => joined.has(key))) || candidates[0];
}
