/**
 * How a collector describes its events. From an `EventType`, replay keeps the blocks' identities,
 * counts the work, draws the step and searches for it. Only `kind` is needed.
 *
 * Every function here is called with the runtime stopped at the event, and must leave it unchanged.
 */
import type { Range } from '../memory/address-space';
import type { Address, Block, Slot, Value } from '../memory/value';
import type { Activity, Area, EventKind, MarkKind, StepDescription } from '../protocol';

/** Works something out from an event's three numbers. */
export type FromEvent<Result> = (a: number, b: number, c: number) => Result;

/** One of an event's three numbers. */
export type Operand = 'a' | 'b' | 'c';

/** As an event's activity: the collector's present one during a pause, and else the program's. */
export const WHOEVER_IS_RUNNING = 'current';

export interface EventType extends EventTiming, EventSubject, EventEffect, EventPicture {
  /** Its name in searches and lessons, which never changes. */
  kind: EventKind;
  /** True for an event that would only be noise. It is then no step, and has no effect. */
  isNoise?: FromEvent<boolean>;
  /** Brings `CollectorView.memo` up to date. */
  updateMemo?: FromEvent<void>;
}

/** Whose step it is. A pause is a stretch of steps with the same one of the collector's activities. */
export interface EventTiming {
  /**
   * One of `CollectorAbout.activities`, or `WHOEVER_IS_RUNNING`. Left out, it is `program`, which
   * becomes `finaliser` inside one.
   */
  activity?: Activity | FromEvent<Activity>;
  /** It begins a new pause even if the step before had the same activity. */
  startsPause?: boolean;
  /** The program has control again after it. Any step of the program's ends a pause too. */
  endsPause?: boolean | FromEvent<boolean>;
  /**
   * The activity in which it comes by the thousand. Straight after a step of that activity it takes
   * the recorder's short path, as one more step of the same stretch. Such an event cannot have
   * `startsPause`, `endsPause`, `mark`, `freesEvery` or `discards`.
   */
  routineIn?: Activity;
  /** It takes the short path only while the pause lasts, since the program can cause it too. */
  isRoutineOnlyInPause?: boolean;
  /** What the timeline shows for it. `cycle` says that a cycle starts, and counts it. */
  mark?: MarkKind;
  /** What it adds to the counted work. `block` is the words of its `block`, with the header. */
  workWords?: 'block' | number | FromEvent<number>;
  /** Work that a comparison of collectors counts too, but that the run's own timeline leaves out. */
  moreWorkWords?: number | FromEvent<number>;
}

export interface EventSubject {
  /** The block that the step is about, or `NULL`. After a copy or a move, its new address. */
  block?: Operand | FromEvent<Block>;
  /** The field or root that it writes or follows, or `NULL`. */
  slot?: Operand | FromEvent<Slot>;
  /** It is the program's store to `slot`, and so is about the block that has that field. */
  isStore?: boolean;
  /** The block at the other end. Left out, it is the value stored, or else the holder of `slot`. */
  other?: Operand | FromEvent<Block>;
}

/**
 * What becomes of blocks' ids. A block gets its id at `GcEvent.Allocate`. The collector must say
 * when the id goes: before the memory is used again, and by the time it leaves a region's `used`.
 */
export interface EventEffect {
  /** `block` is a copy of the one at this address, which stays as a ghost with the same id. */
  copiedFrom?: Operand;
  /** `block` has come from this address, and left nothing. The two places may overlap. */
  movedFrom?: Operand;
  /**
   * The life of `block` ends. It keeps its id through this step, so its size and fields must last.
   * If it has no id, and so was never drawn as a block, the event is noise.
   */
  frees?: boolean;
  /** The same for every block and ghost of which this is true. It costs a pass over the heap. */
  freesEvery?: (block: Block) => boolean;
  /** The life of every block of which this is true ends here, but the ids stay until `discards`. */
  dooms?: (block: Block) => boolean;
  /** What was in these ranges, ghosts and doomed blocks, has already gone at this step. */
  discards?: FromEvent<readonly Range[]>;
}

export interface EventPicture {
  /** A word or two, shown beside the block that changed. */
  tag?: string | FromEvent<string | null>;
  manner?: StepDescription['manner'];
  /** The space that it concerns as a whole. */
  area?: Area | FromEvent<Area>;
  /** Where to lead the eye, if not to `block`. Without `words`, to the end of what is at `start`. */
  focus?: FromEvent<{ start: Address; words?: number }>;
  /** Left out, there is one if there is a `slot`: to the value stored, or else to `block`. */
  arrows?: FromEvent<EventArrow[]>;
  /** What a domain leaves behind as it ends, or takes over from one that has. Its lane marks it. */
  handover?: FromEvent<Handover>;
}

export interface Handover {
  way: 'leaves' | 'adopts';
  /** The id of the domain that does so. */
  domain: number;
  /** To follow the verb: "3 pools", "2 finalisers". */
  what: string;
}

export type EventArrow =
  | {
      /** A field, a header, or the event's own `slot` if that is a root. */
      from: Slot;
      to: Value;
      /** `lost` is a pointer that has just been overwritten or cleared. `forward` leaves a ghost. */
      kind: 'pointer' | 'weak' | 'lost' | 'forward';
      /** The block that it led to until this step turned it. */
      was?: Block;
      /** `to` is where the event's `block` has yet to go. Whatever lies there now is not meant. */
      isAhead?: boolean;
    }
  /** Every pointer that this block holds. */
  | { fieldsOf: Block };
