import {
  BLOCK_STATES,
  type Area,
  type BlockId,
  type BlockNote,
  type BlockState,
  type Place,
} from './basics';

/** What is written at the start of a region's row. Each list of wordings has the longest first. */
export interface RegionLabel {
  titles: string[];
  remarks: string[];
  /** `waiting` for the collector, `active` at this step, or `ownerless`. */
  look: 'plain' | 'waiting' | 'active' | 'ownerless';
  /** Whole sentences, for a tooltip. */
  meaning: string;
}

/** A stretch of an area that is all of a piece in memory: a chunk, or a whole space. */
export interface Region {
  /** Stays the same for as long as the region exists. */
  key: string;
  /** Such as "chunk 2". */
  name: string;
  startWord: number;
  words: number;
  /** Of its first word. */
  address: number;
  label?: RegionLabel;
  /** The words at its start that are the collector's own bookkeeping. Its label stands for them. */
  headWords?: number;
  /** The rest is cut into slots of this many words, each of which holds one block or none. */
  slotWords?: number;
  /** For `Out_of_heap` memory. Only a `block` region holds a block; the others are raw words. */
  outside?: { kind: 'block' | 'malloc' | 'bigarray'; readOnly: boolean };
}

/** Bits of `BlockColumns.flags`. */
export const BlockFlag = {
  Finaliser: 1,
  /** A weak array or ephemeron points to it. */
  WeaklyHeld: 2,
  /** Unreachable but not yet collected. Set only if `showGarbage` was asked for. */
  Garbage: 4,
  /** Made before the program's first line by the standard library. */
  Library: 8,
  /** Made at the site that `highlightSite` names. */
  Highlighted: 16,
  /** One of its fields is in the remembered set. */
  Remembered: 32,
  /** Holds raw data, which the collector does not look into. */
  Opaque: 64,
  /** In a digest: no block, but a stretch that is left out. Its label says what is there. */
  Folded: 128,
} as const;

/** Blocks in address order, free space included, as one array for each property. */
export interface BlockColumns {
  count: number;
  /** Of the header. The first block may start before the viewport and the last end after it. */
  startWord: Uint32Array;
  /** With the header. */
  words: Uint32Array;
  /** `NO_BLOCK` for free space, except at the step that frees a block. */
  id: Uint32Array;
  /** An index into `BLOCK_STATES`. */
  state: Uint8Array;
  flags: Uint8Array;
  tag: Uint8Array;
  /** The header's two colour bits. Only if the space `showsColourBits`. */
  colourBits?: Uint8Array;
  /** Made by `explain`. Null unless the view has cells. */
  labels: string[] | null;
  /** Null unless there are labels, and some block has a note. */
  notes: (BlockNote | null)[] | null;
}

/** What a word holds. `CellColumns.kind` is an index into this list. */
export const CELL_KINDS = [
  'empty',
  'header',
  'int',
  'pointer',
  'weak',
  /** A code pointer or closure information. */
  'code',
  'infix',
  /** Eight bytes of a string. */
  'bytes',
  'float',
  'raw',
] as const;
export type CellKind = (typeof CELL_KINDS)[number];

/** One entry for each word of the viewport: index 0 is the view's `startWord`. */
export interface CellColumns {
  kind: Uint8Array;
  /** A few characters: a header's size, `14`, `[]`, `λ`. Empty for a pointer. */
  text: string[];
  /** The block that a pointer leads to, or `NO_BLOCK`. */
  target: Uint32Array;
  /** The label of each of those, by cell, if the request has `labelsTargets`. */
  targetLabels?: string[];
}

/** The blocks of an area that the user would look for, with the stretches between them folded. */
export interface Digest {
  blocks: BlockColumns;
  /** The first `DIGEST_CELLS` words of each block, end to end. */
  cells: CellColumns;
  /** Where each block's cells start; and last, where they all end. */
  firstCell: Uint32Array;
}

/** A stretch of an area cut into equal bins, with the words of each state in each. */
export interface Bins {
  startWord: number;
  wordsPerBin: number;
  count: number;
  /** Read it with `wordsInBin`. */
  stateWords: Uint32Array;
  garbageWords: Uint32Array;
  highlightedWords: Uint32Array;
}

/** The words of an area that the page can see. */
export interface Viewport {
  startWord: number;
  endWord: number;
  /** The most bins to cut it into; `DEFAULT_BINS` if left out. */
  bins?: number;
}

/** A viewport of more words than this comes without cells and labels. */
export const MAX_CELLS = 8192;
/** A viewport with more blocks than this comes as bins alone. */
export const MAX_BLOCKS = 20_000;
/** An area of more words than this is too large to draw whole. */
export const MAX_WORDS_WHOLE = 1024;
export const DIGEST_CELLS = 64;
export const DEFAULT_BINS = 2048;
export const MINIMAP_BINS = 512;

export interface AreaView {
  area: Area;
  totalWords: number;
  /** Words in blocks that are not free. */
  usedWords: number;
  blockCount: number;
  /** In the collector's order. */
  regions: Region[];
  /** The viewport, cut to fit the area. */
  startWord: number;
  endWord: number;
  blocks: BlockColumns | null;
  cells: CellColumns | null;
  /** Comes if no viewport was asked for, and the area is too large or its blocks are left out. */
  digest: Digest | null;
  /** The viewport. */
  bins: Bins;
  /** The whole area. */
  minimap: Bins;
}

export interface HeapView {
  areas: Record<Area, AreaView>;
}

export interface Arrow {
  /** A root's `key`, or the field that holds the pointer, or that names the stack which does. */
  from: { root: string } | { place: Place; block: BlockId; namesStack?: true };
  to: { place: Place; block: BlockId };
  kind: 'pointer' | 'weak' | 'forward';
  /** Where it led before the step, if the step has turned it from a block to its copy. */
  was?: Place;
  /** Whether it explains the step, or leads out of or into the selected block. */
  role: 'step' | 'outgoing' | 'incoming';
  /** It leads to the word that its block has yet to move to. */
  isAhead?: true;
}

export const stateAt = (blocks: BlockColumns, index: number): BlockState =>
  BLOCK_STATES[blocks.state[index]];

export const wordsInBin = (bins: Bins, bin: number, state: BlockState): number =>
  bins.stateWords[bin * BLOCK_STATES.length + BLOCK_STATES.indexOf(state)];
