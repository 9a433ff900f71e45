/** The collector's work lists, as it has described them in `explain/collector-panels.ts`. */
import type { BlockRef, BlockState, Listing, Place, Sentence } from './basics';
import type { WeakEntry } from './work';

/** The titles of two panels that the page draws itself, which a collector's step may be about. */
export const WEAK_PANEL = 'Weak pointers';
export const PACING_PANEL = 'Pacing';

export interface BlockList {
  kind: 'blocks';
  title: string;
  hint: string;
  entries: Listing<{ block: BlockRef; remark?: string }>;
}

export interface ListedField {
  /** The block, or null for a root; which field of it; and the block that the field now holds. */
  holder: BlockRef | null;
  field: number;
  target: BlockRef | null;
}

export interface FieldList {
  kind: 'fields';
  entries: Listing<ListedField>;
  /** The step has added the last entry. */
  isLastNew: boolean;
}

export interface FreeBlock {
  place: Place;
  /** Without the header. */
  sizeWords: number;
}

export interface FreeRow {
  kind: 'free-row';
  /** In address order, starting `skipped` blocks into the list so as to show the cursor. */
  blocks: Listing<FreeBlock>;
  skipped: number;
  /** The index in `blocks.items` at which the next search starts, if there is such a place. */
  cursor: number | null;
  showsShadows: boolean;
  /** Of the whole list, with headers. */
  words: number;
}

/** All the free blocks of one size. */
export interface SizeList {
  sizeWords: number;
  blocks: Listing<FreeBlock>;
}

export interface SizeNode extends SizeList {
  smaller: SizeNode | null;
  larger: SizeNode | null;
  /** Whether there are nodes below this one that were left out. */
  cut: boolean;
}

export interface FreeSizes {
  kind: 'free-sizes';
  /** Those that have a block, of the lists for sizes 1 to `largestSmallWords`. */
  small: SizeList[];
  largestSmallWords: number;
  /** Null if it is empty, and absent if the collector keeps none. */
  tree?: SizeNode | null;
  blockCount: number;
}

/** Bars of equal length, each shared out among block states. */
export interface Gauges {
  kind: 'gauges';
  rows: {
    label: string;
    parts: { state: BlockState; amount: number }[];
    text: string;
    isNow: boolean;
  }[];
}

/** Things that take turns at the block states: a row for each thing, and a column for each turn. */
export interface Rota {
  kind: 'rota';
  /** Over the rows' labels, and over their counts. */
  headings: [string, string];
  turns: string[];
  /** The index of the present turn. */
  now: number;
  /** The step has moved on to it. */
  hasTurned: boolean;
  rows: { label: string; cells: { state: BlockState; text: string }[]; count: number }[];
}

export type WorkList = BlockList | FieldList | FreeRow | FreeSizes | Gauges | Rota;

export interface WorkPanel {
  title: string;
  summary: string;
  about: Sentence;
  whenEmpty: string;
  lists: WorkList[];
  /** The entries of all its lists, and the name by which lessons read that number. */
  total: number;
  measure?: string;
}

export type FreeRole = 'skipped' | 'chosen' | 'made';

export interface WorkLists {
  panels: WorkPanel[];
  /** The title of the panel that the step is about. */
  ofStep: string | null;
  /** It comes before a queue of finalisers. */
  isPressing: boolean;
  /** The titles of those that open by themselves. The last is the one to bring into sight. */
  open: string[];
  /** What the step does with the free block in its focus. */
  freeRole: FreeRole | null;
  weak: Listing<WeakEntry>;
}
