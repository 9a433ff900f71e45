/** Small things after a title: in rows, or one under another. */
import type { TrayPane } from '../../../practice/core/board';
import { flow, rightOf, sum, type Extent, type Rect } from './geometry';
import {
  badgePieces,
  badgeWidth,
  MARGIN,
  TARGET,
  textPiece,
  titleOf,
  type Drawn,
  type Piece,
  type Setting,
} from './pieces';
import { label, measure, VALUE, type Text } from './text';

interface Item extends Extent {
  item: TrayPane['items'][number];
  text: Text;
}

const ITEM_HEIGHT = 28;
const PADDING = 8;
const GAP = 6;
const COLUMN_GAP = 4;

function itemsOf({ items }: TrayPane, room: number, isDense: boolean): Item[] {
  return items.map((item) => {
    const beside =
      2 * (isDense ? PADDING / 2 : PADDING) + (item.badge ? badgeWidth(item.badge) + 2 : 0);
    const type = item.isCode || item.state ? VALUE : { ...VALUE, font: 'plain' as const };
    const text = measure(item.text, isDense ? { ...type, size: 12 } : type, room - beside);
    return {
      item,
      text,
      width: Math.max(32, text.width + beside),
      height: Math.max(isDense ? TARGET : ITEM_HEIGHT, text.height + 6),
    };
  });
}

function itemPiece({ item, text }: Item, rect: Rect, isColumn: boolean): Piece {
  const badge = item.badge ? badgeWidth(item.badge) + 2 : 0;
  const padding = Math.min(PADDING, (rect.width - badge - text.width) / 2);
  const inside = { ...rect, x: rect.x + padding, width: rect.width - 2 * padding - badge };
  return {
    key: item.id,
    part: 'item',
    rect,
    spot: item,
    state: item.state,
    labels: [label(text, inside, isColumn ? 'start' : 'centre')],
    children: badgePieces(item.badge, { x: rightOf(rect) - 4, y: rect.y + rect.height / 2 - 9 }),
  };
}

/** The width that a column would like, beside the other panes. */
export function columnWidth(pane: TrayPane, setting: Setting): number {
  const widths = itemsOf(pane, setting.width / 3, setting.isDense).map(({ width }) => width);
  return (
    Math.max(120, Math.min(titleOf(pane.title, setting).width, 200), ...widths) + 2 * MARGIN + 1
  );
}

/** With `mayDouble`, a long column goes on in a second beside it, if there is the width. */
export function drawTray(pane: TrayPane, setting: Setting, key: string, mayDouble: boolean): Drawn {
  const room = setting.width - 2 * MARGIN;
  const title = titleOf(pane.title, setting);
  const items = itemsOf(pane, room, setting.isDense);
  const empty = measure(
    pane.whenEmpty ?? 'empty',
    { font: 'plain', size: setting.captionSize },
    room,
  );

  if (pane.isColumn && items.length > 0) {
    const widest = Math.max(...items.map(({ width }) => width));
    const columns = mayDouble && items.length > 3 && 2 * widest + GAP <= room ? 2 : 1;
    const perColumn = Math.ceil(items.length / columns);
    const width = Math.min((room - (columns - 1) * GAP) / columns, widest + 48);
    const pieces = items.map((item, index) => {
      const above = items.slice(index - (index % perColumn), index);
      const x = MARGIN + Math.floor(index / perColumn) * (width + GAP);
      const y = title.height + 4 + sum(above.map(({ height }) => height + COLUMN_GAP));
      return itemPiece(item, { x, y, width, height: item.height }, true);
    });
    const height = Math.max(...pieces.map(({ rect }) => rect.y + rect.height));
    return {
      pieces: [textPiece(`${key} title`, title, MARGIN, 0), ...pieces],
      width: setting.width,
      height,
    };
  }

  const gap = setting.isDense ? GAP / 2 : GAP;
  const sizes: Extent[] = items.length > 0 ? items : [empty];
  const rowHeight = Math.max(
    setting.isDense ? TARGET : ITEM_HEIGHT,
    ...sizes.map(({ height }) => height),
  );
  const places = flow(
    sizes.map(({ width }) => width),
    room,
    gap,
    title.width + 10,
  );
  const isTitleAlone = places[0].row > 0;
  const topOf = (row: number): number =>
    isTitleAlone ? title.height + 4 + (row - 1) * (rowHeight + gap) : row * (rowHeight + gap);
  const rects = places.map(({ x, row }, index) => ({
    x: MARGIN + x,
    y: topOf(row),
    width: sizes[index].width,
    height: rowHeight,
  }));
  const pieces =
    items.length > 0
      ? items.map((item, index) => itemPiece(item, rects[index], false))
      : [textPiece(`${key} empty`, empty, rects[0].x, rects[0].y + (rowHeight - empty.height) / 2)];
  return {
    pieces: [
      textPiece(`${key} title`, title, MARGIN, isTitleAlone ? 0 : (rowHeight - title.height) / 2),
      ...pieces,
    ],
    width: setting.width,
    height: rects.at(-1)!.y + rowHeight,
  };
}
