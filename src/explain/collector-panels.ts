/**
 * What a collector says of its work lists and its size, in its own terms of blocks and slots.
 * Replay names the blocks and cuts the lists short, and the page draws them.
 */
import type { Block, Slot } from '../memory/value';
import type { FreeRole, Gauges, Pacing, Rota, Sentence } from '../protocol';

export interface BlockEntry {
  block: Block;
  /** A few words after its chip: `from field 3`. */
  remark?: string;
}

/** Only the first few are read if `total` is given, so a generator keeps a long list cheap. */
interface Entries<Entry> {
  entries: Iterable<Entry>;
  total?: number;
}

/** A row of the program's blocks: a queue, a stack. */
export interface BlockListing extends Entries<Block | BlockEntry> {
  kind: 'blocks';
  title: string;
  /** Its order: `next first`. */
  hint: string;
}

/** Fields or roots, each with the block that it points to. */
export interface FieldListing extends Entries<Slot> {
  kind: 'fields';
  /** The step has added the last entry. An entry that the step follows is lit anyway. */
  isLastNew?: boolean;
}

/** Free blocks in one row, in address order. */
export interface FreeRowListing {
  kind: 'free-row';
  entries: Iterable<Block>;
  /** The next search starts after this block; at the head, if it is not on the list. */
  cursorAfter?: Block;
  /** Dashes each block that is no larger than one before it, which first-fit cannot choose. */
  showsShadows?: boolean;
}

/** Free blocks in a list for each small size, and perhaps a search tree of the larger ones. */
export interface FreeSizesListing {
  kind: 'free-sizes';
  /** The first is for size 1. */
  lists: Iterable<Block>[];
  tree?: {
    root: Block;
    smaller(node: Block): Block;
    larger(node: Block): Block;
    /** The node, and the other blocks of its size. */
    blocksAt(node: Block): Iterable<Block>;
  };
}

export type ListDescription =
  BlockListing | FieldListing | FreeRowListing | FreeSizesListing | Gauges | Rota;

export interface PanelDescription {
  /** One of `CollectorAbout.panels`. */
  title: string;
  /** What the lists are for, in a sentence or two. */
  about: Sentence;
  lists: ListDescription[];
  /** Said when the lists are empty: `No grey block is waiting to be scanned.` */
  whenEmpty: string;
  /** Beside the title, given the count as `3 blocks` or `empty`, which is the default. */
  summary?(count: string, total: number): string;
  /** The name by which lessons read the number of entries: `grey_blocks`. */
  measure?: string;
}

export interface WorkDescription {
  panels: PanelDescription[];
  /**
   * The title of the panel that comes out beside the stage: one of `panels`, `WEAK_PANEL` or
   * `PACING_PANEL`. It should hold still through a phase.
   */
  ofStep?: string | null;
  /** That panel stays in while it has no entry. */
  unlessEmpty?: boolean;
  /** That panel comes out even while finalisers are queued. */
  isPressing?: boolean;
  /** The panels that open by themselves, the last being brought into sight; `ofStep` by default. */
  open?: string[];
  /** What the step does with the free block that it is about. */
  freeRole?: FreeRole;
}

/** The step on show: the kind of its event, and who is working. */
export interface StepOnShow {
  kind: string;
  activity: string;
}

/** In words, with headers. */
export interface HeapLevels {
  /** Not free, so garbage included. */
  liveWords: number;
  /** Room for new blocks, with any fragments. By default, the rest of `heap_words`. */
  freeWords?: number;
  /** In use in the nursery. */
  youngWords?: number;
}

/** The part of `CollectorView` that the panels and the charts draw from. */
export interface CollectorPanels {
  /** For each row of the charts, with `statistics(false)`. Both must take constant time. */
  levels(): HeapLevels;
  work?(step: StepOnShow): WorkDescription;
  /** The figures behind its slices, for `CollectorDetails.pacing` to put into words. */
  pacing?(step: StepOnShow): Pacing;
}
