/** Memory in address order: rows of words under a ruler, with cursors beneath. */
import type { StripPane } from '../../../practice/core/board';
import { boxPiece, cellPiece, forwarding } from './boxes';
import { snapUp, spread, sum, type Rect } from './geometry';
import {
  badgeWidth,
  MARGIN,
  TARGET,
  textPiece,
  titleOf,
  type Drawn,
  type Piece,
  type Setting,
  type Side,
} from './pieces';
import {
  type StripBox,
  type Entry,
  type Run,
  type Gauge,
  PADDING,
  ROUNDING,
  nameIn,
  entriesOf,
  runsOf,
  runAt,
  rowCount,
} from './rows';
import { label, measure, NAME, SMALL_CODE, VALUE, widthOf, type Text } from './text';

const RULER_HEIGHT = 15;
const CURSOR_HEIGHT = 29;

/** The sizes inside a box that is `width` wide. */
function insideOf(
  { box, cells, nameWidth }: Entry,
  width: number,
  gauge: Gauge,
  setting: Setting,
): { name: Text; headWidth: number; top: number; left: number; height: number } {
  const isBeside = cells.length > 0 && !gauge.isTall;
  const fields = cells.length * Math.max(0, ...cells.map((cell) => cell.width));
  const wish = Math.max(gauge.wordWidth, widthOf(nameIn(box, setting), NAME) + PADDING);
  const headWidth = isBeside ? Math.max(nameWidth, Math.min(wish, width - fields)) : width;
  const name = measure(nameIn(box, setting), NAME, headWidth - PADDING + 0.01);
  const cellHeight = Math.max(0, ...cells.map(({ height }) => height));
  const top = cells.length > 0 && gauge.isTall ? Math.max(TARGET, name.height + 2) : 0;
  return {
    name,
    headWidth,
    top,
    left: isBeside ? headWidth : 0,
    height: Math.max(name.height + 2, top + cellHeight),
  };
}

function drawBox(entry: Entry, rect: Rect, gauge: Gauge, setting: Setting): Piece {
  const { name, headWidth, top, left } = insideOf(entry, rect.width, gauge, setting);
  const width = (rect.width - left) / entry.cells.length;
  const slots = entry.cells.map((cell, index) => {
    const place = {
      x: rect.x + left + index * width,
      y: rect.y + top,
      width,
      height: rect.height - top,
    };
    return cellPiece(
      cell,
      place,
      top > 0 ? ['bottom'] : ['bottom', 'top'],
      place.x > rect.x ? ['left'] : [],
    );
  });
  const head = { ...rect, width: headWidth, height: top || rect.height };
  return forwarding(
    boxPiece(entry.box, { rect, head, name, slots, isUnderRuler: true }),
    entry.box,
    true,
  );
}

function drawCursors(
  pane: StripPane,
  runs: Run[],
  rectOf: (run: Run) => Rect,
  setting: Setting,
): Piece[] {
  const placed = (pane.cursors ?? []).flatMap((cursor) => {
    const word = cursor.word - (pane.firstWord ?? 0);
    const run = runAt(runs, word);
    if (!run) return [];
    const { x, y, width, height } = rectOf(run);
    const text = measure(cursor.name, { ...VALUE, font: 'name' });
    const tip = x + width * Math.max(0, Math.min(1, (word - run.word) / run.words));
    return [{ cursor, text, tip, y: y + height, width: Math.max(TARGET, text.width + 14) }];
  });
  return placed.flatMap((each) => {
    const row = placed.filter(({ y }) => y === each.y).sort((a, b) => a.tip - b.tip);
    // Of two that are near each other, the first hangs to the left and the second to the right.
    const wishes = row.map(({ tip, width }, index) =>
      Math.min(
        tip - width / 2,
        Math.max(tip - width, (tip + (row[index + 1]?.tip ?? Infinity)) / 2 - width - 1),
      ),
    );
    const xs = spread(
      wishes,
      row.map(({ width }) => width),
      { from: 2, to: setting.width - 2, gap: 2 },
    );
    const { cursor, text, tip, y, width } = each;
    const rect = { x: xs[row.indexOf(each)], y: y + CURSOR_HEIGHT - TARGET, width, height: TARGET };
    return [
      {
        key: `caret ${cursor.id}`,
        part: 'caret',
        rect: { x: tip - 6, y: y - 2, width: 12, height: 9 },
      },
      { key: cursor.id, part: 'cursor', rect, spot: cursor, labels: [label(text, rect)] },
    ] satisfies Piece[];
  });
}

/** Without the rows that would hold nothing but more of the unused space at the end. */
function trimmed(runs: Run[], wordWidth: number): Run[] {
  const last = runs.at(-1)?.entry;
  if (last?.box.state !== 'unused') return runs;
  const named = runs.findIndex(
    ({ entry, columns }) => entry === last && columns * wordWidth >= last.width,
  );
  return named < 0 ? runs : runs.slice(0, named + 1);
}

/** The part of a box that is in another row than its name. */
function remainder(box: StripBox, rect: Rect, part: number): Piece {
  const name = measure(box.name && `(${box.name})`, SMALL_CODE);
  const labels = name.width + 2 <= rect.width ? [label(name, rect)] : [];
  return { key: `${box.id} part ${part}`, part: 'box', rect, spot: box, state: box.state, labels };
}

function ruler(
  run: Run,
  rect: Rect,
  firstWord: number,
  badge: string | undefined,
  key: string,
): Piece {
  const address = measure(String(firstWord + run.word), SMALL_CODE);
  const marks = { ...rect, y: rect.y - RULER_HEIGHT, height: RULER_HEIGHT };
  const hasRoom = address.width + 4 + badgeWidth(badge) <= rect.width + ROUNDING;
  const place = { x: rect.x + 3, y: marks.y, width: address.width, height: address.height };
  const labels = hasRoom ? [label(address, place)] : [];
  return {
    key: `${key} ruler ${run.word}`,
    part: 'ruler',
    rect: marks,
    labels,
    step: rect.width / run.words,
  };
}

export function drawStrip(pane: StripPane, gauge: Gauge, setting: Setting, key: string): Drawn {
  const { wordWidth } = gauge;
  const { isDense } = setting;
  const { firstWord = 0, cursors = [] } = pane;
  const all = runsOf(entriesOf(pane, gauge.isTall, setting), gauge);
  const runs = isDense ? trimmed(all, wordWidth) : all;
  const mainOf = new Map<Entry, Run>();
  for (const run of runs)
    if (run.words > (mainOf.get(run.entry)?.words ?? 0)) mainOf.set(run.entry, run);
  const heights = [...mainOf].map(
    ([entry, { columns }]) => insideOf(entry, columns * wordWidth, gauge, setting).height,
  );
  const height = Math.max(isDense ? TARGET : 36, ...heights);
  const title = titleOf(pane.title, setting);
  const pitches = Array.from({ length: rowCount(runs) }, (_, row) => {
    const hasCursor = cursors.some(
      ({ word }) => !isDense || runAt(runs, word - firstWord)?.row === row,
    );
    return RULER_HEIGHT + height + (hasCursor ? CURSOR_HEIGHT : isDense ? 2 : 10);
  });
  const left = snapUp(MARGIN);
  const rectOf = ({ row, column, columns }: Run): Rect => ({
    x: left + column * wordWidth,
    y: title.height + (isDense ? 0 : 3) + sum(pitches.slice(0, row)) + RULER_HEIGHT,
    width: columns * wordWidth,
    height,
  });

  const boxes = runs.flatMap((run) => {
    const rect = rectOf(run);
    const own = all.filter(({ entry }) => entry === run.entry);
    const joins: Side[] = [];
    if (run !== own[0]) joins.push('left');
    if (run !== own.at(-1)) joins.push('right');
    const piece =
      mainOf.get(run.entry) === run
        ? drawBox(run.entry, rect, gauge, setting)
        : remainder(run.entry.box, rect, own.indexOf(run));
    return [
      ruler(run, rect, firstWord, piece.children && run.entry.box.badge, key),
      { ...piece, joins },
    ];
  });
  return {
    pieces: [
      textPiece(`${key} title`, title, MARGIN, 0),
      ...boxes,
      ...drawCursors(pane, runs, rectOf, setting),
    ],
    width: left + wordWidth * Math.max(0, ...runs.map(({ column, columns }) => column + columns)),
    height: title.height + (isDense ? 0 : 3) + sum(pitches),
  };
}
