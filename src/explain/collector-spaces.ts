/** How a collector describes its heaps, for the map, the table and the graph to draw. */
import type { Range } from '../memory/address-space';
import type { Address, Block } from '../memory/value';
import type {
  Activity,
  Area,
  BlockNote,
  BlockState,
  Cursor,
  EventKind,
  RegionLabel,
} from '../protocol';

/** The step that is being shown. */
export interface ShownStep {
  kind: EventKind;
  activity: Activity;
}

/** A piece of memory. Unless it has slots, headers lead from block to block across all that is used. */
export interface RegionLayout extends Range {
  /** All of it, if left out. What lies before and after is drawn as empty. */
  readonly used?: Range;
  /** What lies before `used` is the region's own bookkeeping, and no room for blocks. */
  readonly hasHead?: true;
  /** What is used is cut into slots of this size. One with a header of 0 is free. */
  readonly slotWords?: number;
}

export interface RegionWords extends RegionLabel {
  /** For tables and tooltips. Regions that share one are numbered. */
  name: string;
}

export interface CursorLayout extends Omit<Cursor, 'word' | 'telling' | 'direction'> {
  /** It stands just before this word, which may be the end of a region. */
  address: Address;
  /** True, if left out. */
  telling?: boolean;
  /** `up`, if left out. */
  direction?: Cursor['direction'];
}

/** One of the collector's heaps. */
export interface SpaceView {
  /** The same for the whole run. Not `static`, `library` or `outside`. */
  readonly area: Area;
  /** These two may be getters. The purpose is a few words: "new blocks start here". */
  readonly title: string;
  readonly purpose: string;
  /** In map order. Searches call it at every step, so it should be cheap. */
  regions(): readonly RegionLayout[];
  /** The region with this address, for a space that has too many to search. */
  regionAt?(address: Address): RegionLayout | undefined;
  /** A reader for this moment, to start each region's row with a label; or null for no labels. */
  labelReader?(): ((region: RegionLayout) => RegionWords) | null;
  /** Each header is drawn with its two colour bits, for a collector that changes their meaning. */
  readonly showsColourBits?: true;
  /** For a space that comes in pieces: `chunk` names them "chunk 1", "chunk 2", and so on. */
  readonly regionNoun?: string;
  /** Its words are numbered on the map, for a collector whose notes and sentences speak of them. */
  readonly isNumbered?: true;
  /**
   * A reader for this moment, which may first gather the work lists. Left out, a block is `used`,
   * or `free` if its header is blue. A ghost is `forwarded`, and needs `CollectorView.copyOf`.
   */
  stateReader?(): (block: Block) => BlockState;
  cursors?(step: ShownStep): CursorLayout[];
  /** What is being done to it, if anything: "being marked". */
  doing?(step: ShownStep): string | null;
  /** The state whose blocks are, at this step, all known to be dead. The map strikes them out. */
  condemned?(step: ShownStep): BlockState | null;
}

/** What one of the palette's states means under this collector. */
export interface StateWords {
  /** What a legend says, longest first: `['white: not seen yet', 'white']`. */
  names: string[];
  /** What a table or a screen reader says; the shortest name, if left out. */
  word?: string;
  /** Follows the shortest name. */
  meaning: string;
}

/** A few characters to draw on a block; or where it is going to move, which is drawn as a place. */
export type NoteLayout = BlockNote | { destination: Block };
