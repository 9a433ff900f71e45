/** The map as plain data: what `layOutMap` makes, and all that the drawing layer reads. */
import type {
  Area,
  AreaView,
  Arrow,
  BlockId,
  BlockNote,
  BlockState,
  Cursor,
  RegionLabel,
  Root,
  Space,
  Step,
  StepDescription,
  StepEvent,
  Token,
} from '../../../protocol';
import type { Camera, PaneShape } from './camera';
import type { States } from './contents';
import type { Box, Point } from './geometry';
import type { Grid } from './grid';
import type { Metrics } from './metrics';
import type { Memory } from './sections';

/** A header or a cell is centred on its point, and the others start there. */
export interface TextMark extends Point {
  text: string;
  fontSize: number;
  role: 'label' | 'note' | 'echo' | 'header' | 'cell';
  /** The block whose name this is. */
  names?: BlockId;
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

export interface NotePlate extends BlockNote {
  /** It shows the header's colour bits. */
  isBits?: true;
  box: Box;
  fontSize: number;
}

/** How a block looks. */
export interface BlockPicture {
  look: BlockState;
  /** Unreachable; or passed over by a search by site. */
  faded: 'garbage' | 'unmatched' | null;
  lit: boolean;
  pieces: Piece[];
  /** The line at which words are left out. */
  tear: Box | null;
  header: Box | null;
  /** Where a cell meets the one before it. */
  dividers: Box[];
  texts: TextMark[];
  dots: (Point & { weak: boolean })[];
  /** Cells whose contents are too long to spell out. */
  ticks: Box[];
  badges: Badge[];
  plate: NotePlate | null;
}

export interface BlockShape extends BlockPicture {
  /** The same for as long as the block stays where it is. */
  key: string;
  id: BlockId;
  state: BlockState;
  holds: 'value' | 'ghost' | 'space';
  area: Area;
  region: string;
  startWord: number;
  words: number;
  label: string;
  /** It is a subject, and has no room for its name. */
  flagged: boolean;
}

/** Words that are in no block, or a stretch that a digest leaves out. */
export interface Gap extends Pick<BlockPicture, 'pieces' | 'tear'> {
  kind: 'nothing' | 'folded';
  startWord: number;
  words: number;
  note: TextMark | null;
}

export type Marker = Box & Pick<Cursor, 'key' | 'look' | 'word'>;

export interface Heading {
  area: Area;
  box: Box;
  title: string;
  note: string;
  /** Null if the area never folds. */
  fold: 'open' | 'shut' | null;
  /** The step concerns the section as a whole. */
  lit: boolean;
  subject: boolean;
}

export interface ChunkMark {
  key: string;
  name: string;
  /** A bracket in the gutter; or in a pane, a tick where it starts, which is a `notch` among its like. */
  style: 'bracket' | 'tick' | 'notch';
  box: Box;
}

/** A region's label, at the start of its rows. */
export interface LabelPlate {
  key: string;
  box: Box;
  label: RegionLabel;
  lines: (Point & { text: string; fontSize: number; isTitle: boolean })[];
}

/** The number of a word, and the point on which it is centred. */
export interface RulerMark extends Point {
  text: string;
  fontSize: number;
}

export interface Pane {
  shape: PaneShape;
  camera: Camera;
  minimap: Box;
  /** The part of the minimap that the pane shows; null while a digest is shown in its place. */
  window: Box | null;
  controls: Box;
  /** How many words make a row, if there is room to say. */
  scale: string;
}

export interface Section {
  area: Area;
  space: Space;
  /** It is `digested`. */
  view: AreaView;
  heading: Heading;
  /** Null while it is folded. */
  body: { box: Box; grid: Grid; detail: 'words' | 'blocks' | 'bins' } | null;
  pane: Pane | null;
  /** Empty unless the detail is `words`: the others are painted straight from `view`. */
  blocks: BlockShape[];
  gaps: Gap[];
  chunks: ChunkMark[];
  labels: LabelPlate[];
  ruler: RulerMark[];
  markers: Marker[];
}

export interface RootPill {
  key: string;
  box: Box;
  text: string;
  fontSize: number;
  /** What the root holds, after its name. */
  value: { x: number; text: string; fontSize: number } | null;
  /** `title` names a group, and `more` shows the roots that are left out. */
  style: 'root' | 'title' | 'more';
  root: Root | null;
  /** Where its arrow starts, if it holds a pointer. */
  dot: Point | null;
  lit: 'step' | 'selection' | 'subject' | null;
}

export interface Roots {
  form: 'column' | 'band';
  box: Box;
  title: Box;
  cards: Box[];
  pills: RootPill[];
  /** What they leave of the view, for the heap. */
  rest: Box;
}

export interface TokenShape extends Token {
  box: Box;
  text: string;
  fontSize: number;
}

export interface TrayShape {
  title: string;
  /** Of the title. */
  box: Box;
  tokens: TokenShape[];
  more: { x: number; text: string } | null;
}

/** The control points of a cubic Bézier curve. */
export type Curve = [Point, Point, Point, Point];

export interface ArrowShape {
  kind: Arrow['kind'];
  role: Arrow['role'] | 'subject';
  curve: Curve;
  /** How it lay before the step turned it. */
  was: Curve | null;
  /** The word that it ends in, if its block has yet to move there. */
  word?: Box;
}

export interface Ring {
  role: 'step' | 'slot' | 'selection' | 'subject';
  boxes: Box[];
  /** It hides the block's dotted edge, so is dotted itself. */
  isGarbage?: boolean;
}

/** A word or two beside the block that changed. */
export interface Tag {
  text: string;
  box: Box;
}

/** A subject's name, beside its block. */
export interface Flag extends Tag {
  id: BlockId;
}

export interface Scene {
  step: Step;
  event: StepEvent;
  manner: StepDescription['manner'];
  states: States;
  width: number;
  height: number;
  metrics: Metrics;
  roots: Roots;
  sections: Section[];
  trays: TrayShape[];
  arrows: ArrowShape[];
  rings: Ring[];
  /** The badges that rings would cover, to be drawn again over them. */
  ringBadges: Badge[];
  tag: Tag | null;
  flags: Flag[];
  spotlight: ReadonlySet<BlockId> | null;
  memory: Memory;
}
