/**
 * Fits the heap to the view. It takes the largest size at which everything fits, and if there is
 * none, folds the rows that are farthest from what must be seen. It leans towards the framing that
 * came before, so that the picture does not pump as a heap fills and empties.
 */
import type { AreaView, BlockId, Place, Space, Step } from '../../../protocol';
import type { States } from './contents';
import type { Box } from './geometry';
import { LOW_VIEW, metricsFor, type BlockSize, type Metrics } from './metrics';
import { labelWidthFor } from './region-labels';
import { rowsOf, TEARINGS, type Row, type Tearing } from './rows';
import type { PlacesToShow } from './must-show';
import { stackHeight } from './stack';

interface Rung {
  size: BlockSize;
  tearing: Tearing;
}

const rungsOf = (size: BlockSize): Rung[] => TEARINGS.map((tearing) => ({ size, tearing }));
/** Blocks are torn only when the smaller sizes are reached: their lengths are worth seeing. */
const LADDER: readonly Rung[] = [
  ...(['large', 'medium'] as const).flatMap(rungsOf).filter(({ tearing }) => tearing !== 'blocks'),
  ...(['labelled', 'brief'] as const).flatMap(rungsOf),
];
/** For a still picture, which need keep no room for the blocks to come. */
const STILL_LADDER: readonly Rung[] = [
  { size: 'huge', tearing: 'empty' },
  ...LADDER.filter(({ tearing }) => tearing !== 'free'),
];
/** Room for "free · 184 words" and a tear. */
const TORN_WIDTH = 120;
/** Words are squeezed to this before a region of slots is given a second row. */
const NARROWEST_WORD_IN_SLOTS = 23;
/** Steps no farther apart than this are one stretch of watching. */
export const NEAR_STEPS = 16;
/** In rows: how far a row counts as being from the action if there is none in its area. */
const ELSEWHERE = 2.5;

/** What one layout hands on to the next. */
export interface Framing {
  step: Step;
  rung: Rung;
  /** The middle word of each row that was shown, if any were folded. */
  shown: Place[];
}

/** An area that is drawn in rows. */
export interface Shelf {
  space: Space;
  view: AreaView;
  /** It is open only for the sake of some of its words. */
  glimpsed: boolean;
  isSubject: boolean;
}

export interface Request {
  step: Step;
  /** Where the areas go, and its height. */
  room: Box;
  shelves: Shelf[];
  states: States;
  /** The height of all but the shelves' rows. */
  overhead(metrics: Metrics): number;
  toShow: PlacesToShow;
  selection: BlockId | null;
  /** Null leaves it to the room. */
  size: BlockSize | null;
  foldsRows: boolean;
  /** A caption is holding the picture still, so there is no play to keep steady. */
  staged: boolean;
  previous: Framing | null;
}

export interface Frame {
  metrics: Metrics;
  /** For each shelf. */
  rows: Row[][];
  hidden: Set<Row>;
  framing: Framing;
}

type Attempt = Pick<Frame, 'metrics' | 'rows' | 'hidden'>;

const holds = ({ startWord, endWord }: Row, word: number): boolean =>
  word >= startWord && word < endWord;

function rowsAt({ shelves }: Request, rows: Row[][], places: readonly Place[]): Row[] {
  return places.flatMap(({ area, word }) => {
    const own = rows[shelves.findIndex(({ view }) => view.area === area)];
    return own?.find((row) => holds(row, word) && !row.isLeftOut) ?? [];
  });
}

function attempt(request: Request, { size, tearing }: Rung): Attempt {
  const { room, shelves, states, selection, toShow } = request;
  const metrics = metricsFor(
    room,
    size,
    shelves.some(({ space }) => space.isNumbered),
  );
  const { columns, wordWidth } = metrics;
  const labelSlots = Math.max(2, Math.ceil(TORN_WIDTH / wordWidth));
  const labelWidth = labelWidthFor(metrics.width);
  const narrowest = Math.min(wordWidth, NARROWEST_WORD_IN_SLOTS);
  const labels = {
    width: labelWidth,
    mostColumns: Math.floor((metrics.width - labelWidth) / narrowest),
  };
  const rows = shelves.map(({ view, space: { regionsApart, isLabelled, cursors } }) => {
    const fillsBackwards = cursors.some(
      ({ look, direction }) => look === 'frontier' && direction === 'down',
    );
    const shape = { columns, labelSlots, tearing, regionsApart, fillsBackwards };
    return rowsOf(view, states, { ...shape, selection, ...(isLabelled && { labels }) });
  });
  const hidden = new Set(
    rows.flatMap((own, index) => own.filter((row) => shelves[index].glimpsed || row.isLeftOut)),
  );
  for (const row of rowsAt(request, rows, [...toShow.essential, ...toShow.wanted])) {
    hidden.delete(row);
  }
  return { metrics, rows, hidden };
}

const spareHeight = (request: Request, { metrics, rows, hidden }: Attempt): number =>
  rows.reduce(
    (left, own) => left - stackHeight(own, hidden, metrics),
    request.room.height - request.overhead(metrics),
  );

const isNear = ({ previous, step }: Request): boolean =>
  previous !== null && Math.abs(step - previous.step) <= NEAR_STEPS;

function ladderFor({ size, shelves, room, staged }: Request): readonly Rung[] {
  if (size) return rungsOf(size);
  // How much of an area is empty is worth seeing, if the caption is about that area.
  const showsRoom = shelves.some(
    ({ isSubject, space }) => isSubject && space.cursors.some(({ look }) => look === 'frontier'),
  );
  const ladder = staged && !showsRoom ? STILL_LADDER : LADDER;
  // A digest leaves blocks out in any case, so it may as well keep its words.
  const keepsWords =
    room.height >= LOW_VIEW && shelves.some(({ view, glimpsed }) => view.digest && !glimpsed);
  return keepsWords ? ladder.filter((rung) => rung.size !== 'brief') : ladder;
}

function chooseRung(request: Request): Rung {
  const ladder = ladderFor(request);
  const was = request.previous?.rung;
  const before = ladder.findIndex(
    ({ size, tearing }) => size === was?.size && tearing === was.tearing,
  );
  const isPlaying = isNear(request) && !request.staged;
  const fits = (rung: Rung, index: number): boolean => {
    const isLarger = index < before;
    // What fits only while a heap is empty would soon have to shrink again.
    if (isLarger && isPlaying && rung.tearing !== 'free') return false;
    const tried = attempt(request, rung);
    return spareHeight(request, tried) >= (isLarger && isPlaying ? tried.metrics.rowPitch : 0);
  };
  return ladder.find(fits) ?? ladder.at(-1)!;
}

/** The rows of an area that a caption is about come first, and those of an empty one last. */
const claimOf = ({ isSubject, view }: Shelf): number =>
  isSubject ? 1 : -Number(view.usedWords === 0);

/** Hides every row, and brings them back in order of need for as long as there is room. */
function foldToFit(request: Request, { metrics, rows, hidden: unwanted }: Attempt): Set<Row> {
  const { toShow, previous } = request;
  const [essential, wanted] = [toShow.essential, toShow.wanted].map((places) =>
    rowsAt(request, rows, places),
  );
  const needed = new Set([...essential, ...wanted]);
  const before = new Set(rowsAt(request, rows, previous?.shown ?? []));
  const isSteady = isNear(request) || [...needed].every((row) => before.has(row));
  const others = rows
    .flatMap((own, shelf) => {
      const anchors = own.flatMap((row, index) => (needed.has(row) ? [index] : []));
      return own.map((row, index) => ({
        row,
        claim: claimOf(request.shelves[shelf]),
        isNew: !(isSteady && before.has(row)),
        distance:
          anchors.length > 0
            ? Math.min(...anchors.map((anchor) => Math.abs(anchor - index)))
            : ELSEWHERE + (own.length - 1 - index) / 2,
      }));
    })
    .filter(({ row }) => !needed.has(row) && !unwanted.has(row))
    .sort(
      (a, b) => b.claim - a.claim || Number(a.isNew) - Number(b.isNew) || a.distance - b.distance,
    );

  const hidden = new Set(rows.flat());
  for (const row of essential) hidden.delete(row);
  for (const row of [...wanted, ...others.map((each) => each.row)]) {
    if (hidden.delete(row) && spareHeight(request, { metrics, rows, hidden }) < 0) hidden.add(row);
  }
  return hidden;
}

export function frame(request: Request): Frame {
  const rung = chooseRung(request);
  const chosen = attempt(request, rung);
  const folds = request.foldsRows && spareHeight(request, chosen) < 0;
  const hidden = folds ? foldToFit(request, chosen) : chosen.hidden;
  const shown = (folds ? chosen.rows : []).flatMap((own, index) =>
    own
      .filter((row) => !hidden.has(row))
      .map(({ startWord, endWord }) => ({
        area: request.shelves[index].view.area,
        word: Math.floor((startWord + endWord) / 2),
      })),
  );
  return { ...chosen, hidden, framing: { step: request.step, rung, shown } };
}
