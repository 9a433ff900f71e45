/** What would be wrong with a board on a stage. */
import type { Board } from '../../../practice/core/board';
import { solidPieces } from './arrows';
import { layoutBoard, type BoardLayout, type StageSize } from './board';
import { bottomOf, grown, overlap, passesThrough, rightOf, type Rect } from './geometry';
import { TARGET, withChildren, type Piece } from './pieces';

export const STAGES = {
  laptop: { widthPx: 1000, heightPx: 440 },
  phone: { widthPx: 390, heightPx: 380 },
} satisfies Record<string, StageSize>;

const MIN_TEXT_PX = 12;
/** For rounding. */
const SLACK = 0.5;

const isWithin = (inner: Rect, outer: Rect): boolean =>
  inner.x >= outer.x - SLACK &&
  inner.y >= outer.y - SLACK &&
  rightOf(inner) <= rightOf(outer) + SLACK &&
  bottomOf(inner) <= bottomOf(outer) + SLACK;

const called = ({ spot, key }: Piece): string => spot?.id ?? key;

function faultsOfPiece(piece: Piece, { scale, width, height }: BoardLayout): string[] {
  const { rect, labels = [], spot, part } = piece;
  const faults: string[] = [];
  if (!isWithin(rect, { x: 0, y: 0, width, height }))
    faults.push(`${called(piece)} is off the board`);
  const side = Math.min(rect.width, rect.height) * scale;
  if (part !== 'box' && spot?.offers?.length && side < TARGET - 0.01) {
    faults.push(`${called(piece)} is a target of only ${Math.floor(side)} px`);
  }
  for (const { text, rect: place } of labels) {
    const words = text.lines.join(' ');
    if (words === '') continue;
    const fits = text.width <= place.width + SLACK && text.height <= place.height + SLACK;
    if (!fits || !isWithin(place, rect)) faults.push(`“${words}” is clipped`);
    if (text.size * scale < MIN_TEXT_PX - 0.01)
      faults.push(`“${words}” is under ${MIN_TEXT_PX} px`);
  }
  return faults;
}

export function faultsOfLayout(layout: BoardLayout, { widthPx, heightPx }: StageSize): string[] {
  const { pieces, arrows, scale } = layout;
  const faults = withChildren(pieces).flatMap((piece) => faultsOfPiece(piece, layout));
  const [across, down] = [Math.round(layout.width * scale), Math.round(layout.height * scale)];
  if (across > widthPx || down > heightPx) {
    faults.unshift(`it needs ${across} × ${down} px, and the stage is ${widthPx} × ${heightPx}`);
  }
  const solid = solidPieces(pieces).map((piece) => ({ piece, rect: grown(piece.rect, -SLACK) }));
  solid.forEach(({ piece, rect }, index) => {
    for (const other of solid.slice(0, index)) {
      if (overlap(rect, other.rect) && !other.piece.children?.includes(piece)) {
        faults.push(`${called(piece)} overlaps ${called(other.piece)}`);
      }
    }
  });
  for (const { from, points, dot, kind } of arrows) {
    if (points.length === 0 && (dot || kind === 'forwarding'))
      faults.push(`the arrow from ${from} has no way`);
    const hit = solid.find(({ rect }) => passesThrough(points, rect));
    if (hit) faults.push(`the arrow from ${from} passes through ${called(hit.piece)}`);
  }
  return faults;
}

/** Empty if the board fits the stage, and is legible and can be pressed there. */
export const faultsOfFit = (board: Board, size: StageSize): string[] =>
  faultsOfLayout(layoutBoard(board, size), size);
