/** Chooses the width of a word, and wraps a strip's boxes into rows. */
import type { StripPane } from '../../../practice/core/board';
import { cellOf, type Cell } from './boxes';
import { sum } from './geometry';
import { badgeWidth, MARGIN, TARGET, written, type Setting } from './pieces';
import { NAME, SMALL_CODE, widthOf } from './text';

export type StripBox = StripPane['boxes'][number];

export interface Entry {
  box: StripBox;
  cells: Cell[];
  /** The least width for its address, for its name, and for the whole of it. */
  addressWidth: number;
  nameWidth: number;
  width: number;
}

/** The words of one box that are in one row. */
export interface Run {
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
export const PADDING = 6;
const SHORT_NAME = 3;
const MAX_UNEVENNESS = 1.6;
export const ROUNDING = 1e-6;

function cellsOf(box: StripBox, setting: Setting): Cell[] {
  return box.slots.map((slot) => cellOf(slot, written(slot, setting)));
}

/** A single word that is named only for its state, as a fragment is, is left to the legend. */
const isLeftToLegend = (box: StripBox, { legend = [] }: Setting): boolean =>
  box.words === 1 && legend.some(({ state, text }) => state === box.state && text === box.name);

export function nameIn(box: StripBox, setting: Setting): string {
  if (box.forwardsTo === undefined) return isLeftToLegend(box, setting) ? '' : box.name;
  const copy = setting.nameOf(box.forwardsTo);
  return [box.name, '⇒', copy].join(copy.length > SHORT_NAME ? ' ' : '').trim();
}

export function entriesOf(
  { boxes, firstWord = 0 }: StripPane,
  isTall: boolean,
  setting: Setting,
): Entry[] {
  let word = firstWord;
  return boxes.map((box) => {
    const isNamed = nameIn(box, setting) !== '' || box.words > 1;
    const addressWidth = isNamed ? widthOf(String(word), SMALL_CODE) + 4 : 0;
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
export function runsOf(entries: Entry[], gauge: Gauge): Run[] {
  const [whole, broken] = [wrapped(entries, gauge, false), wrapped(entries, gauge, true)];
  return rowCount(whole) <= rowCount(broken) ? whole : broken;
}

export const runAt = (runs: Run[], word: number): Run | undefined =>
  runs.findLast((run) => run.word <= word) ?? runs[0];

export const rowCount = (runs: Run[]): number => (runs.at(-1)?.row ?? 0) + 1;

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
  const columnsOf = ({ box, width }: Entry): number =>
    Math.max(box.words, Math.ceil(width / least - ROUNDING));
  const most = Math.max(1, ...lists.map((entries) => sum(entries.map(columnsOf))));
  let best = at(Math.max(fewest, Math.min(most, Math.floor(room / least))));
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
    boxes.some(({ name, slots }) => slots.length > 0 && name.length > SHORT_NAME),
  );
  if (!hasLongNames) return low;
  const tall = gaugeFor(strips, true, setting);
  const isTooWide = low.wordWidth * low.wordsPerRow > setting.width - 2 * MARGIN;
  return isTooWide || tall.rows * 1.4 <= low.rows ? tall : low;
}
