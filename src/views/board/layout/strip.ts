/** Memory in address order: rows of words under a ruler, with cursors beneath. */
import type { StripPane } from '../../../practice/core/board';
import { boxPiece, cellOf, cellPiece, forwarding, type Cell } from './boxes';
import { snapUp, spread, sum, type Rect } from './geometry';
import {
  badgeWidth,
  MARGIN,
  TARGET,
  textPiece,
  titleOf,
  written,
  type Drawn,
  type Piece,
  type Setting,
  type Side,
} from './pieces';
import { label, measure, NAME, SMALL_CODE, VALUE, widthOf } from './text';

type StripBox = StripPane['boxes'][number];

interface Entry {
  box: StripBox;
  cells: Cell[];
  /** The least width for its address, for its name, and for the whole of it. */
  addressWidth: number;
  nameWidth: number;
  width: number;
}

/** The words of one box that are in one row. */
interface Run {
  entry: Entry;
  row: number;
  column: number;
  words: number;
  /** More than `words` if a small box is widened to hold its name. */
  columns: number;
  /** Counted from the start of the strip. */
  word: number;
}

/** All the strips of a board share these, so that their addresses line up. */
export interface Gauge {
  wordWidth: number;
  wordsPerRow: number;
  /** Names are above the fields, and not in the header's word. */
  isTall: boolean;
  /** Of all the strips together. */
  rows: number;
}

const [MIN_WORD_WIDTH, WORD_WIDTH, MAX_WORD_WIDTH] = [6, 20, 56];
/** A longer strip has words as narrow as its names allow. */
const MAX_WORDS_BY_HAND = 64;
const MAX_NAME_WIDTH = 120;
const RULER_HEIGHT = 17;
const CURSOR_HEIGHT = 29;
const PADDING = 6;
const MAX_UNEVENNESS = 1.6;
const ROUNDING = 1e-6;

function cellsOf(box: StripBox, setting: Setting): Cell[] {
  return box.slots.map((slot) => cellOf(slot, written(slot, setting)));
}

const nameIn = ({ name, forwardsTo }: StripBox, { nameOf }: Setting): string =>
  forwardsTo === undefined ? name : `${name} ⇒ ${nameOf(forwardsTo)}`.trim();

function entriesOf(
  { boxes, firstWord = 0 }: StripPane,
  isTall: boolean,
  setting: Setting,
): Entry[] {
  let word = firstWord;
  return boxes.map((box) => {
    const addressWidth = widthOf(String(word), SMALL_CODE) + 4;
    word += box.words;
    return entryOf(box, addressWidth, isTall, setting);
  });
}

function entryOf(box: StripBox, addressWidth: number, isTall: boolean, setting: Setting): Entry {
  const cells = cellsOf(box, setting);
  const name = nameIn(box, setting);
  const longestWord = Math.max(...name.split(' ').map((word) => widthOf(word, NAME)));
  const inTwoLines = Math.max(longestWord, widthOf(name, NAME) * 0.6);
  const least = box.offers?.length ? TARGET : 0;
  const nameWidth = Math.max(least, name ? Math.min(inTwoLines, MAX_NAME_WIDTH) + PADDING : 0);
  const fields = cells.length * Math.max(0, ...cells.map(({ width }) => width));
  const width = isTall ? Math.max(nameWidth, fields) : nameWidth + fields;
  return {
    box,
    cells,
    nameWidth,
    addressWidth,
    width: Math.max(width, addressWidth + badgeWidth(box.badge)),
  };
}

function wrapped(
  entries: Entry[],
  { wordWidth, wordsPerRow }: Gauge,
  breaksBlocks: boolean,
): Run[] {
  const runs: Run[] = [];
  let [row, column, word] = [0, 0, 0];
  for (const entry of entries) {
    const { box, cells, width, addressWidth } = entry;
    const widening = Math.max(0, Math.ceil(width / wordWidth - ROUNDING) - box.words);
    const here = wordsPerRow - column;
    const canBreak =
      (breaksBlocks || box.state === 'unused') &&
      cells.length === 0 &&
      here * wordWidth >= addressWidth &&
      Math.max(here, box.words - here) * wordWidth >= width;
    if (column > 0 && box.words + widening > here && (widening > 0 || !canBreak))
      [row, column] = [row + 1, 0];
    for (let left = box.words; left > 0;) {
      if (column >= wordsPerRow) [row, column] = [row + 1, 0];
      const words = Math.min(left, wordsPerRow - column);
      runs.push({ entry, row, column, words, columns: words + widening, word });
      [left, column, word] = [left - words, column + words + widening, word + words];
    }
  }
  return runs;
}

/** A block goes on in the next row only if that saves a row, and it has no fields to show. */
function runsOf(entries: Entry[], gauge: Gauge): Run[] {
  const [whole, broken] = [wrapped(entries, gauge, false), wrapped(entries, gauge, true)];
  return rowCount(whole) <= rowCount(broken) ? whole : broken;
}

const runAt = (runs: Run[], word: number): Run | undefined =>
  runs.findLast((run) => run.word <= word) ?? runs[0];

const rowCount = (runs: Run[]): number => (runs.at(-1)?.row ?? 0) + 1;

function gaugeFor(strips: StripPane[], isTall: boolean, setting: Setting): Gauge {
  const room = setting.width - 2 * MARGIN - 8;
  const lists = strips.map((strip) => entriesOf(strip, isTall, setting));
  const longest = Math.max(1, ...strips.map(({ boxes }) => sum(boxes.map(({ words }) => words))));
  const floor = longest <= MAX_WORDS_BY_HAND && !setting.isDense ? WORD_WIDTH : MIN_WORD_WIDTH;
  // A box or two that need far wider words than the rest are widened instead.
  const needs = lists.flat().map(({ box, width }) => width / Math.max(2, box.words));
  const usual = needs.toSorted((a, b) => a - b)[Math.floor(needs.length / 2)] ?? 0;
  const least = Math.max(
    floor,
    ...needs.filter((need) => need <= Math.max(floor, usual) * MAX_UNEVENNESS),
  );
  const at = (wordsPerRow: number): Gauge => {
    const wordWidth = Math.max(least, Math.min(MAX_WORD_WIDTH, room / wordsPerRow));
    const gauge = { wordWidth, wordsPerRow, isTall, rows: 0 };
    return { ...gauge, rows: sum(lists.map((entries) => rowCount(runsOf(entries, gauge)))) };
  };
  // The widest words that take no more rows than the narrowest would.
  const fewest = Math.max(
    1,
    ...lists.flat().map(({ width }) => Math.ceil(width / least - ROUNDING)),
  );
  let best = at(Math.max(fewest, Math.min(longest, Math.floor(room / least))));
  for (
    let words = best.wordsPerRow - 1;
    words >= fewest && best.wordWidth < MAX_WORD_WIDTH;
    words--
  ) {
    const next = at(words);
    if (next.rows > best.rows) break;
    best = next;
  }
  return best;
}

export function gaugeOf(strips: StripPane[], setting: Setting): Gauge {
  const low = gaugeFor(strips, false, setting);
  const hasLongNames = strips.some(({ boxes }) =>
    boxes.some(({ name, slots }) => slots.length > 0 && name.length > 3),
  );
  if (!hasLongNames) return low;
  const tall = gaugeFor(strips, true, setting);
  const isTooWide = low.wordWidth * low.wordsPerRow > setting.width - 2 * MARGIN;
  return isTooWide || tall.rows * 1.4 <= low.rows ? tall : low;
}

/** The sizes inside a box that is `width` wide. */
function insideOf({ box, cells, nameWidth }: Entry, width: number, gauge: Gauge, setting: Setting) {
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
  const height = Math.max(isDense ? 28 : 36, ...heights);
  const title = titleOf(pane.title, setting);
  const pitches = Array.from({ length: rowCount(runs) }, (_, row) => {
    const hasCursor = cursors.some(
      ({ word }) => !isDense || runAt(runs, word - firstWord)?.row === row,
    );
    return RULER_HEIGHT + height + (hasCursor ? CURSOR_HEIGHT : isDense ? 3 : 8);
  });
  const left = snapUp(MARGIN);
  const rectOf = ({ row, column, columns }: Run): Rect => ({
    x: left + column * wordWidth,
    y: title.height + 1 + sum(pitches.slice(0, row)) + RULER_HEIGHT,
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
    height: title.height + 1 + sum(pitches),
  };
}
