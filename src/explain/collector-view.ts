/**
 * What replay asks of a collector: to read it, at any event, and never to change it.
 *
 * A collector describes each of its events once, as an `EventType`. From that, replay keeps the
 * blocks' identities, counts the work, draws the step and searches for it.
 */
import type { EventNumber } from '../machine/events';
import type { Range } from '../memory/address-space';
import type { Block, Slot, Value } from '../memory/value';
import type { BlockState } from '../protocol';

/** Picks one thing out of an event's three numbers. */
export type FromEvent<Result> = (a: number, b: number, c: number) => Result;

export interface EventType {
  /** Its name in searches and lessons, which never changes. */
  kind: string;
  /** The key of one of the collector's activities; `program`; or `current` for whoever is running. */
  activity: string;
  /** The block that the step is about, and the field or root that it writes or follows. */
  block?: FromEvent<Block>;
  slot?: FromEvent<Slot>;
  /** What it adds to the collector's counted work. */
  workWords?: FromEvent<number>;
}

/** One of the collector's heaps. */
export interface SpaceLayout {
  /** Its `Area`. */
  key: string;
  /** Pieces of memory, in map order. Blocks tile `used`, and the rest of each is drawn as empty. */
  regions: (Range & { key: string; name: string; used: Range })[];
}

export interface CollectorView {
  readonly events: ReadonlyMap<EventNumber, EventType>;
  /** Where it stands, whoever is running. */
  readonly phase: string;
  spaces(): SpaceLayout[];
  /** A reader for this moment, which may first gather the work lists. */
  states(): (block: Block) => BlockState;
  /** Whether pointers must go through `resolve`. */
  readonly isMoving: boolean;
  /** Where the block that a pointer was made for is now. */
  resolve(pointer: Value): Value;
  /** Whether the collector knows that the block is dead, and has yet to free it. */
  isCondemned(block: Block): boolean;
}
