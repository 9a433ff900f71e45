/** The roots: each a name with a dot for its arrow, or with what it holds in writing. */
import type { Slot } from '../../../practice/core/board';
import { centreOf, flow, rightOf, snapOdd, snapUp, type Extent, type Rect } from './geometry';
import {
  MARGIN,
  pointerOf,
  TARGET,
  textPiece,
  titleOf,
  written,
  type Drawn,
  type Piece,
  type Setting,
  type Side,
} from './pieces';
import { label, measure, VALUE } from './text';

export interface SizedRoot extends Extent {
  draw(rect: Rect, exits: Side[]): Piece;
}

export const ROOTS_TITLE = 'Roots';
export const DOT_INSET = 12;
const MAX_TEXT_WIDTH = 144;
const PADDING = 7;

export function sizeRoot(root: Slot, hasDot: boolean, setting: Setting): SizedRoot {
  const name = measure(root.name, { ...VALUE, font: 'name' }, MAX_TEXT_WIDTH);
  const value = measure(hasDot ? '' : written(root, setting), VALUE, MAX_TEXT_WIDTH);
  return {
    width: snapUp(name.width + Math.max(value.width, 10) + 3 * PADDING),
    height: snapOdd(Math.max(TARGET, name.height + 4, value.height + 4)),
    draw(rect, exits) {
      const labels = [
        label(name, { ...rect, x: rect.x + PADDING, width: name.width }, 'start'),
        label(value, { ...rect, x: rightOf(rect) - PADDING - value.width, width: value.width }),
      ];
      const dot = hasDot ? { x: rightOf(rect) - DOT_INSET, y: centreOf(rect).y } : undefined;
      const pointer = pointerOf(root, { exits, dot, isOnDemand: !hasDot });
      return { key: root.id, part: 'root', rect, spot: root, labels, pointer };
    },
  };
}

/** After their title, in as many rows as they need. */
export function rootsInRows(roots: SizedRoot[], setting: Setting, rowGap: number): Drawn {
  if (roots.length === 0) return { pieces: [], width: 0, height: 0 };
  const title = titleOf(ROOTS_TITLE, setting);
  const left = snapUp(MARGIN);
  const indent = snapUp(MARGIN + title.width + 6) - left;
  const widths = roots.map(({ width }) => width);
  const places = flow(widths, setting.width - left - 8, 8, indent);
  const rowHeight = Math.max(...roots.map(({ height }) => height));
  const pieces = roots.map(({ draw, width }, index) => {
    const { x, row } = places[index];
    return draw({ x: left + x, y: row * (rowHeight + rowGap), width, height: rowHeight }, [
      'bottom',
    ]);
  });
  return {
    pieces: [textPiece('roots', title, MARGIN, (rowHeight - title.height) / 2), ...pieces],
    width: Math.max(...pieces.map(({ rect }) => rightOf(rect))),
    height: places.at(-1)!.row * (rowHeight + rowGap) + rowHeight,
  };
}
