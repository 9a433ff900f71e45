/** The way that an arrow takes from a dot to a box. */
import { bottomOf, LINE_HEIGHT, rightOf, type Point, type Port, type Rect } from './picture';

export interface Route {
  /** SVG path data. */
  line: string;
  head: string;
  /** On the edge of the target. */
  tip: Point;
}

type Target = Rect & { ports: readonly Port[] };

const HEAD_LENGTH = 6;
const HEAD_HALF_WIDTH = 3.2;
const CORNER_INSET = 10;
const LOOP = 26;

const RIGHT: Point = { x: 1, y: 0 };
const LEFT: Point = { x: -1, y: 0 };
const DOWN: Point = { x: 0, y: 1 };
const UP: Point = { x: 0, y: -1 };

const along = (from: Point, way: Point, length: number): Point => ({
  x: from.x + way.x * length,
  y: from.y + way.y * length,
});
const clamp = (value: number, least: number, most: number): number =>
  Math.min(Math.max(value, least), most);
const text = (...points: Point[]): string =>
  points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(' ');

/** Where an arrow meets its target, and the way that it is going by then. */
function landing(start: Point, port: Port, target: Target, places: boolean): [Point, Point] {
  const isAbove = bottomOf(target) < start.y - CORNER_INSET;
  const isBelow = target.y > start.y;
  const ahead = target.x - start.x;
  const isInLine = !isAbove && !isBelow;
  if (port.side === 'right' && ahead > 0 && (places || ahead < 120 || isInLine)) {
    return [{ x: target.x, y: target.y + LINE_HEIGHT / 2 }, RIGHT];
  }
  const isRightFree = target.ports.every(({ y }) => y > LINE_HEIGHT);
  if (isRightFree && rightOf(target) <= start.x + CORNER_INSET) {
    return [{ x: rightOf(target), y: target.y + LINE_HEIGHT / 2 }, LEFT];
  }
  const wanted = port.side === 'down' ? start.x : start.x + LOOP;
  // The left of a list cell's lower edge is where its own head leaves.
  const least = isAbove ? target.x + target.width * 0.6 : target.x + CORNER_INSET;
  const x = clamp(wanted, least, rightOf(target) - CORNER_INSET);
  const fromBelow = isAbove || (isInLine && port.side === 'down');
  return fromBelow ? [{ x, y: bottomOf(target) }, UP] : [{ x, y: target.y }, DOWN];
}

export function routeArrow(source: Rect, port: Port, target: Target, places: boolean): Route {
  const leaves = port.side === 'right' ? RIGHT : DOWN;
  const start =
    port.side === 'right'
      ? { x: rightOf(source), y: source.y + port.y }
      : { x: source.x + port.x, y: bottomOf(source) };
  const [tip, arrives] = landing(start, port, target, places);
  const neck = along(tip, arrives, -HEAD_LENGTH);
  const pull = (way: Point): number => {
    const distance = (neck.x - start.x) * way.x + (neck.y - start.y) * way.y;
    if (places) return Math.abs(distance) * 0.6;
    return Math.max(distance * 0.6, LOOP);
  };
  const controls = [along(start, leaves, pull(leaves)), along(neck, arrives, -pull(arrives))];
  const across = { x: arrives.y, y: arrives.x };
  const barbs = [1, -1].map((side) => along(neck, across, side * HEAD_HALF_WIDTH));
  return {
    line: `M${text(start)}C${text(...controls, neck)}`,
    head: `M${text(tip, ...barbs)}Z`,
    tip,
  };
}
