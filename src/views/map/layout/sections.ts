/** Stacks the areas of memory: each drawn whole, seen through a pane, or folded to its heading. */
import type { Area, AreaView, Snapshot } from '../../../worker/protocol';
import { layOutBlocks, type Emphasis } from './blocks';
import { chunkBrackets, chunkTicks } from './chunks';
import { boundsOf } from './geometry';
import { edgeBefore, rowsIn, stripBox, type Grid } from './grid';
import { layOutHeading, markerWords } from './headings';
import { HEADING_HEIGHT, SECTION_GAP, type Metrics } from './metrics';
import { PANE_BAR_HEIGHT, paneGrid, type Body } from './pane';
import type { Marker, Section } from './scene';

const TOP_TO_BOTTOM: readonly Area[] = ['minor', 'major', 'outside', 'static', 'library'];
/** An area of more words than this is seen through a pane. */
export const MOST_WORDS_DRAWN_WHOLE = 1024;
/** The static area starts folded if it has more rows than this. */
const FEW_ROWS = 2;
const CHUNK_GAP = 6;
const FEWEST_ROWS = 3;
const SIDE_PANE_ROWS = 5;
/** The minor heap's part of the height, when both heaps have a pane. */
const MINOR_SHARE = 0.27;
/** Any narrower, and the edges of blocks would be all there is to see. */
const NARROWEST_WORD_IN_BLOCKS = 1.5;

export interface SectionOptions {
  width: number;
  top: number;
  /** The panes share out the height down to here. */
  bottom: number;
  metrics: Metrics;
  emphasis: Emphasis;
  /** The user's choice, for the areas that fold. */
  open: Partial<Record<Area, boolean>>;
}

const isHeap = (area: Area): boolean => area === 'minor' || area === 'major';
const needsPane = (view: AreaView): boolean => view.totalWords > MOST_WORDS_DRAWN_WHOLE;

function isOpen(view: AreaView, { open, metrics }: SectionOptions): boolean {
  if (isHeap(view.area)) return true;
  const small = view.totalWords <= FEW_ROWS * metrics.columns;
  return open[view.area] ?? (view.area === 'outside' || (view.area === 'static' && small));
}

export function layOutSections(snapshot: Snapshot, options: SectionOptions): Section[] {
  const views = TOP_TO_BOTTOM.map((area) => snapshot.heap.areas[area]).filter(
    (view) => view.totalWords > 0,
  );
  let y = options.top;
  return views.map((view) => {
    const section = layOutSection(snapshot, view, y, paneHeight(view, views, options), options);
    y = bottomOf(section) + (section.body ? SECTION_GAP : 0);
    return section;
  });
}

export function bottomOf({ heading, body }: Section): number {
  const { y, height } = body?.box ?? heading.box;
  return y + height;
}

/** The two heaps share what the headings and a heap drawn whole leave over. */
function paneHeight(view: AreaView, views: AreaView[], options: SectionOptions): number {
  const { columns, rowPitch } = options.metrics;
  if (!isHeap(view.area)) return SIDE_PANE_ROWS * rowPitch;
  const least = FEWEST_ROWS * rowPitch;
  const other = views.find(({ area }) => isHeap(area) && area !== view.area)!;
  const outsideRow = views.some(({ area }) => area === 'outside') ? rowPitch : 0;
  const headings = views.length * HEADING_HEIGHT + 2 * SECTION_GAP;
  const room = options.bottom - options.top - headings - outsideRow - PANE_BAR_HEIGHT;
  if (!needsPane(other)) {
    return Math.max(least, room - Math.ceil(other.totalWords / columns) * rowPitch);
  }
  const minor = Math.max(least, (room - PANE_BAR_HEIGHT) * MINOR_SHARE);
  return view.area === 'minor' ? minor : Math.max(least, room - PANE_BAR_HEIGHT - minor);
}

function layOutSection(
  snapshot: Snapshot,
  view: AreaView,
  y: number,
  height: number,
  options: SectionOptions,
): Section {
  const { area } = view;
  const { metrics, width: sceneWidth } = options;
  const foldable = !isHeap(area);
  const words = markerWords(area, snapshot);
  const kinds = words.map(([kind]) => kind);
  const heading = layOutHeading(area, snapshot, { y, sceneWidth, foldable }, kinds);
  const bare = { area, view, heading, foldable, blocks: [], vacant: [], chunks: [], markers: [] };
  if (!isOpen(view, options)) return { ...bare, body: null, pane: null };

  const top = y + HEADING_HEIGHT;
  const { grid, box, pane } = needsPane(view)
    ? paneGrid(view, top, height, metrics)
    : wholeGrid(view, top + 2, metrics);
  const thin = view.blocks && grid.wordWidth >= NARROWEST_WORD_IN_BLOCKS ? 'blocks' : 'bins';
  const detail = pane && pane.camera.level > 0 ? thin : 'words';
  const chunks = (): Section['chunks'] =>
    pane ? chunkTicks(view, grid, detail !== 'words') : chunkBrackets(view, grid);
  return {
    ...bare,
    ...(detail === 'words' && layOutBlocks(view, grid, metrics, options.emphasis)),
    body: { box, grid, detail },
    pane,
    chunks: area === 'major' ? chunks() : [],
    markers: words.flatMap(([kind, word]): Marker[] => {
      const edge = edgeBefore(grid, word);
      return edge ? [{ ...edge, kind, word }] : [];
    }),
  };
}

/** Each chunk starts on a row of its own. */
function wholeGrid(view: AreaView, top: number, metrics: Metrics): Body {
  const { x, columns, wordWidth, rowHeight, rowPitch } = metrics;
  const grid: Grid = { x, wordsPerRow: columns, wordWidth, rowHeight, rowPitch, strips: [] };
  const parts = view.area === 'major' ? view.regions : [{ startWord: 0, words: view.totalWords }];
  let y = top;
  for (const { startWord, words } of parts) {
    const strip = { startWord, endWord: startWord + words, y };
    grid.strips.push(strip);
    y += rowsIn(grid, strip) * rowPitch + CHUNK_GAP;
  }
  return { grid, box: boundsOf(grid.strips.map((strip) => stripBox(grid, strip))), pane: null };
}
