/**
 * A collector's account of its heap at one step: its spaces, its block states and what the step
 * did. The map draws from these, and never asks which collector is running.
 */
import type { Area, BlockId, BlockState } from './basics';

/** A place between two words that the collector keeps track of. */
export interface Cursor {
  key: string;
  name: string;
  meaning: string;
  /** It stands just before this word. */
  word: number;
  /** The way that it, or what it waits for, moves: `up` is towards higher words. */
  direction: 'up' | 'down';
  /** Where blocks are made; a limit that sets something off; or how far a pass has got. */
  look: 'frontier' | 'limit' | 'progress';
  /** Whether it explains what is going on now. The others are drawn on request. */
  telling: boolean;
  /** It is drawn after the word before, which ends a region that another follows. */
  isAtEnd?: true;
}

export interface Space {
  area: Area;
  title: string;
  /** What to say after the title, longest first. Each says what is being done to it, if anything. */
  notes: string[];
  /** A `heap` is always open, an `aside` starts open, and a `background` starts folded. */
  role: 'heap' | 'aside' | 'background';
  /** Whether its regions are separate pieces of memory, which a block never spans. */
  regionsApart: boolean;
  /** Its words are drawn with their numbers, which start from 0 in each region. */
  isNumbered?: true;
  /** Each of its regions has a `label`. */
  isLabelled?: true;
  cursors: Cursor[];
  /** The step concerns the space as a whole. */
  concerned: boolean;
  /** Blocks in this state are known to be dead. */
  condemned: BlockState | null;
}

export interface StateDescription {
  /** What a legend says, longest first. */
  names: string[];
  /** What a table or a screen reader says. */
  word: string;
  /** Follows the shortest name. */
  meaning: string;
  /** Whose colours it takes. */
  look: BlockState;
  /** A value, the trace of one that has moved, free space, or words that are in no block. */
  holds: 'value' | 'ghost' | 'space' | 'nothing';
}

export interface StepDescription {
  /** A word or two for the block that changed. */
  tag: string | null;
  /**
   * `walk` works its way along the heap, `spread` extends free space, and `slide` moves a block
   * without leaving a ghost.
   */
  manner: 'walk' | 'spread' | 'slide' | null;
}

/** Something that waits or runs outside the heap on a block's behalf. */
export interface Token {
  /** The same from tray to tray. */
  key: string;
  look: 'finaliser' | 'bell';
  label: string;
  block: BlockId;
  /** The step is about it. */
  active: boolean;
}

export interface Tray {
  title: string;
  tokens: Token[];
  total: number;
}

export interface HeapDescription {
  /** From top to bottom. */
  spaces: Space[];
  states: Record<BlockState, StateDescription>;
  step: StepDescription;
  /** In the order in which tokens pass through them. None unless some token may come. */
  trays: Tray[];
}

export const spaceOf = ({ spaces }: HeapDescription, area: Area): Space =>
  spaces.find((space) => space.area === area)!;
