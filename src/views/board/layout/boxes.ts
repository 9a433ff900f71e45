/** A block's name and its fields, in one of three shapes. */
import type { Box, Slot } from '../../../practice/core/board';
import { centreOf, rightOf, snapOdd, snapUp, sum, type Extent, type Rect } from './geometry';
import {
  badgePieces,
  badgeWidth,
  pointerOf,
  TARGET,
  written,
  type Piece,
  type Setting,
  type Side,
} from './pieces';
import { FIELD, label, measure, NAME, VALUE, type Text } from './text';

/** The fields are a `stack` or a `row` under the name, or in a `line` with it. */
export type Shape = 'stack' | 'row' | 'line';

export interface Cell extends Extent {
  slot: Slot;
  name: Text;
  /** Null where a dot stands for a pointer. */
  value: Text | null;
}

const MAX_NAME_WIDTH = 160;
const MAX_VALUE_WIDTH = 112;
/** Room for `None`, so that a box keeps its size when a pointer is cut. */
const VALUE_ROOM = 32;
const PADDING = 6;
const DOT_INSET = 12;

/** A field's name over its value. */
export function cellOf(slot: Slot, value: string | null, maxWidth = MAX_VALUE_WIDTH): Cell {
  const name = measure(slot.name, FIELD, maxWidth);
  const text = value === null ? null : measure(value, VALUE, maxWidth);
  return {
    slot,
    name,
    value: text,
    width: Math.max(TARGET, name.width + PADDING, (text?.width ?? 0) + PADDING),
    height: Math.max(32, name.height + (text?.height ?? 0) + 2),
  };
}

export function cellPiece(cell: Cell, rect: Rect, exits: Side[], joins: Side[]): Piece {
  const { slot, name, value } = cell;
  const nameHeight = slot.name === '' ? 0 : name.height;
  const top = rect.y + (rect.height - nameHeight - (value?.height ?? 16)) / 2;
  const labels = [label(name, { ...rect, y: top, height: name.height })];
  if (value) labels.push(label(value, { ...rect, y: top + nameHeight, height: value.height }));
  const dot = value ? undefined : { x: centreOf(rect).x, y: top + nameHeight + 7 };
  const pointer = pointerOf(slot, { exits, dot, isOnDemand: value !== null });
  return { key: slot.id, part: 'slot', rect, spot: slot, labels, pointer, joins };
}

/** A field's name beside its value. */
function stackedPiece({ slot, name, value }: Cell, rect: Rect, isLast: boolean): Piece {
  const labels = [label(name, { ...rect, x: rect.x + PADDING, width: name.width }, 'start')];
  if (value) {
    labels.push(
      label(value, { ...rect, x: rightOf(rect) - PADDING - value.width, width: value.width }),
    );
  }
  const dot = value ? undefined : { x: rightOf(rect) - DOT_INSET, y: centreOf(rect).y };
  const exits: Side[] = isLast ? ['right', 'bottom'] : ['right'];
  const pointer = pointerOf(slot, { exits, dot, isOnDemand: value !== null });
  return { key: slot.id, part: 'slot', rect, spot: slot, labels, pointer, joins: ['top'] };
}

interface Parts {
  rect: Rect;
  head: Rect;
  name: Text;
  slots: Piece[];
  isUnderRuler?: boolean;
}

export function boxPiece(box: Omit<Box, 'slots'>, parts: Parts): Piece {
  const { rect, head, name, slots } = parts;
  const isShared = slots.some(({ spot }) => spot?.offers?.length);
  // A badge sits lower where it is sure to clear the name and the fields.
  const badgeWide = badgeWidth(box.badge);
  const isClear =
    head.width === rect.width && name.width + 2 * badgeWide <= rect.width && !parts.isUnderRuler;
  const badgeRise = isClear ? 10 : 15;
  const face = isShared ? head : rect;
  const headPiece: Piece = {
    key: 'head',
    part: 'head',
    rect: head,
    joins: head.width < rect.width ? ['right'] : [],
  };
  return {
    key: box.id,
    part: 'box',
    rect,
    spot: box,
    state: box.state,
    children: [
      ...(slots.length > 0 ? [headPiece] : []),
      { key: 'face', part: 'face', rect: face, spot: box, labels: [label(name, head)] },
      ...slots.map((slot) => ({ ...slot, key: `slot ${slot.key}` })),
      ...badgePieces(box.badge, { x: rightOf(rect), y: rect.y - badgeRise }),
    ],
  };
}

export function forwarding(piece: Piece, { forwardsTo }: Box, isOnDemand: boolean): Piece {
  if (forwardsTo === undefined) return piece;
  const exits: Side[] = ['bottom', 'right', 'top', 'left'];
  return { ...piece, pointer: { to: forwardsTo, kind: 'forwarding', exits, isOnDemand } };
}

/** A box of a graph, measured. */
export interface Sized extends Extent {
  box: Box;
  draw(rect: Rect): Piece;
}

function stacked(box: Box, name: Text, cells: Cell[]): Sized {
  const headHeight = snapOdd(Math.max(TARGET, name.height + 4));
  const heights = cells.map(({ name, value }) =>
    snapOdd(Math.max(TARGET, name.height + 4, (value?.height ?? 0) + 4)),
  );
  const widths = cells.map(
    ({ name, value }) => name.width + Math.max(VALUE_ROOM, value?.width ?? 0) + 3 * PADDING,
  );
  return {
    box,
    width: snapUp(Math.max(name.width + 2 * PADDING, badgeWidth(box.badge), ...widths)),
    height: headHeight + sum(heights),
    draw(rect) {
      const slots = cells.map((cell, index) => {
        const y = rect.y + headHeight + sum(heights.slice(0, index));
        return stackedPiece(
          cell,
          { ...rect, y, height: heights[index] },
          index === cells.length - 1,
        );
      });
      const head = { ...rect, height: headHeight };
      return boxPiece(box, { rect, head, name, slots });
    },
  };
}

function sideBySide(box: Box, name: Text, cells: Cell[], isLine: boolean): Sized {
  const widths = cells.map(({ width }) => snapOdd(Math.max(width, VALUE_ROOM + PADDING)));
  const nameWidth = snapUp(Math.max(TARGET, name.width + 2 * PADDING));
  const nameHeight = snapUp(Math.max(TARGET, name.height + 4));
  const cellHeight = snapUp(Math.max(...cells.map(({ height }) => height)));
  // Under a long name the fields widen, by even numbers of pitches so that their dots stay on line.
  const least = isLine ? 0 : Math.max(nameWidth, badgeWidth(box.badge), 56);
  for (let index = 0; sum(widths) < least; index++) widths[index % widths.length] += 16;
  const [left, top] = isLine ? [nameWidth, 0] : [0, nameHeight];
  return {
    box,
    width: left + sum(widths),
    height: Math.max(nameHeight, top + cellHeight),
    draw(rect) {
      const slots = cells.map((cell, index) => {
        const x = rect.x + left + sum(widths.slice(0, index));
        const exits: Side[] = ['bottom'];
        if (index === cells.length - 1) exits.push('right');
        if (index === 0 && !isLine) exits.push('left');
        const place = { x, y: rect.y + top, width: widths[index], height: rect.height - top };
        return cellPiece(cell, place, exits, index > 0 || isLine ? ['left'] : []);
      });
      const head = isLine ? { ...rect, width: left } : { ...rect, height: top };
      return boxPiece(box, { rect, head, name, slots });
    },
  };
}

function bare(box: Box, name: Text): Sized {
  return {
    box,
    width: snapUp(Math.max(56, name.width + 2 * PADDING, badgeWidth(box.badge))),
    height: snapUp(Math.max(32, name.height + 2 * PADDING)),
    draw: (rect) => boxPiece(box, { rect, head: rect, name, slots: [] }),
  };
}

/** Pointers among `boxes` are dots, and others are written. */
export function sizeBoxes(boxes: Box[], shape: Shape, setting: Pick<Setting, 'nameOf'>): Sized[] {
  const ids = new Set(boxes.map(({ id }) => id));
  const sized = boxes.map((box) => {
    const name = measure(box.name, NAME, MAX_NAME_WIDTH);
    const cells = box.slots.map((slot) =>
      cellOf(slot, slot.to !== undefined && ids.has(slot.to) ? null : written(slot, setting)),
    );
    if (cells.length === 0) return bare(box, name);
    return shape === 'stack'
      ? stacked(box, name, cells)
      : sideBySide(box, name, cells, shape === 'line');
  });
  // A ghost, or a place for a block, is as large as a block.
  const model = sized
    .filter(({ box }) => box.slots.length > 0)
    .sort((a, b) => a.height - b.height)[0];
  return sized.map((each) => {
    const isStandIn =
      each.box.slots.length === 0 && ['forwarded', 'unused', 'free'].includes(each.box.state);
    if (!model || !isStandIn) return each;
    const [width, height] = [
      Math.max(each.width, model.width),
      Math.max(each.height, model.height),
    ];
    return { ...each, width, height };
  });
}
