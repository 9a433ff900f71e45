/**
 * The heap as a student has it: a description, with no pixels in it. An exercise makes one for each
 * of its states, and `views/board` draws it, on the stage or on paper.
 */
import type { BlockState } from '../../protocol';

/** What a student can do, to a spot or to the exercise as a whole. */
export interface Offer {
  act: string;
  /** A few words: "Turn grey", "+1". */
  label: string;
  value?: string | number;
  /** The student types a whole number in this range, which becomes the move's `value`. */
  asks?: { min: number; max: number };
}

/** Stored in progress and in files of moves: an `act`, a spot's `id` and a value keep their meaning. */
export interface Move {
  act: string;
  on?: string;
  value?: string | number;
}

/**
 * Anything that can be pointed at. Pressing one with a single offer makes that move; with several,
 * or one that `asks`, it opens them beside it. Offers must not give the answer away: spots of one
 * sort have the same offers, right or wrong.
 */
export interface Spot {
  /** Unique on the board, and the same from state to state, so that a move can be animated. */
  id: string;
  offers?: Offer[];
  /** `chosen` by the student; what the question is `about`; `struck` out as garbage or cut; `quiet`. */
  look?: 'chosen' | 'about' | 'struck' | 'quiet';
}

/** A root or a field. */
export interface Slot extends Spot {
  name: string;
  /** What it holds, if that is no pointer to a box. */
  text?: string;
  /** The id of the box that it points to. */
  to?: string;
  isWeak?: boolean;
}

/** A block, a ghost, a hole, or a place for a block that is yet to come. */
export interface Box extends Spot {
  /** The last thing to be dropped. */
  name: string;
  state: BlockState;
  /** A few characters on its corner: a count, an address, "2nd". */
  badge?: string;
  /** What the badge is, for a screen reader: "count". */
  badgeName?: string;
  /** In a graph, its fields. In a strip, as many of them as the exercise needs. */
  slots: Slot[];
  /** A ghost's forwarding pointer: the id of its copy. */
  forwardsTo?: string;
}

/** Boxes and arrows. They hold still for as long as the same boxes have the same first pointers. */
export interface GraphPane {
  kind: 'graph';
  /** A zone is a titled area, such as "Minor heap". Most graphs have one, with no title. */
  zones: { title?: string; boxes: Box[] }[];
  /** Pairs of box or root and box: pointers that come or go later, for the layout to allow for. */
  everJoined?: [string, string][];
}

/** Memory in address order, wrapped into rows. A pointer is written as "→ name". */
export interface StripPane {
  kind: 'strip';
  title: string;
  /** End to end from `firstWord`. `words` includes the header. */
  boxes: (Box & { words: number })[];
  firstWord?: number;
  /** Such as "scan" and "free". */
  cursors?: (Spot & { name: string; word: number })[];
}

/** A row of small things: a work list, a free list, the program's stores, a queue. */
export interface TrayPane {
  kind: 'tray';
  title: string;
  whenEmpty?: string;
  /** One under another, for lines of code. */
  isColumn?: boolean;
  items: (Spot & { text: string; isCode?: boolean; state?: BlockState; badge?: string })[];
}

/** One block drawn word by word, each word a spot. */
export interface WordsPane {
  kind: 'words';
  blocks: (Spot & {
    name: string;
    /** The value that it holds. It follows the name, but not where a pointer names the block. */
    value?: string;
    /** `parts` side by side share a word, as a header's size and tag do. */
    words: { parts: Slot[] }[];
  })[];
}

export type Pane = GraphPane | StripPane | TrayPane | WordsPane;

export interface Board {
  /** A graph puts each beside its box. Without a graph they are listed in this order. */
  roots: Slot[];
  /** From top to bottom. */
  panes: Pane[];
  /** The states that are in use, in this exercise's words. */
  legend?: { state: BlockState; text: string }[];
  /** Names a simplification. */
  note?: string;
}

const boxSpots = (box: Box): Spot[] => [box, ...box.slots];

function spotsIn(pane: Pane): Spot[] {
  switch (pane.kind) {
    case 'graph':
      return pane.zones.flatMap(({ boxes }) => boxes.flatMap(boxSpots));
    case 'strip':
      return [...pane.boxes.flatMap(boxSpots), ...(pane.cursors ?? [])];
    case 'tray':
      return pane.items;
    case 'words':
      return pane.blocks.flatMap((block) => [block, ...block.words.flatMap(({ parts }) => parts)]);
  }
}

export const spotsOf = ({ roots, panes }: Board): Spot[] => [...roots, ...panes.flatMap(spotsIn)];

/** `typed` is for an offer that `asks`. */
export function moveOf(offer: Offer, on?: string, typed?: number): Move {
  const value = offer.asks ? typed : offer.value;
  return { act: offer.act, ...(on !== undefined && { on }), ...(value !== undefined && { value }) };
}

export function isOfferFor({ act, value, asks }: Offer, move: Move): boolean {
  if (act !== move.act) return false;
  if (!asks) return value === move.value;
  const typed = move.value;
  return Number.isInteger(typed) && Number(typed) >= asks.min && Number(typed) <= asks.max;
}

export const isSameMove = (a: Move, b: Move): boolean =>
  a.act === b.act && a.on === b.on && a.value === b.value;
