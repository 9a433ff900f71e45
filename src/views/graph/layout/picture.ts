/** What the layout hands to the drawing. Lengths are in sixteenths of a rem, before any zoom. */
import { LOOKS_LIKE_GARBAGE } from '../../../protocol';
import { BlockFlag, type GraphEdge, type GraphNode, type Root } from '../../../protocol';

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Rect extends Point, Size {}

/** The dot that an arrow starts from, relative to its item, and the edge that it leaves by. */
export interface Port extends Point {
  field: number;
  side: 'right' | 'down';
}

export interface Row {
  /** The middle of the row. */
  y: number;
  name: string;
  value: string;
}

export interface Box extends Size {
  type: 'block' | 'fold';
  node: GraphNode;
  /** What it goes by, in bold before the label: a top-level variable, or a caption's name for it. */
  name: string;
  /** A local variable that holds it. These come and go, so it is above the box and takes no room. */
  tag: string;
  label: string;
  /** Of the header word, which holds the size. */
  headWidth: number;
  /** The cell at the right of a box of one line: a pointer, or the `[]` that ends a list. */
  end: { width: number; text: string } | null;
  rows: Row[];
  /** What the box leaves out, which a click brings in. */
  more: string | null;
  ports: Port[];
}

export interface Pill extends Size {
  type: 'root';
  root: Root;
  label: string;
  ports: Port[];
}

export interface Title extends Size {
  type: 'title';
  label: string;
}

export type Item = (Box | Pill | Title) & Point & { key: string };

export interface Link {
  key: string;
  /** The keys of two items. */
  from: string;
  to: string;
  field: number;
  kind: GraphEdge['kind'];
  /** The target was placed beside this pointer. Any other arrow has to find its own way. */
  places: boolean;
  /** The corners of that way, from the edge of one item to the edge of the other. */
  detour?: Point[];
}

/** Many arrows of one look, as SVG path data. */
export interface Bundle {
  line: string;
  head: string;
  count: number;
  /** It is drawn over the boxes. */
  isOver: boolean;
  isWeak: boolean;
  isFaint: boolean;
}

export interface Picture extends Size {
  items: Item[];
  links: Link[];
  /** All the links again, if the picture is dense. */
  bundles: Bundle[] | null;
  /** The height at which the roots go on in a new column. */
  columnHeight: number;
}

export const FONT = 12;
export const SMALL_FONT = 11;
export const LINE_HEIGHT = 22;
export const ROW_HEIGHT = 16;
export const PADDING = 5;

/** Nodes have keys of their own, which a root's must not be taken for. */
export const rootItemKey = (rootKey: string): string => `root ${rootKey}`;

export const isGarbage = (item: Box | Pill | Title): boolean =>
  'node' in item && !!(item.node.flags & BlockFlag.Garbage);

export const rightOf = ({ x, width }: Rect): number => x + width;
export const bottomOf = ({ y, height }: Rect): number => y + height;

/** An arrow that crosses the picture is fainter than those that give it its shape. */
export const isFaint = (link: Link, source: Item): boolean => !link.places || isGarbage(source);

/** A leak has a look of its own, which fading would hide. */
export const fadesAway = (box: Box): boolean =>
  isGarbage(box) && !LOOKS_LIKE_GARBAGE.includes(box.node.block.state);
