import type { Box, Point } from '../layout/geometry';
import type { Piece } from '../layout/scene';

const HATCH_PITCH = 7;
const TEAR = { teeth: 4, depth: 3, width: 5, overshoot: 1 };
const n = (value: number): number => Math.round(value * 100) / 100;

export const boxPath = ({ x, y, width, height }: Box): string =>
  `M${n(x)} ${n(y)}h${n(width)}v${n(height)}h${n(-width)}z`;

/** Radii go clockwise from the top left. */
export function roundedPath(box: Box, radii: [number, number, number, number]): string {
  const [a, b, c, d] = radii.map((radius) => Math.min(radius, box.width / 2, box.height / 2));
  const [left, top, right, bottom] = [box.x, box.y, box.x + box.width, box.y + box.height].map(n);
  const arc = (radius: number, x: number, y: number): string =>
    `A${n(radius)} ${n(radius)} 0 0 1 ${n(x)} ${n(y)}`;
  return (
    `M${n(left + a)} ${top}H${n(right - b)}${arc(b, right, top + b)}` +
    `V${n(bottom - c)}${arc(c, right - c, bottom)}H${n(left + d)}${arc(d, left, bottom - d)}` +
    `V${n(top + a)}${arc(a, left + a, top)}z`
  );
}

/** A block that runs on to the next row is torn: its end points on, and its start is notched. */
export function piecePath(piece: Piece, radius: number): string {
  if (!piece.openStart && !piece.openEnd)
    return roundedPath(piece, [radius, radius, radius, radius]);
  const { x, y, width, height, openStart, openEnd } = piece;
  const [left, top, right, bottom] = [x, y, x + width, y + height].map(n);
  const middle = n(y + height / 2);
  const corner = (cx: number, cy: number, toX: number, toY: number): string =>
    `Q${cx} ${cy} ${n(toX)} ${n(toY)}`;
  const end = openEnd
    ? `H${right}L${n(right + 3)} ${middle}L${right} ${bottom}`
    : `H${n(right - radius)}${corner(right, top, right, top + radius)}` +
      `V${n(bottom - radius)}${corner(right, bottom, right - radius, bottom)}`;
  const start = openStart
    ? `H${n(left - 2)}L${n(left + 1)} ${middle}L${n(left - 2)} ${top}`
    : `H${n(left + radius)}${corner(left, bottom, left, bottom - radius)}` +
      `V${n(top + radius)}${corner(left, top, left + radius, top)}`;
  return `M${n(left + radius)} ${top}${end}${start}z`;
}

/** A jagged gap down a line, and its two edges. */
export function tearPaths({ x, y, height }: Box): { gap: string; edges: string } {
  const { teeth, depth, width, overshoot } = TEAR;
  const side = (dx: number, reach: number): string[] =>
    Array.from({ length: teeth + 1 }, (_, tooth) => {
      const down = y - reach + ((height + 2 * reach) * tooth) / teeth;
      return `${n(x + dx + (tooth % 2 ? -depth : depth))} ${n(down)}`;
    });
  const outline = [...side(-width / 2, overshoot), ...side(width / 2, overshoot).reverse()];
  const edges = [-width / 2, width / 2].map((dx) => `M${side(dx, 0).join('L')}`);
  return { gap: `M${outline.join('L')}z`, edges: edges.join('') };
}

/** Drawn line by line: a pattern would need an id, and there may be two maps in a page. */
export function hatchPath({ x, y, width, height }: Box, isMirrored = false): string {
  const at = (along: number, down: number): string =>
    `${n(x + (isMirrored ? width - along : along))} ${n(y + down)}`;
  let path = '';
  for (let reach = HATCH_PITCH; reach < width + height; reach += HATCH_PITCH) {
    const [across, down] = [Math.min(reach, width), Math.min(reach, height)];
    path += `M${at(across, reach - across)}L${at(reach - down, down)}`;
  }
  return path;
}

export const backHatchPath = (box: Box): string => hatchPath(box, true);

export const crossHatchPath = (box: Box): string => hatchPath(box) + backHatchPath(box);

export const dotPath = ({ x, y }: Point, radius: number): string =>
  `M${n(x - radius)} ${n(y)}a${radius} ${radius} 0 1 0 ${2 * radius} 0` +
  `a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

export const linePath = ({ x, y, height }: Box, inset = 0): string =>
  `M${n(x)} ${n(y + inset)}v${n(height - 2 * inset)}`;

export const curvePath = ([a, ...rest]: readonly Point[]): string =>
  `M${n(a.x)} ${n(a.y)}C${rest.map(({ x, y }) => `${n(x)} ${n(y)}`).join(' ')}`;

/** A triangle with its point at `tip`, coming from the direction of `from`. */
export function arrowheadPath(from: Point, tip: Point, length: number): string {
  const angle = Math.atan2(tip.y - from.y, tip.x - from.x);
  const barb = (turn: number): string =>
    `L${n(tip.x - length * Math.cos(angle + turn))} ${n(tip.y - length * Math.sin(angle + turn))}`;
  return `M${n(tip.x)} ${n(tip.y)}${barb(0.46)}${barb(-0.46)}z`;
}
