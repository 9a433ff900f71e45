/**
 * Breaks an area into rows, as a text is broken into lines. Each word takes one slot, but a long run
 * is torn: it gives up whole rows of slots, so every word after it keeps its column, and the heap
 * holds still while blocks are cut from it. A row ends a little early or late sooner than split a
 * small block or strand one word, and is then stretched or squeezed to the usual width.
 */
import {
  DIGEST_CELLS,
  type AreaView,
  type BlockId,
  type Region,
  type StateDescription,
} from '../../../protocol';
import { holdingAt, regionAt, stretchesOf, type States } from './contents';
import type { Strip } from './grid';

/** A torn block keeps at least this many slots, the tear included. */
const FEWEST_SLOTS = 5;
/** For a stretch that a digest leaves out. */
const FOLDED_SLOTS = 3;
/** Runs with more rows than this are torn. */
const MOST_ROWS: Readonly<Record<Tearing, Record<StateDescription['holds'], number>>> = {
  free: { value: 3, ghost: 3, nothing: 8, space: 0 },
  empty: { value: 3, ghost: 3, nothing: 0, space: 0 },
  blocks: { value: 0, ghost: 0, nothing: 0, space: 0 },
};
/** A block is small if it takes no more than this share of a row, or than `SMALL_SLOTS`. */
const SMALL_SHARE = 1 / 3;
const SMALL_SLOTS = 4;

/** Long free runs are always torn. As room runs short, so is the empty part, and then long blocks. */
export const TEARINGS = ['free', 'empty', 'blocks'] as const;
export type Tearing = (typeof TEARINGS)[number];

export interface RowOptions {
  columns: number;
  /** The slots that a torn run of free space needs for its label and the tear. */
  labelSlots: number;
  tearing: Tearing;
  /** Each region starts on a row of its own. */
  regionsApart: boolean;
  /** The area fills from its end, so it is its first row that is left short. */
  fillsBackwards: boolean;
  /** A block to leave whole if it can be. */
  selection: BlockId | null;
  /** Set if the regions have labels: the width that they take, and the most slots beside them. */
  labels?: { width: number; mostColumns: number };
}

export type Part = Pick<Strip, 'kind' | 'startWord' | 'endWord'> & { slots: number };

export interface Row {
  startWord: number;
  endWord: number;
  /** The index of its region, if regions are apart. */
  region: number;
  parts: Part[];
  /** The number of slots that would fill its width. */
  capacity: number;
  /** The slots left blank before its first part. */
  indent: number;
  /** The width at its start that is kept for its region's label. */
  labelWidth?: number;
  /** It stands for whole regions that a digest leaves out, and is never drawn. */
  isLeftOut?: true;
}

interface Run {
  isFolded?: true;
  startWord: number;
  words: number;
  slots: number;
}

function runsOf(view: AreaView, states: States, options: RowOptions): Run[] {
  const { columns, tearing, selection } = options;
  const blocks = view.blocks!;
  const edges = new Set([...view.regions.map(({ startWord }) => startWord), view.totalWords]);
  return Array.from({ length: blocks.count }, (_, index): Run => {
    const [startWord, words] = [blocks.startWord[index], blocks.words[index]];
    const holds = holdingAt(states, blocks, index);
    if (holds === 'folded') return { startWord, words, slots: FOLDED_SLOTS, isFolded: true };
    // The lengths of holes are worth comparing, like those of blocks.
    const isHole = holds === 'space' && !edges.has(startWord) && !edges.has(startWord + words);
    const usual =
      blocks.id[index] === selection
        ? Infinity
        : MOST_ROWS[tearing][isHole ? 'value' : holds] * columns;
    const isRoom = holds === 'space' || holds === 'nothing';
    const fewest = isRoom ? options.labelSlots : FEWEST_SLOTS;
    const most = Math.max(fewest, Math.min(usual, view.digest ? DIGEST_CELLS : Infinity));
    if (words <= most) return { startWord, words, slots: words };
    // In a digest the columns mean nothing, and only a run that is being cut from need keep them.
    const isCutFrom = isRoom && !regionAt(view, startWord)?.slotWords;
    const odd = view.digest && !isCutFrom ? 0 : (words - fewest) % columns;
    return { startWord, words, slots: fewest + odd };
  });
}

/** The slots of a run from `first` up to `end`. The last slot of a torn run is its tear. */
function partsOf({ startWord, words, slots }: Run, first: number, end: number): Part[] {
  const hasTear = slots !== words && end === slots;
  const shown = hasTear ? end - 1 : end;
  const cut = startWord + shown;
  const parts: Part[] = [];
  if (shown > first) {
    parts.push({ kind: 'words', startWord: startWord + first, endWord: cut, slots: shown - first });
  }
  if (hasTear) parts.push({ kind: 'tear', startWord: cut, endWord: startWord + words, slots: 1 });
  return parts;
}

function breakRuns(runs: readonly Run[], columns: number, region: number, lead = 0): Row[] {
  const small = Math.max(SMALL_SLOTS, columns * SMALL_SHARE);
  const rows: Row[] = [];
  let parts: Part[] = [];
  let indent = lead;
  /** Until the next multiple of `columns`. */
  let slotsLeft = columns - lead;
  const endRow = (unfilled: number): void => {
    if (parts.length > 0) {
      const capacity = parts.reduce((sum, { slots }) => sum + slots, unfilled + indent);
      const [{ startWord }, { endWord }] = [parts[0], parts.at(-1)!];
      rows.push({ startWord, endWord, region, parts, capacity, indent });
    }
    [parts, indent] = [[], 0];
    slotsLeft += columns;
  };
  for (const run of runs) {
    const isSmall = run.slots <= small;
    if (isSmall ? 2 * slotsLeft < run.slots : slotsLeft === 1) endRow(0);
    for (let first = 0; first < run.slots;) {
      const end = isSmall || run.slots - first <= slotsLeft + 1 ? run.slots : first + slotsLeft;
      parts.push(...partsOf(run, first, end));
      slotsLeft -= end - first;
      first = end;
      if (slotsLeft <= 0) endRow(0);
    }
  }
  endRow(slotsLeft);
  return rows;
}

/** Makes the last row full. A torn run at the start takes up the difference if it can. */
function breakToEnd(
  [first, ...rest]: readonly Run[],
  total: number,
  options: RowOptions,
  region = 0,
): Row[] {
  const { columns, labelSlots } = options;
  const lead = (columns - (total % columns)) % columns;
  const slots = labelSlots + ((first.slots + lead - labelSlots) % columns);
  const absorbs = first.slots < first.words && first.slots >= labelSlots && slots < first.words;
  return absorbs
    ? breakRuns([{ ...first, slots }, ...rest], columns, region)
    : breakRuns([first, ...rest], columns, region, lead);
}

/** A region of slots is one row if it can be, and otherwise rows of whole slots. It is never torn. */
function breakSlots(
  { startWord, words, headWords = 0, slotWords = 1 }: Region,
  region: number,
  mostColumns: number,
): Row[] {
  const [first, end] = [startWord + headWords, startWord + words];
  const slots = (end - first) / slotWords;
  const rowCount = Math.ceil(slots / Math.max(1, Math.floor(mostColumns / slotWords)));
  const capacity = Math.ceil(slots / rowCount) * slotWords;
  const rows: Row[] = [];
  for (let word = first; word < end; word += capacity) {
    const range = { startWord: word, endWord: Math.min(end, word + capacity) };
    const parts: Part[] = [{ ...range, kind: 'words', slots: range.endWord - word }];
    rows.push({ ...range, region, parts, capacity, indent: 0 });
  }
  return rows;
}

/** Each region has rows of its own, beside its label. */
function labelledRows(view: AreaView, runs: readonly Run[], options: RowOptions): Row[] {
  const { width: labelWidth, mostColumns } = options.labels!;
  const byRegion = stretchesOf(runs, ({ startWord }) => regionAt(view, startWord));
  return byRegion.flatMap((all, index): Row[] => {
    const region = regionAt(view, all[0].startWord)!;
    const { startWord, words, headWords = 0, slotWords } = region;
    if (all.length === 1 && all[0].isFolded) {
      return breakRuns(all, options.columns, index).map((row) => ({ ...row, isLeftOut: true }));
    }
    const own = all.filter((run) => run.startWord >= startWord + headWords);
    const isWhole = !view.digest || (words <= DIGEST_CELLS && !own.some((run) => run.isFolded));
    let rows: Row[];
    if (slotWords && isWhole) rows = breakSlots(region, index, mostColumns);
    else if (options.fillsBackwards && isWhole) rows = breakToEnd(own, words, options, index);
    else rows = breakRuns(own, options.columns, index);
    // What is looked for at the region's start is on its first row.
    return rows.map((row, n) => ({ ...row, labelWidth, ...(n === 0 && { startWord }) }));
  });
}

/** For a `digested` view that covers its whole area. */
export function rowsOf(view: AreaView, states: States, options: RowOptions): Row[] {
  const runs = runsOf(view, states, options);
  if (options.labels) return labelledRows(view, runs, options);
  if (options.fillsBackwards && !options.regionsApart && !view.digest)
    return breakToEnd(runs, view.totalWords, options);
  if (!options.regionsApart || view.digest) return breakRuns(runs, options.columns, 0);
  return view.regions.flatMap(({ startWord, words }, region) => {
    const own = runs.filter(
      (run) => run.startWord >= startWord && run.startWord < startWord + words,
    );
    return breakRuns(own, options.columns, region);
  });
}
