import type { EventNumber } from '../machine/events';
import type { Block, Slot } from '../memory/value';
import type { BlockId, BlockNote, BlockState, Place, SiteId, Step } from '../protocol';
import type { FrozenRuntime } from './frozen-runtime';
import type { EventType } from './collector-events';
import type { CollectorView } from './collector-view';
import type { ClassRecord, Clearing, FinaliserRecord, ThreadRecord } from './records';

/** An event as the probe was told it. */
export interface RawEvent {
  kind: EventNumber;
  a: number;
  b: number;
  c: number;
}

/** Where and when a block was made. */
export interface Origin {
  id: BlockId;
  /** The machine's `sitePc`, which may be in the library; `NO_SITE` before the first line. */
  pc: number;
  /** `pc` if that is in the user's code, or else its innermost call, which may be a tail call. */
  site: SiteId;
  bornAt: Step;
}

/** A runtime frozen at one step, with what the replay knows of its blocks. Only for reading. */
export interface Moment {
  readonly rt: FrozenRuntime;
  readonly step: Step;
  /** Null at step 0. */
  readonly event: RawEvent | null;
  readonly eventType: EventType | null;
  /** The `slot` and the `block` that the event's type names, or `NULL`. A store names no block. */
  readonly eventSlot: Slot;
  readonly eventBlock: Block;
  readonly collector: CollectorView;

  /** `NO_BLOCK` for anything but a pointer to a block that has an id. Infix pointers are fine. */
  idOf(block: Block): BlockId;
  originOf(block: Block): Origin | null;
  /** Where a block is now (never the ghost that it has left), or `NULL`. */
  addressOf(id: BlockId): Block;
  /** Follows a pointer that the collector has yet to update. */
  resolve(block: Block): Block;
  stateOf(block: Block): BlockState;
  noteOf(block: Block): BlockNote | null;
  /** Of any address that the map shows. For a block, pass its header's. */
  placeOf(address: Slot): Place | null;
  /** The block that has this word as its header or one of its fields, or `NULL`. */
  holderOf(slot: Slot): Block;
  /** The `BlockFlag` bits that come from the collector's tables. */
  badgesOf(block: Block): number;
  /** Knows every finaliser that has not finished, and the last that has. */
  finaliserRecord(id: number): FinaliserRecord | undefined;
  /** The finaliser or alarm that the running code belongs to. */
  runningFinaliser(): FinaliserRecord | null;
  /** By id: the threads that are alive, the run's first few and the last few to end. */
  threadRecords(): ReadonlyMap<number, ThreadRecord>;
  /** By the id of its array of methods. */
  classRecord(methods: BlockId): ClassRecord | undefined;
  /** The weak cells that were emptied last, oldest first. */
  clearings(): readonly Clearing[];
  /** Weak arrays too. */
  ephemerons(): Iterable<Block>;
  /** The last bytes that the program has written, on either stream. */
  latestOutput(lengthBytes: number): Uint8Array;
  /** Every block in every area, garbage included, but neither free space nor forwarded blocks. */
  forEachBlock(visit: (block: Block) => void): void;
}
