import type { BlockId, BlockRef, Listing, Sentence, SourceSpan, Step } from './basics';

/** With neither a block nor an immediate value, it is empty. */
export interface WeakCell {
  /** `cell 0`, `member`, `key` or `data`. */
  name: string;
  isWeak: boolean;
  block: BlockRef | null;
  /** `7`, `'a'`, `None`: a value that is no block, and so never dies. */
  immediate: string | null;
}

/** A block that the collector has taken out of a weak cell. */
export interface ClearedCell {
  id: BlockId;
  step: Step;
  /** Goes on from the block's label. */
  why: Sentence;
}

/** A weak array or an ephemeron, or a table that the library builds of many. */
export interface WeakEntry {
  block: BlockRef;
  kind: 'weak array' | 'ephemeron' | 'weak set' | 'ephemeron table';
  /** The variable or the field that holds it. Empty if that is not known. */
  place: Sentence;
  isGarbage: boolean;
  /** Whether the step is about it. */
  isNow: boolean;
  /** A row is one cell, or an ephemeron's keys and data. A set lists only its members. */
  rows: Listing<WeakCell[]>;
  /** The latest few, latest first. */
  cleared: ClearedCell[];
}

export interface FinaliserCard {
  /** Counts up in order of registration. */
  id: number;
  kind: 'finalise' | 'finalise_last';
  state: 'watching' | 'queued' | 'running' | 'done';
  /** The value. Its id stays, so that its life can be looked up, when `value` has gone. */
  valueId: BlockId;
  value: BlockRef | null;
  /** The function. */
  action: BlockRef | null;
  /** Where it was registered. */
  span: SourceSpan | null;
  registeredAt: Step;
  queuedAt: Step | null;
  ranAt: Step | null;
  doneAt: Step | null;
  /** The value was found dead and marked again for the function's sake. */
  revived: boolean;
  /** The function has returned and left its value reachable. Not worked out in a large heap. */
  resurrected: boolean;
  /** The function called `Gc.finalise_release`. */
  released: boolean;
  raised: boolean;
  /** Once there are several, until it is done: the only domain that may run it, or -1 for an orphan. */
  domain?: number;
  /** The title of the thread that runs or ran it, if there were several. */
  runner?: string;
}

export interface AlarmCard {
  /** The id of the record that its finaliser watches. */
  id: BlockId;
  state: 'waiting' | 'queued' | 'ringing' | 'deleted';
  span: SourceSpan | null;
  rings: number;
  lastRangAt: Step | null;
  /** The title of the thread in which it last rang, if there were several. */
  runner?: string;
  /** Set once a collection inside its own function has rung it again. */
  ownRings: Sentence | null;
}

/** The collector's own sentences for the cards of finalisers and alarms. */
export interface BoardWording {
  /** Of a queued finaliser whose value has been brought back. */
  revived: string;
  /** Of one that is done, while its value is garbage again but not yet freed. */
  unfreed: string;
  alarmWaits: string;
  /** Why an alarm may not ring for every collection. */
  alarmMisses: string;
  /** The activity that decides which values are dead. The board opens while it lasts. */
  decidingActivity: string | null;
}

export interface FinaliserBoard {
  watching: Listing<FinaliserCard>;
  /** In the order in which they will run. */
  queued: Listing<FinaliserCard>;
  /** Outermost first. There can be several after `Gc.finalise_release`. */
  running: Listing<FinaliserCard>;
  /** The most recent, oldest first. */
  done: Listing<FinaliserCard>;
  alarms: AlarmCard[];
  wording: BoardWording;
}
