/** What a replay remembers of the run so far, which the heap no longer shows. */
import type { Area, BlockId, SiteId, Step } from '../protocol';

/** What has happened to one finaliser. Never changed, so checkpoints can share it. */
export interface FinaliserRecord {
  readonly id: number;
  readonly kind: 'finalise' | 'finalise_last';
  readonly isAlarm: boolean;
  readonly valueId: BlockId;
  readonly site: SiteId;
  readonly registeredAt: Step;
  readonly queuedAt: Step | null;
  readonly ranAt: Step | null;
  readonly doneAt: Step | null;
  readonly revived: boolean;
  readonly released: boolean;
  readonly raised: boolean;
  /** Once it runs, where its part of the stack begins. */
  readonly floorDepth: number | null;
  /** Once it runs, the thread that was interrupted for it, and which of that thread's stacks. */
  readonly runner: ThreadIdentity | null;
  readonly fiber: number;
  /** Set if the collection that queued it ran inside a finaliser or an alarm. */
  readonly queuedInside: Interruption | null;
}

/** Enough to give a thread its title, long after it has ended. */
export interface ThreadIdentity {
  readonly id: number;
  readonly domain: number;
  /** It is the one that its domain began with. */
  readonly isFirst: boolean;
  /** What `Thread.id` gives. */
  readonly number: number;
}

/** How a thread began. Never changed, so checkpoints can share it. */
export interface ThreadRecord extends ThreadIdentity {
  readonly startedAt: Step;
  /** The call of the user's that started it. */
  readonly site: SiteId;
  /** The code of the user's function that it was given, or `NO_SITE`. */
  readonly entryPc: number;
  /** For a domain: the mutex and the condition by which `Domain.join` waits for it. */
  readonly joinLocks: readonly BlockId[];
}

/** A finaliser or alarm that was running, and the place that its code had got to. */
export interface Interruption extends Pick<FinaliserRecord, 'isAlarm' | 'valueId' | 'site'> {
  readonly at: SiteId;
}

/** An alarm is one finaliser after another on the same block. */
export interface AlarmRecord {
  readonly site: SiteId;
  readonly rings: number;
  readonly lastRangAt: Step | null;
  readonly lastRunner: ThreadIdentity | null;
  /** How many of the rings a collection inside its own function caused, and where the last was. */
  readonly ownRings: number;
  readonly ownSite: SiteId;
}

/** A cell of a weak array or an ephemeron that the collector has emptied. */
export interface Clearing {
  readonly step: Step;
  readonly holder: BlockId;
  /** The index of the holder's field. */
  readonly field: number;
  /** The block that it held, and where that was made. */
  readonly dead: BlockId;
  readonly site: SiteId;
  /** Where that block was when it died. */
  readonly area: Area;
}

export interface ClassRecord {
  /** The call by which the class's own code asks the library for a new object. */
  readonly maker: SiteId;
  readonly sizeWords: number;
  /** The instance variables that the class can see, by field. */
  readonly names: ReadonlyMap<number, string>;
}

/** What the program's debug information says about its classes. */
export interface ClassCode {
  /** Whether the compiler wrote the code at this site, for a class or an `object … end`. */
  isGenerated(site: SiteId): boolean;
  /** Whether it is that of an `object … end` expression. */
  isImmediate(site: SiteId): boolean;
}
