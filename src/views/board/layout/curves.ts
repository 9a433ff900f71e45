/** Rounds a way's corners. A curve is a line of many points, so what is checked is what is drawn. */
import { crossings, grown, passesThrough, type Point, type Rect } from './geometry';

export const HEAD_LENGTH = 8;
const RADII = [28, 14, 4];
const CORNER_STEPS = 8;

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
const between = (a: Point, b: Point, part: number): Point => ({
  x: a.x + (b.x - a.x) * part,
  y: a.y + (b.y - a.y) * part,
});
export const towards = (from: Point, to: Point, length: number): Point =>
  between(from, to, length / (distance(from, to) || 1));

/** De Casteljau's construction. */
function bezier(controls: Point[], steps: number): Point[] {
  return Array.from({ length: steps + 1 }, (_, step) => {
    let points = controls;
    while (points.length > 1) {
      const outer = points;
      points = outer.slice(1).map((point, index) => between(outer[index], point, step / steps));
    }
    return points[0];
  });
}

/** A way that steps aside and goes on as before becomes one sweep, if it is not too steep. */
function sweep([start, first, second, end, ...more]: Point[]): Point[] | null {
  if (!end || more.length > 0) return null;
  const goesOn =
    (first.x - start.x) * (end.x - second.x) + (first.y - start.y) * (end.y - second.y) > 0;
  const run = distance(start, first) + distance(second, end) - HEAD_LENGTH;
  if (!goesOn || run < 12 || distance(first, second) > 2.6 * run) return null;
  const neck = towards(end, second, HEAD_LENGTH);
  const controls = [
    start,
    towards(start, first, run * 0.55),
    towards(end, second, HEAD_LENGTH + run * 0.55),
    neck,
  ];
  return [...bezier(controls, 24), end];
}

/** `others` are the ways of the other arrows. */
export function smoothed(corners: Point[], solid: Rect[], others: Point[][]): Point[] {
  const last = corners.length - 1;
  const isClear = (curve: Point[]): boolean =>
    solid.every((rect) => !passesThrough(curve, grown(rect, 2)));
  const swept = sweep(corners);
  if (
    swept &&
    isClear(swept.slice(3, -1)) &&
    others.every((other) => crossings(swept, other) <= crossings(corners, other))
  )
    return swept;
  return corners.flatMap((corner, index) => {
    if (index === 0 || index === last) return [corner];
    const [before, after] = [corners[index - 1], corners[index + 1]];
    const roomBefore = distance(before, corner) / (index === 1 ? 1 : 2);
    const roomAfter =
      index === last - 1
        ? Math.max(0, distance(corner, after) - HEAD_LENGTH + 1)
        : distance(corner, after) / 2;
    const curves = RADII.map((radius) => {
      const reach = Math.min(radius, Math.max(Math.min(roomBefore, roomAfter), 10));
      const ends = [
        towards(corner, before, Math.min(reach, roomBefore)),
        towards(corner, after, Math.min(reach, roomAfter)),
      ];
      return bezier([ends[0], corner, ends[1]], CORNER_STEPS);
    });
    return curves.find((curve) => isClear(curve.slice(2, -2))) ?? curves.at(-1)!;
  });
}
