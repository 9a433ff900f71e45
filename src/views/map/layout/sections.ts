/** Stacks the areas of memory: each drawn in rows, seen through a pane, or folded to its title. */
import type { Subject } from '../../../app/subjects';
import { MAX_WORDS_WHOLE } from '../../../protocol';
import type { Area, AreaView, Place, Snapshot, Space, Step } from '../../../protocol';
import { layOutBlocks, type Emphasis } from './blocks';
import { chunkBrackets, chunkTicks } from './chunks';
import { frame, NEAR_STEPS, type Framing, type Request } from './framing';
import { boundsOf, type Box } from './geometry';
import { edgeAfter, edgeBefore, type Grid } from './grid';
import { layOutHeading, layOutTitles, QUIET_HEIGHT } from './headings';
import { LOW_VIEW, type BlockSize, type Metrics } from './metrics';
import { layOutBar, PANE_BAR_HEIGHT, paneGrid } from './pane';
import { layOutLabels } from './region-labels';
import { layOutRuler } from './ruler';
import type { Heading, Marker, Section } from './scene';
import type { PlacesToShow } from './must-show';
import { stackHeight, stackRows } from './stack';

const FEWEST_PANE_ROWS = 2;
/** Of the height that a caption's still picture leaves over, what goes above it. */
const HEADROOM_SHARE = 0.35;
/** Of the view's height, for all its panes together. */
const PANES_SHARE = 0.5;
/** Any narrower, and the edges of blocks would be all there is to see. */
const NARROWEST_WORD_IN_BLOCKS = 1.5;
/** Between two cursors at one word, so that neither hides the other. */
const MARKERS_APART = 7;

/** Words of a folded area that were lately shown. They stay a while, so that it does not flap. */
export interface Glimpse {
  step: Step;
  places: Place[];
}

export interface Memory {
  framing: Framing;
  glimpse: Glimpse | null;
}

export interface SectionOptions {
  room: Box;
  /** Kept free under the areas. */
  footHeight: number;
  size: BlockSize | null;
  foldsRows: boolean;
  emphasis: Emphasis;
  subjects: readonly Subject[];
  toShow: PlacesToShow;
  /** The user's choice, for the areas that fold. */
  open: Partial<Record<Area, boolean>>;
  previous: Memory | null;
}

interface Plan {
  space: Space;
  view: AreaView;
  mode: 'rows' | 'glimpse' | 'pane' | 'shut';
  isSubject: boolean;
  hasBar: boolean;
}

const isLarge = (view: AreaView): boolean => view.totalWords > MAX_WORDS_WHOLE;
const isWhole = (view: AreaView): boolean =>
  view.cells !== null && view.startWord === 0 && view.endWord === view.totalWords;

function glimpseOf({ step, description }: Snapshot, options: SectionOptions): Glimpse | null {
  const { essential, wanted } = options.toShow;
  const places = [...essential, ...wanted].filter((place) =>
    description.spaces.some(({ area, role }) => area === place.area && role === 'background'),
  );
  if (places.length > 0) return { step, places };
  const before = options.subjects.length === 0 ? options.previous?.glimpse : null;
  return before && Math.abs(step - before.step) <= NEAR_STEPS ? before : null;
}

function planFor(space: Space, view: AreaView, glimpse: Place[], options: SectionOptions): Plan {
  const { area, role } = space;
  const isSubject = options.subjects.some((each) => each.kind === 'area' && each.area === area);
  const chosen = options.open[area];
  let mode: Plan['mode'] = view.digest || (isWhole(view) && !isLarge(view)) ? 'rows' : 'pane';
  if (role !== 'heap' && !(chosen ?? (role === 'aside' || isSubject))) {
    const isGlimpsed = chosen === undefined && glimpse.some((place) => place.area === area);
    mode = isGlimpsed && mode === 'rows' ? 'glimpse' : 'shut';
  }
  const hasBar =
    mode === 'pane' || (mode === 'rows' && isLarge(view) && options.room.height >= LOW_VIEW);
  return { space, view, mode, isSubject, hasBar };
}

/** `views` are in the order of the snapshot's spaces. */
export function layOutSections(
  snapshot: Snapshot,
  views: readonly AreaView[],
  options: SectionOptions,
): { sections: Section[]; metrics: Metrics; bottom: number; memory: Memory } {
  const { room, toShow } = options;
  const { spaces, states } = snapshot.description;
  const glimpse = glimpseOf(snapshot, options);
  const plans = spaces
    .map((space, index) => planFor(space, views[index], glimpse?.places ?? [], options))
    .filter(({ view }) => view.totalWords > 0);
  const open = plans.filter(({ mode }) => mode !== 'shut');
  const isLow = room.height < LOW_VIEW;
  // Under a caption, the title of an area that it does not mention is only a word to puzzle over.
  const isBare = isLow || options.subjects.length > 0;
  const shut = plans.filter(
    ({ mode, space }) => mode === 'shut' && (!isBare || space.area in options.open),
  );
  const shelved = open.filter(({ mode }) => mode !== 'pane');
  const panes = open.length - shelved.length;
  const paneHeight = ({ rowPitch }: Metrics): number =>
    Math.max(FEWEST_PANE_ROWS * rowPitch, Math.floor((room.height * PANES_SHARE) / panes));
  const above = ({ hasBar }: Plan, { headingHeight }: Metrics): number =>
    headingHeight + (hasBar ? PANE_BAR_HEIGHT : 0);
  const overhead: Request['overhead'] = (metrics) =>
    open.reduce((sum, plan) => sum + above(plan, metrics), options.footHeight) +
    (open.length - 1) * metrics.sectionGap +
    (panes > 0 ? panes * paneHeight(metrics) : 0) +
    (shut.length > 0 ? QUIET_HEIGHT : 0);

  // A pane's viewport depends on the size, so the size must not depend on the pane's contents.
  const paneSize = isLow ? 'brief' : 'labelled';
  const { metrics, rows, hidden, framing } = frame({
    step: snapshot.step,
    room,
    shelves: shelved.map(({ space, view, mode, isSubject }) => ({
      isSubject,
      space,
      view,
      glimpsed: mode === 'glimpse',
    })),
    states,
    overhead,
    toShow: { ...toShow, wanted: [...toShow.wanted, ...(glimpse?.places ?? [])] },
    selection: snapshot.selection?.id ?? null,
    size: options.size ?? (panes > 0 ? paneSize : null),
    foldsRows: options.foldsRows,
    staged: options.subjects.length > 0,
    previous: options.previous?.framing ?? null,
  });

  const spare = rows.reduce(
    (left, own) => left - stackHeight(own, hidden, metrics),
    room.height - overhead(metrics),
  );
  const headroom = options.subjects.length > 0 ? Math.max(0, spare) * HEADROOM_SHARE : 0;
  let y = room.y + Math.floor(headroom) - metrics.sectionGap;
  const sections = open.map((plan): Section => {
    const { space, view, mode, isSubject, hasBar } = plan;
    const top = y + metrics.sectionGap;
    const heading = layOutHeading(
      space,
      { ...room, y: top, height: metrics.headingHeight },
      isSubject,
    );
    const own = rows[shelved.indexOf(plan)];
    const height = mode === 'pane' ? paneHeight(metrics) : stackHeight(own, hidden, metrics);
    const box = { ...room, y: top + above(plan, metrics), height };
    y = box.y + height;
    const pane = hasBar
      ? layOutBar(view, top + metrics.headingHeight, paneRoom(box, mode, metrics), metrics)
      : null;
    const grid =
      mode === 'pane' ? paneGrid(pane!, box, metrics) : stackRows(own, hidden, box.y, metrics);
    const thin = view.blocks && grid.wordWidth >= NARROWEST_WORD_IN_BLOCKS ? 'blocks' : 'bins';
    const detail = mode === 'pane' && pane!.camera.level > 0 ? thin : 'words';
    const hasLabels = space.isLabelled && mode !== 'pane';
    const chunks = (): Section['chunks'] =>
      mode === 'pane' ? chunkTicks(view, grid, detail !== 'words') : chunkBrackets(view, grid);
    return {
      ...bareSection(plan, heading),
      ...(detail === 'words' && layOutBlocks(space, view, grid, metrics, options.emphasis)),
      body: { box: mode === 'pane' ? box : boundsOf(grid.strips), grid, detail },
      pane,
      chunks:
        space.regionsApart && view.regions.length > 1 && !view.digest && !hasLabels ? chunks() : [],
      labels: hasLabels ? layOutLabels(view, grid, metrics) : [],
      ruler: space.isNumbered && mode === 'rows' ? layOutRuler(view, grid, metrics) : [],
      markers: markersOf(plan, grid),
    };
  });
  const titles = layOutTitles(
    shut.map(({ space }) => space),
    { ...room, y },
  );
  sections.push(...shut.map((plan, index) => bareSection(plan, titles[index])));
  const bottom = y + (shut.length > 0 ? QUIET_HEIGHT : 0);
  return { sections, metrics, bottom, memory: { framing, glimpse } };
}

/** A digest's bar steers a pane that is not there yet. */
const paneRoom = (box: Box, mode: Plan['mode'], { rowPitch }: Metrics): number =>
  mode === 'pane' ? box.height : FEWEST_PANE_ROWS * rowPitch;

function bareSection({ space, view }: Plan, heading: Heading): Section {
  const empty = {
    body: null,
    pane: null,
    blocks: [],
    gaps: [],
    chunks: [],
    labels: [],
    ruler: [],
    markers: [],
  };
  return { area: space.area, space, view, heading, ...empty };
}

/** A cursor is drawn if it tells something now, or if the user or a caption is looking closely. */
function markersOf({ space, mode, isSubject }: Plan, grid: Grid): Marker[] {
  return space.cursors
    .filter(({ telling, look }) => telling || mode === 'pane' || (isSubject && look !== 'limit'))
    .flatMap(({ key, look, word, isAtEnd }) => {
      const edge = isAtEnd ? edgeAfter(grid, word - 1) : edgeBefore(grid, word);
      const isCaughtUp =
        look === 'progress' &&
        space.cursors.some((other) => other.look === 'frontier' && other.word === word);
      return edge
        ? [{ ...edge, x: edge.x - (isCaughtUp ? MARKERS_APART : 0), key, look, word }]
        : [];
    });
}
