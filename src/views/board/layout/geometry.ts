/** Lengths are in units: a unit is one pixel at the smallest scale at which a board is drawn. */
export interface Point {
  x: number;
  y: number;
}

export interface Extent {
  width: number;
  height: number;
}

export type Rect = Point & Extent;

/** Arrows run along lines this far apart, midway between the multiples of it on which boxes sit. */
export const PITCH = 8;

export const snapUp = (length: number): number => Math.ceil(length / PITCH) * PITCH;
export const snapDown = (length: number): number => Math.floor(length / PITCH) * PITCH;
/** An odd number of pitches, so that an arrow's line passes through the middle. */
export const snapOdd = (length: number): number => (Math.ceil(length / PITCH) | 1) * PITCH;

export const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);
export const clamp = (value: number, min: number, max: number): number =>
  Math.max(min, Math.min(value, max));

export const rightOf = ({ x, width }: Rect): number => x + width;
export const bottomOf = ({ y, height }: Rect): number => y + height;
export const centreOf = ({ x, y, width, height }: Rect): Point => ({
  x: x + width / 2,
  y: y + height / 2,
});

export const grown = ({ x, y, width, height }: Rect, by: number): Rect => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

export const holds = (rect: Rect, { x, y }: Point): boolean =>
  x > rect.x && x < rightOf(rect) && y > rect.y && y < bottomOf(rect);

export const overlap = (a: Rect, b: Rect): boolean =>
  a.x < rightOf(b) && b.x < rightOf(a) && a.y < bottomOf(b) && b.y < bottomOf(a);

/** Of a line whose slanting parts are short, as those of a curve are. */
export function passesThrough(points: Point[], rect: Rect): boolean {
  const [right, bottom] = [rightOf(rect), bottomOf(rect)];
  for (let index = 1; index < points.length; index++) {
    const a = points[index - 1];
    const b = points[index];
    const meetsAcross = Math.min(a.x, b.x) < right && Math.max(a.x, b.x) > rect.x;
    if (meetsAcross && Math.min(a.y, b.y) < bottom && Math.max(a.y, b.y) > rect.y) return true;
  }
  return false;
}

/** How many times two lines cross. */
export function crossings(first: Point[], second: Point[]): number {
  const isLeft = (a: Point, b: Point, c: Point): boolean =>
    (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
  let count = 0;
  for (let i = 1; i < first.length; i++) {
    for (let j = 1; j < second.length; j++) {
      const a = first[i - 1],
        b = first[i],
        c = second[j - 1],
        d = second[j];
      if (isLeft(a, b, c) !== isLeft(a, b, d) && isLeft(c, d, a) !== isLeft(c, d, b)) count++;
    }
  }
  return count;
}

/** Moves things along a line from where they wish to be, until they are `gap` apart and between the ends. */
export function spread(
  wishes: number[],
  lengths: number[],
  { from, to, gap }: { from: number; to: number; gap: number },
): number[] {
  const starts = [...wishes];
  const order = [...wishes.keys()].sort((a, b) => wishes[a] - wishes[b]);
  let limit = from;
  for (const index of order) {
    starts[index] = Math.max(wishes[index], limit);
    limit = starts[index] + lengths[index] + gap;
  }
  limit = to;
  for (const index of order.reverse()) {
    starts[index] = Math.min(starts[index], limit - lengths[index]);
    limit = starts[index] - gap;
  }
  return starts;
}

/** Like words in a paragraph: for each width, its row and its place along the row. */
export function flow(
  widths: number[],
  room: number,
  gap: number,
  indent = 0,
): { row: number; x: number }[] {
  let row = 0;
  let x = indent;
  return widths.map((width) => {
    if (x > 0 && x + width > room) [row, x] = [row + 1, 0];
    const place = { row, x };
    x += width + gap;
    return place;
  });
}
