/** What a laid-out board is made of. */
import type { Board, Slot, Spot } from '../../../practice/core/board';
import type { BlockState } from '../../../protocol';
import type { Extent, Point, Rect } from './geometry';
import { label, measure, type Label, type Text, type Type } from './text';

export type Side = 'right' | 'bottom' | 'left' | 'top';

export interface Piece {
  /** The same from state to state. */
  key: string;
  /** A `box` is a frame. Its `face` is the part of it that is pressed, and holds its name. */
  part:
    | 'box'
    | 'head'
    | 'face'
    | 'slot'
    | 'root'
    | 'item'
    | 'cursor'
    | 'caret'
    | 'badge'
    | 'zone'
    | 'text'
    | 'ruler'
    | 'swatch';
  rect: Rect;
  labels?: Label[];
  children?: Piece[];
  spot?: Spot;
  state?: BlockState;
  /** The pointer that it holds. */
  pointer?: Pointer;
  /** The sides at which it joins a neighbour, or goes on in another row. */
  joins?: Side[];
  /** The distance between a ruler's marks. */
  step?: number;
}

export interface Pointer {
  to: string;
  kind: 'strong' | 'weak' | 'forwarding';
  /** The sides by which its arrow may leave, the best first. */
  exits: Side[];
  /** Where the arrow starts. Without one it starts at the edge. */
  dot?: Point;
  /** It is written as "→ name", and the arrow is drawn only when it is lit or pointed at. */
  isOnDemand?: boolean;
}

/** A pane, or another part of the board, with its corner at the origin. */
export interface Drawn extends Extent {
  pieces: Piece[];
}

export interface Setting {
  width: number;
  /** Titles, the legend and the note grow less than the heap does. */
  captionSize: number;
  /** The last resort before scrolling: all is packed closer, and may shift as cursors move. */
  isDense: boolean;
  legend: Board['legend'];
  /** The name of the box with this id. */
  nameOf(id: string): string;
}

/** The least that a finger can be asked to press. */
export const TARGET = 24;
export const MARGIN = 12;

const moved = <P extends Point>(point: P, x: number, y: number): P => ({
  ...point,
  x: point.x + x,
  y: point.y + y,
});

export function shifted(piece: Piece, x: number, y: number): Piece {
  const { rect, labels, children, pointer } = piece;
  return {
    ...piece,
    rect: moved(rect, x, y),
    labels: labels?.map((each) => label(each.text, moved(each.rect, x, y), each.align)),
    children: children?.map((child) => shifted(child, x, y)),
    pointer: pointer?.dot ? { ...pointer, dot: moved(pointer.dot, x, y) } : pointer,
  };
}

export const withChildren = (pieces: Piece[]): Piece[] =>
  pieces.flatMap((piece) => [piece, ...(piece.children ?? [])]);

export function textPiece(key: string, text: Text, x: number, y: number): Piece {
  const rect = { x, y, width: text.width, height: text.height };
  return { key, part: 'text', rect, labels: [label(text, rect, 'start')] };
}

export const titleOf = (title: string, { captionSize, width }: Setting): Text =>
  measure(title, { font: 'title', size: captionSize }, width - 2 * MARGIN);

export function pointerOf(
  { to, isWeak }: Slot,
  way: Omit<Pointer, 'to' | 'kind'>,
): Pointer | undefined {
  return to === undefined ? undefined : { to, kind: isWeak ? 'weak' : 'strong', ...way };
}

/** What a slot holds, in writing. */
export function written({ to, text, isWeak }: Slot, { nameOf }: Pick<Setting, 'nameOf'>): string {
  return to === undefined ? (text ?? '') : `${isWeak ? '⇢' : '→'} ${nameOf(to)}`;
}

const BADGE: Type = { font: 'name', size: 12 };
const BADGE_HEIGHT = 18;

export const badgeWidth = (badge: string | undefined): number =>
  badge ? Math.max(BADGE_HEIGHT, measure(badge, BADGE).width + 8) : 0;

/** None or one, with its top right corner at `corner`. */
export function badgePieces(badge: string | undefined, corner: Point): Piece[] {
  if (!badge) return [];
  const width = badgeWidth(badge);
  const rect = { x: corner.x - width, y: corner.y, width, height: BADGE_HEIGHT };
  return [{ key: 'badge', part: 'badge', rect, labels: [label(measure(badge, BADGE), rect)] }];
}
