/**
 * Finds a way round the boxes for each arrow whose target was placed elsewhere. Every way has the
 * same form: out of the source, across to an upright lane, along it, and across to the target.
 */
import { exitOf, portOf } from './arrows';
import { bottomOf, LINE_HEIGHT, rightOf } from './picture';
import type { Item, Link, Point, Port, Rect } from './picture';
import type { Work } from './work';

/** How far from a box a way runs: room for an arrowhead. */
const STANDOFF = 9;
const CLEARANCE = 3;
const LANE_PITCH = 5;
const CORNER_INSET = 12;
const LANES_TRIED = 12;
/** In a tangle of more arrows than this, the rest avoid only their own two boxes. */
const MOST_SEARCHED = 20;
/** Costs, as the length of way that would be as bad. */
const BEND = 12;
const THROUGH_A_BOX = 900;
const AMONG_ARROWS = 90;

interface Obstacle extends Rect {
  isBox: boolean;
  /** The key of the box, or of the item that the arrow leads to. */
  key: string;
}

const obstacleOf = (rect: Rect, isBox: boolean, key: string, margin = 0): Obstacle => ({
  x: rect.x - margin,
  y: rect.y - margin,
  width: rect.width + 2 * margin,
  height: rect.height + 2 * margin,
  isBox,
  key,
});

const between = (a: Point, b: Point, margin = 0): Rect => ({
  x: Math.min(a.x, b.x) - margin,
  y: Math.min(a.y, b.y) - margin,
  width: Math.abs(a.x - b.x) + 2 * margin,
  height: Math.abs(a.y - b.y) + 2 * margin,
});

const legsOf = (way: Point[]): Rect[] =>
  way.slice(1).map((point, index) => between(way[index], point));

function departures(source: Item, port: Port): Point[][] {
  const exit = exitOf(source, port);
  if (port.side === 'down') return [[exit, { x: exit.x, y: exit.y + STANDOFF - 2 }]];
  const out = { x: exit.x + STANDOFF - 2, y: exit.y };
  const rounds = [source.y - STANDOFF, bottomOf(source) + STANDOFF];
  return [[exit, out], ...rounds.map((y) => [exit, out, { x: out.x, y }])];
}

/** The last points of a way into each side that no arrow of the target's own leaves by. */
function approaches(target: Item): Point[][] {
  const ports = 'ports' in target ? target.ports : [];
  const into = (x: number, y: number, dx: number, dy: number): Point[] => [
    { x: x + dx * STANDOFF, y: y + dy * STANDOFF },
    { x, y },
  ];
  const middle = target.y + LINE_HEIGHT / 2;
  const isRightFree = ports.every(({ y }) => y > LINE_HEIGHT);
  return [
    into(target.x, middle, -1, 0),
    into(target.x + CORNER_INSET, target.y, 0, -1),
    into(rightOf(target) - CORNER_INSET, bottomOf(target), 0, 1),
    ...(isRightFree ? [into(rightOf(target), middle, 1, 0)] : []),
  ];
}

/** Leaves out the points at which the way does not turn. */
function corners(points: Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points) {
    const a = kept.length > 1 ? kept[kept.length - 2] : undefined;
    const b = kept.length > 0 ? kept[kept.length - 1] : undefined;
    if (b?.x === point.x && b.y === point.y) continue;
    const isStraight =
      a && b && ((a.x === b.x && b.x === point.x) || (a.y === b.y && b.y === point.y));
    if (isStraight) kept.pop();
    kept.push(point);
  }
  return kept;
}

function bestWay(source: Item, port: Port, target: Item, all: Obstacle[]): Point[] {
  const span = between(source, target, Math.max(source.height, target.height) + 2 * STANDOFF);
  // Arrows to one item may share a lane.
  const nearby = all.filter(
    (it) => it.y < bottomOf(span) && bottomOf(it) > span.y && (it.isBox || it.key !== target.key),
  );
  const obstacles = nearby.map((it) => {
    const isAnEnd = it.key === source.key || it.key === target.key;
    return it.isBox && !isAnEnd ? obstacleOf(it, true, it.key, CLEARANCE) : it;
  });
  const edges = nearby.flatMap((it) => [
    it.x - STANDOFF,
    rightOf(it) + (it.isBox ? STANDOFF : LANE_PITCH),
  ]);
  const offCourse = (x: number): number => Math.abs(x - rightOf(source)) + Math.abs(x - target.x);
  const nearest = [...new Set(edges)].sort((a, b) => offCourse(a) - offCourse(b));
  const lanes = [...nearest.slice(0, LANES_TRIED), Math.max(...edges)];

  let best = { way: [] as Point[], cost: Infinity };
  for (const out of departures(source, port)) {
    for (const home of approaches(target)) {
      const [from, to] = [out.at(-1)!, home[0]];
      for (const x of [from.x, to.x, ...lanes]) {
        const least = Math.abs(x - from.x) + Math.abs(to.y - from.y) + Math.abs(x - to.x);
        if (least >= best.cost) continue;
        const way = corners([...out, { x, y: from.y }, { x, y: to.y }, ...home]);
        const cost = costOf(way, obstacles, best.cost);
        if (cost < best.cost) best = { way, cost };
      }
    }
  }
  return best.way;
}

/** Gives up counting at `limit`. Most of a layout's time is spent here, so it makes no objects. */
function costOf(way: Point[], obstacles: Obstacle[], limit: number): number {
  let cost = 0;
  let length = 0;
  for (let end = 1; end < way.length; end++) {
    length = Math.abs(way[end].x - way[end - 1].x) + Math.abs(way[end].y - way[end - 1].y);
    cost += length + BEND;
  }
  if (length < STANDOFF) cost += THROUGH_A_BOX;
  for (let index = 0; index < obstacles.length && cost < limit; index++) {
    const obstacle = obstacles[index];
    if (crosses(way, obstacle)) cost += obstacle.isBox ? THROUGH_A_BOX : AMONG_ARROWS;
  }
  return cost;
}

function crosses(way: Point[], { x, y, width, height }: Obstacle): boolean {
  const right = x + width;
  const bottom = y + height;
  for (let end = 1; end < way.length; end++) {
    const a = way[end - 1];
    const b = way[end];
    const isBeside = (a.x <= x && b.x <= x) || (a.x >= right && b.x >= right);
    if (!isBeside && (a.y > y || b.y > y) && (a.y < bottom || b.y < bottom)) return true;
  }
  return false;
}

export function* withDetours(items: Item[], links: Link[]): Work<Link[]> {
  const byKey = new Map(items.map((item) => [item.key, item]));
  const boxOf = (item: Item): Obstacle => obstacleOf(item, true, item.key);
  const obstacles = items.map(boxOf);
  const endsOf = (link: Link): [Item, Port, Item] => {
    const source = byKey.get(link.from)!;
    return [source, portOf(source, link.field)!, byKey.get(link.to)!];
  };
  for (const link of links.filter(({ places }) => places)) {
    const [source, port, target] = endsOf(link);
    const exit = exitOf(source, port);
    const tip =
      port.side === 'down'
        ? { x: exit.x, y: target.y }
        : { x: target.x, y: target.y + LINE_HEIGHT / 2 };
    obstacles.push(obstacleOf(between(exit, tip), false, link.to, 1));
  }
  let searched = 0;
  const routed = (link: Link): Link => {
    if (link.places) return link;
    const [source, port, target] = endsOf(link);
    if (searched++ >= MOST_SEARCHED) {
      return { ...link, detour: bestWay(source, port, target, [source, target].map(boxOf)) };
    }
    const detour = bestWay(source, port, target, obstacles);
    obstacles.push(...legsOf(detour).map((leg) => obstacleOf(leg, false, link.to, 1)));
    return { ...link, detour };
  };
  const all: Link[] = [];
  for (const link of links) {
    all.push(routed(link));
    yield;
  }
  return all;
}
