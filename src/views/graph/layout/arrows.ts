/** The line and head of an arrow, between two items that may be on the move. */
import { path } from 'd3';
import type { Sprite } from './motion';
import { LINE_HEIGHT, type Item, type Link, type Point, type Port } from './picture';

export interface Route {
  /** SVG path data. */
  line: string;
  head: string;
  /** On the edge of the target. */
  tip: Point;
  /** Points along it, from the source to the tip. */
  spine: Point[];
}

const HEAD_LENGTH = 6;
const HEAD_HALF_WIDTH = 3.2;
const CORNER_RADIUS = 8;
const CURVE_PULL = 0.6;
const SPINE_POINTS = 24;
const SHARES = Array.from({ length: SPINE_POINTS }, (_, index) => index / (SPINE_POINTS - 1));

const along = (from: Point, way: Point, length: number): Point => ({
  x: from.x + way.x * length,
  y: from.y + way.y * length,
});
const distance = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y);

export const mixPoints = (a: Point, b: Point, share: number): Point => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});

function heading(from: Point, to: Point): Point {
  const length = distance(from, to) || 1;
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

export const portOf = (item: Item, field: number): Port | undefined =>
  'ports' in item ? item.ports.find((port) => port.field === field) : undefined;

/** Where a dot's arrow crosses the edge of its item. */
export const exitOf = ({ x, y, width, height }: Item, port: Port): Point =>
  port.side === 'right' ? { x: x + width, y: y + port.y } : { x: x + port.x, y: y + height };

function headAt(tip: Point, way: Point): string {
  const neck = along(tip, way, -HEAD_LENGTH);
  const barbs = [1, -1].map((side) => along(neck, { x: -way.y, y: way.x }, side * HEAD_HALF_WIDTH));
  return `M${[tip, ...barbs].map(({ x, y }) => `${x} ${y}`).join(' ')}Z`;
}

/** De Casteljau's construction. */
function onCurve(controls: Point[], share: number): Point {
  if (controls.length === 1) return controls[0];
  const inner = controls.slice(1).map((point, index) => mixPoints(controls[index], point, share));
  return onCurve(inner, share);
}

/** The same way through a fixed number of evenly spaced points, so that two can be mixed. */
export function evenly(spine: Point[]): Point[] {
  const lengths = spine.slice(1).map((point, index) => distance(spine[index], point));
  const total = lengths.reduce((sum, length) => sum + length, 0);
  return SHARES.map((share) => {
    let [leg, left] = [0, share * total];
    while (leg < lengths.length - 1 && left > lengths[leg]) left -= lengths[leg++];
    return mixPoints(spine[leg], spine[leg + 1], left / (lengths[leg] || 1));
  });
}

/** An arrow on its way from one target to another. */
export function routeAlong(spine: Point[]): Route {
  const tip = spine.at(-1)!;
  const line = `M${spine.map(({ x, y }) => `${x} ${y}`).join(' ')}`;
  return { line, head: headAt(tip, heading(spine.at(-2)!, tip)), tip, spine };
}

/** To a box that was placed beside the dot, or below it. */
function curve(source: Sprite, port: Port, target: Sprite): Route {
  const start = exitOf({ ...source.item, x: source.x, y: source.y }, port);
  const [way, tip] =
    port.side === 'right'
      ? [
          { x: 1, y: 0 },
          { x: target.x, y: target.y + LINE_HEIGHT / 2 },
        ]
      : [
          { x: 0, y: 1 },
          { x: target.x + Math.min(port.x, target.item.width - HEAD_LENGTH), y: target.y },
        ];
  const neck = along(tip, way, -HEAD_LENGTH);
  const pull = CURVE_PULL * Math.abs((neck.x - start.x) * way.x + (neck.y - start.y) * way.y);
  const [first, second] = [along(start, way, pull), along(neck, way, -pull)];
  const line = path();
  line.moveTo(start.x, start.y);
  line.bezierCurveTo(first.x, first.y, second.x, second.y, neck.x, neck.y);
  const spine = [0, 0.2, 0.4, 0.6, 0.8, 1].map((at) => onCurve([start, first, second, neck], at));
  return { line: line.toString(), head: headAt(tip, way), tip, spine: [...spine, tip] };
}

/** Each half of a detour goes with the item at its end, until both have come to rest. */
function rounded(detour: Point[], source: Sprite, target: Sprite): Route {
  const points = detour.map((point, index) => {
    const { x, y, item } = index < detour.length / 2 ? source : target;
    return { x: point.x + (x - item.x), y: point.y + (y - item.y) };
  });
  const tip = points.pop()!;
  const way = heading(points.at(-1)!, tip);
  points.push(along(tip, way, -HEAD_LENGTH));
  const line = path();
  line.moveTo(points[0].x, points[0].y);
  for (let index = 1; index < points.length; index++) {
    const [before, corner, after = corner] = points.slice(index - 1, index + 2);
    const radius = Math.min(
      CORNER_RADIUS,
      distance(before, corner) / 2,
      distance(corner, after) / 2,
    );
    const [from, to] = [before, after].map((it) => along(corner, heading(corner, it), radius));
    line.lineTo(from.x, from.y);
    line.quadraticCurveTo(corner.x, corner.y, to.x, to.y);
  }
  return { line: line.toString(), head: headAt(tip, way), tip, spine: [...points, tip] };
}

/** Null for an arrow that is fading from a field which holds a pointer no longer. */
export function routeArrow(link: Link, source: Sprite, target: Sprite): Route | null {
  const port = portOf(source.item, link.field);
  if (!port) return null;
  return link.detour ? rounded(link.detour, source, target) : curve(source, port, target);
}
