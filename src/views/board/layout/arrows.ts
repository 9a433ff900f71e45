/** The arrows for the pointers that pieces hold. */
import { smoothed } from './curves';
import { overlap, type Point, type Rect } from './geometry';
import { withChildren, type Piece, type Pointer } from './pieces';
import { remembering } from './remember';
import { route, type Request, type Terrain } from './route';

export interface Arrow {
  /** The id of the slot, root or ghost that it leaves, and of the box that that is part of. */
  from: string;
  owner: string;
  to: string;
  kind: Pointer['kind'];
  /** Inside the slot. The line runs from there to the first of `points`. */
  dot?: Point;
  /** From the edge that it leaves to its tip. None if there is no way. */
  points: Point[];
}

const SOLID: Piece['part'][] = ['box', 'root', 'item', 'cursor', 'text', 'swatch', 'badge'];

export const solidPieces = (pieces: Piece[]): Piece[] =>
  withChildren(pieces).filter(({ part }) => SOLID.includes(part));

const curvesFor = remembering(
  ({ terrain, requests }: { terrain: Terrain; requests: Request[] }) => {
    const ways = route(terrain, requests).map((corners) => corners ?? []);
    return ways.map((way) =>
      smoothed(
        way,
        terrain.solid,
        ways.filter((other) => other !== way),
      ),
    );
  },
);

function headOf({ children, rect }: Piece): Rect {
  return children?.find(({ part }) => part === 'head')?.rect ?? rect;
}

/** Within `field`, of the pointers that `isWanted`, given the ids of their spot and of its box. */
export function arrowsOf(
  pieces: Piece[],
  field: Rect,
  isWanted: (pointer: Pointer, from: string, owner: string) => boolean,
): Arrow[] {
  const targets = new Map(
    pieces.filter(({ spot, key }) => key === spot?.id).map((piece) => [piece.key, piece]),
  );
  const wanted = pieces.flatMap((owner) =>
    withChildren([owner]).flatMap(({ pointer, spot, rect }) => {
      const target = pointer && targets.get(pointer.to);
      if (!target || !isWanted(pointer, spot!.id, owner.key)) return [];
      const { to, kind, exits, dot } = pointer;
      const request = { from: rect, exits, dot, to: target.rect, head: headOf(target) };
      return [{ arrow: { from: spot!.id, owner: owner.key, to, kind, dot }, request }];
    }),
  );
  if (wanted.length === 0) return [];
  const solid = solidPieces(pieces)
    .map(({ rect }) => rect)
    .filter((rect) => overlap(rect, field));
  const avoided = pieces.flatMap(({ part, labels = [] }) =>
    part === 'ruler' ? labels.map(({ rect }) => rect) : [],
  );
  const curves = curvesFor({
    terrain: { field, solid, avoided },
    requests: wanted.map(({ request }) => request),
  });
  return wanted.map(({ arrow }, index) => ({ ...arrow, points: curves[index] }));
}
