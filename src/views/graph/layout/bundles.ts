/** Joins the arrows of a dense picture into a few paths: a browser pays for each element. */
import { routeAlong, routeArrow } from './arrows';
import { isFaint, type Bundle, type Item, type Link } from './picture';
import type { Work } from './work';

/** A change to one arrow has the browser read its whole bundle again. */
const ARROWS_PER_BUNDLE = 64;

export function* bundlesOf(items: Item[], links: Link[]): Work<Bundle[]> {
  const sprites = new Map(
    items.map((item) => [item.key, { item, x: item.x, y: item.y, opacity: 1, isLeaving: false }]),
  );
  const bundles: Bundle[] = [];
  const filling = new Map<string, Bundle>();
  for (const link of links) {
    const source = sprites.get(link.from)!;
    // Rounding a detour's corners would give the browser three times as much to read.
    const { line, head } = link.detour
      ? routeAlong(link.detour)
      : routeArrow(link, source, sprites.get(link.to)!)!;
    const look = {
      isOver: !link.places,
      isWeak: link.kind === 'weak',
      isFaint: isFaint(link, source.item),
    };
    const kind = Object.values(look).join();
    let bundle = filling.get(kind);
    if (!bundle || bundle.count === ARROWS_PER_BUNDLE) {
      bundle = { ...look, count: 0, line: '', head: '' };
      bundles.push(bundle);
      filling.set(kind, bundle);
    }
    bundle.count++;
    bundle.line += line;
    bundle.head += head;
    yield;
  }
  return bundles;
}
