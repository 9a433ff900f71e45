import type { BlockId, Place, SiteId, Step } from './basics';

/** The kinds of step under any collector. `machine/events.ts` describes each under the same name. */
export const EVENT_KINDS = [
  'start',
  'allocate',
  'write',
  'output',
  'request',
  'end',
  'weakClear',
  'finaliserWatch',
  'finaliserQueue',
  'finaliserRevive',
  'finaliserRun',
  /** A `finaliserRun` whose finaliser is an alarm. */
  'alarmRing',
  'finaliserDone',
  'finaliserRelease',
  'customFinalise',
  'memprofSample',
  'memprofCall',
  'outsideAllocate',
  'outsideFree',
  'hazard',
  'fiberStart',
  'perform',
  'resume',
  'fiberEnd',
  'fiberDrop',
  'unhandled',
  'threadStart',
  'threadSwitch',
  'threadWait',
  'threadWake',
  'threadEnd',
  'lock',
  'unlock',
  'lockRefused',
] as const;
/**
 * One of everyone's, or of the collector's own. `watchpoint` is no step's: it is the kind of every
 * waypoint between two steps.
 */
export type EventKind = string;

/** Where the collector stands, in its own word, whoever is running. */
export type PhaseName = string;

/** Who is running: `program`, `finaliser`, or one of the collector's. These are the timeline's bands. */
export type Activity = string;

/** What happened at a step. */
export interface StepEvent {
  kind: EventKind;
  /** The block that was made, moved, marked, freed or written to, or `NO_BLOCK`. */
  block: BlockId;
  /** The block at the other end: the one being scanned, or the value stored. Or `NO_BLOCK`. */
  other: BlockId;
  /** Where to lead the eye: the block, free block or chunk concerned. Words include the header. */
  focus: (Place & { words: number }) | null;
  /** The field that was written or followed, if it is in a block. */
  slot: Place | null;
  /** The program has written to a field of `block`, so the pointer leads out of it, to `other`. */
  isStore: boolean;
  /** The `key` of the root that was followed. */
  root: string | null;
  /** `block` has been copied or moved. */
  move: { from: Place; to: Place } | null;
  /** The id of the finaliser or alarm concerned. */
  finaliser: number | null;
  /** The runtime's three numbers, as `machine/events.ts` names them. */
  values: [number, number, number];
}

export type Direction = 'forward' | 'backward';

/**
 * `block` is one step. `line` goes to where the source line changes, and `phase` to where the
 * activity does. Any other is the key of one of `CollectorAbout.grains`.
 */
export type Grain = string;

/** A grain, or `call`. The playhead takes `line` and `call` through the waypoints between steps. */
export type PlayheadGrain = Grain;

/** Describes steps. A step matches if it meets every condition that is given. */
export interface StepFilter {
  events?: EventKind[];
  /** The step's `block`. */
  block?: BlockId;
  /** The step's `block` was made on this line. */
  blockLine?: number;
  /** The step's `block` was made at this site. */
  blockSite?: SiteId;
  /** The program is on this line. */
  line?: number;
  /** Or `line` waits, while the library works for a tail call or for a finaliser. */
  orWaiting?: boolean;
  /** A breakpoint: the program has come to this line since the step before. */
  reachesLine?: number;
  phase?: PhaseName;
  activity?: Activity;
  /** The id of the thread that is running. */
  thread?: number;
}

export interface Search {
  /** Not itself a candidate. */
  from: Step;
  direction: Direction;
  /** A step is found if it matches any of these. */
  filters: StepFilter[];
  /** Look no further than this step, which is a candidate. */
  until?: Step;
  /** Which match is wanted, counting from 1. */
  occurrence?: number;
}
