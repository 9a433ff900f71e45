/** The map as plain data: what `layOutMap` makes, and all that the drawing layer reads. */
import type {
  Area,
  AreaView,
  Arrow,
  BlockId,
  BlockState,
  HeapDescription,
  Root,
  Step,
  StepEvent,
} from '../../../worker/protocol';
import type { Camera, PaneShape } from './camera';
import type { Box, Point } from './geometry';
import type { Grid } from './grid';
import type { Metrics } from './metrics';

export interface TextMark extends Point {
  text: string;
  fontSize: number;
  role: 'label' | 'header' | 'cell';
}

/** The part of a block that lies in one row. An open end runs on to another row. */
export interface Piece extends Box {
  openStart: boolean;
  openEnd: boolean;
}

export type BadgeKind = 'finaliser' | 'remembered' | 'weak';

export interface Badge extends Point {
  kind: BadgeKind;
}

/** How a block looks. */
export interface BlockPicture {
  state: BlockState;
  /** Unreachable; or passed over by a search by site. */
  faded: 'garbage' | 'unmatched' | null;
  lit: boolean;
  pieces: Piece[];
  header: Box | null;
  /** The top of the cells, below the label's line. */
  cellsOffset: number;
  /** Where a cell meets the one before it. */
  dividers: Box[];
  texts: TextMark[];
  dots: (Point & { weak: boolean })[];
  /** Cells whose contents are too long to spell out. */
  ticks: Box[];
  badges: Badge[];
}

export interface BlockShape extends BlockPicture {
  /** The same for as long as the block stays where it is. */
  key: string;
  id: BlockId;
  area: Area;
  region: string;
  startWord: number;
  words: number;
  label: string;
}

export type MarkerKind = 'allocation' | 'trigger' | 'sweep';

export interface Marker extends Box {
  kind: MarkerKind;
  word: number;
}

export interface Heading {
  box: Box;
  title: string;
  note: string;
  /** The markers in the section, each with its name. */
  keys: { kind: MarkerKind; text: string; x: number }[];
  /** The step concerns the section as a whole. */
  lit: boolean;
}

export interface ChunkMark {
  key: string;
  name: string;
  /** A bracket in the gutter, or a tick where the chunk starts in a pane. */
  style: 'bracket' | 'tick';
  box: Box;
}

export interface Pane {
  shape: PaneShape;
  camera: Camera;
  minimap: Box;
  /** The part of the minimap that the pane shows. */
  window: Box;
  controls: Box;
  /** How many words make a row, if there is room to say. */
  scale: string;
}

export interface Section {
  area: Area;
  view: AreaView;
  heading: Heading;
  foldable: boolean;
  /** Null while it is folded. */
  body: { box: Box; grid: Grid; detail: 'words' | 'blocks' | 'bins' } | null;
  pane: Pane | null;
  /** Empty unless the detail is `words`: the others are painted straight from `view`. */
  blocks: BlockShape[];
  /** One box for each word that holds nothing. */
  vacant: Box[];
  chunks: ChunkMark[];
  markers: Marker[];
}

export interface RootPill {
  key: string;
  box: Box;
  text: string;
  /** `title` names a group, `folded` stands for roots left out, and `more` shows them. */
  style: 'root' | 'title' | 'folded' | 'more';
  root: Root | null;
  /** Where its arrow starts, if it holds a pointer. */
  dot: Point | null;
  lit: 'step' | 'selection' | null;
}

export interface RootsBand {
  box: Box;
  pills: RootPill[];
}

export interface ArrowShape extends Pick<Arrow, 'kind' | 'role'> {
  /** The control points of a cubic Bézier curve. */
  curve: [Point, Point, Point, Point];
}

export interface Ring {
  role: 'step' | 'slot' | 'selection';
  boxes: Box[];
}

/** A word or two beside the block that changed. */
export interface Tag {
  text: string;
  box: Box;
}

export interface Scene {
  step: Step;
  event: StepEvent;
  states: HeapDescription['states'];
  width: number;
  height: number;
  metrics: Metrics;
  roots: RootsBand;
  sections: Section[];
  arrows: ArrowShape[];
  rings: Ring[];
  /** The badges that the step's ring would cover, to be drawn again over it. */
  ringBadges: Badge[];
  tag: Tag | null;
  spotlight: ReadonlySet<BlockId> | null;
}
