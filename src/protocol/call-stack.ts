/** The stack of calls, and the places between two steps at which it changes. */
import type { BlockRef, Listing, Sentence, SourceSpan, Step } from './basics';

import type { Root } from './roots';

/** What the user's code can do between two steps, with nothing happening to the heap. */
export const WAYPOINT_KINDS = [
  'line',
  /** A function of the user's has been entered, in a new frame. */
  'call',
  /** The same, in the frame of the function that called it. */
  'tailCall',
  /** A function of the user's is about to give its frame to one of the library's. */
  'handOver',
  'return',
  'raise',
  'catch',
  /** The stack is full, and `Stack_overflow` is about to be raised. */
  'overflow',
] as const;
export type WaypointKind = (typeof WAYPOINT_KINDS)[number];

/** The waypoint that is `offset` on from a step, counting from 1, and before the next step. */
export interface Between {
  step: Step;
  offset: number;
}

/** Any moment that can be shown. */
export type Instant = Step | Between;

export const stepOf = (at: Instant): Step => (typeof at === 'number' ? at : at.step);
export const offsetOf = (at: Instant): number => (typeof at === 'number' ? 0 : at.offset);

/** Negative if `a` comes first, and 0 if they are the same. */
export const compareInstants = (a: Instant, b: Instant): number =>
  stepOf(a) - stepOf(b) || offsetOf(a) - offsetOf(b);

/** `line` takes in every waypoint, and `call` all but those that are only a new line. */
export type Stride = 'line' | 'call' | 'overflow';

interface Row {
  /** The depth of its outermost frame. The bottom of the stack is 1. */
  depth: number;
}

/** One call of the user's, or their top level. */
export interface FrameRow extends Row {
  kind: 'frame';
  name: string;
  isTopLevel: boolean;
  /** Where the call has got to. */
  span: SourceSpan | null;
  variables: Root[];
  /** The number of roots that are left out of `variables`. */
  hidden: number;
  /** The function of the user's whose tail call last gave this frame away, perhaps to itself. */
  replaces: string | null;
  /** The runtime called it, as it does a finaliser, and the frame below did not. */
  isCallback: boolean;
}

export interface LibraryRow extends Row {
  kind: 'library';
  /** The function that the user's code called, or else the modules. */
  name: string;
  frames: number;
  replaces: string | null;
}

/** The middle of a recursion. */
export interface RepeatRow extends Row {
  kind: 'repeat';
  /** For `opened`. */
  key: number;
  frames: number;
  /** Most first. */
  calls: { name: string; count: number }[];
}

/** The floor of a fiber: the rows above it are on a stack of their own, under this handler. */
export interface HandlerRow extends Row {
  kind: 'handler';
  fiber: number;
  /** Such as `match_with`. */
  name: string | null;
  span: SourceSpan | null;
  /** In use on the fiber's stack. */
  words: number;
}

export type StackRow = FrameRow | LibraryRow | RepeatRow | HandlerRow;

/** The calls that a continuation has taken off the stack. */
export interface SuspendedStack {
  continuation: BlockRef;
  /** What keeps the continuation: "`k`", "the ref `saved`". Empty if that is not known. */
  holder: Sentence;
  /** It is `garbage` if nothing leads to it, and `dropped` at the step that finds so. */
  state: 'held' | 'garbage' | 'dropped';
  /** The step is about it. */
  isNow: boolean;
  rows: StackRow[];
}

/** About a value that a frame keeps for longer than one would think. */
export interface LifetimeNote {
  explanation: Sentence;
  hasFinaliser: boolean;
}

/** Made by `explain`. */
export interface CallStackView {
  /** Innermost first. */
  rows: StackRow[];
  frames: number;
  words: number;
  /** What is about to happen to the innermost frame, or just has. */
  waypoint: WaypointKind | null;
  /**
   * Why the stack is overflowing `now`, or did so `earlier`. It is `past` if that left none of the
   * user's calls to show, and all the rest then describes the stack as it was at the overflow.
   */
  overflow: { explanation: Sentence; when: 'now' | 'earlier' | 'past' } | null;
  notes: LifetimeNote[];
  /** These two are there if the run has several threads or domains: whose rows they are, and all of them. */
  thread?: number;
  threads?: { id: number; title: string; isRunning: boolean }[];
  /** Oldest first. Left out if there is none. */
  suspended?: Listing<SuspendedStack>;
  /** What the step has done to the innermost fiber. */
  fiberChange?: 'started' | 'resumed' | 'ended';
}
