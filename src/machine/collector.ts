/**
 * What the machine asks of a collector.
 *
 * The fast paths are the machine's own. A collector may open the `Nursery`, where allocating is a
 * pointer bump in the engine, and it tells the `WriteBarrier` which stores it wants to see.
 * This contract begins where those end. With the nursery closed, every allocation comes here.
 *
 * Blocks may move or die only in `makeRoom`, `takeTurn`, `stress`, `collect`, its sequels and
 * `chargeOutside`. Those are called at safe points, where `Roots` reaches every value in use.
 */
import type { Address, Block, Slot, Value } from '../memory/value';
import type { Control } from './control';
import type { GcCall } from './events';
import type { GcStat } from './statistics';

/** A function of `Gc`, called by the program or by someone watching it. */
export interface Request {
  call: GcCall;
  /**
   * For `MajorSlice`: the words of work, or 0 for as much as the next slice would do. For
   * `FullMajor`: 1 if it is for OCaml 5's `Gc.stat`.
   */
  argument?: number;
  /** For `Set`: the fields to change. */
  control?: Partial<Control>;
}

/** What is left of a request when the collector has done its first part. */
export const enum Sequel {
  None,
  /** Whatever is pending: a turn of the collector's, finalisers and callbacks. */
  Pending,
  /** That, then `collectAgain`, and then whatever is pending after it. */
  Again,
  /** That, and then `collectRound`, which says what is left after it. */
  Round,
}

export interface Collector
  extends Allocating, Collecting, NurseryKeeping, Concurrent, Ocaml5Duties {
  /**
   * Makes empty heaps at the present scale, and starts counting from zero. A classroom run calls it
   * a second time at the program's first line, when all that was live is in the static area.
   * `heapWords` is `OCAMLRUNPARAM`'s `h`, and `wanted` is `Gc.control` before it was brought into range.
   */
  createHeaps(heapWords: number | undefined, wanted: Control): void;
  /** Whether the address is in one of its heaps. */
  contains(address: Address): boolean;
  /** Does a store of the word `low`, `high` that the barrier has passed on, and reports it. */
  store(slot: Slot, low: Value, high: number): void;
  readonly weak: WeakCells;
  /**
   * Changes nothing. Without `census`, what would take a walk over the heap is left at zero. It may
   * fill and return `blank`, which is all zeros, so that a program's loop makes no garbage of ours.
   */
  statistics(census: boolean, blank?: GcStat): GcStat;
  /** `Gc.minor_words`, which must be cheap. */
  readonly allocatedWords: number;
  /** `Gc.get_minor_free`: what can be allocated before the next collection. */
  readonly roomWords: number;
}

export interface Allocating {
  /** A block with its header set, or `NULL` to be asked for `makeRoom` first. */
  allocate(sizeWords: number, tag: number): Block;
  /** Collects or grows, so that `allocate` is nearer to succeeding; or raises `Out_of_memory`. */
  makeRoom(sizeWords: number): void;
  /** The same where nothing may move or die, so it grows the heap if it must. `NULL` if it cannot. */
  allocateLarge(sizeWords: number, tag: number): Block;
  /** The same for one block of a large unmarshalled value, if it cannot be cut from one piece. */
  allocateUnmarshalled?(sizeWords: number, tag: number): Block;
  /** A new block's fields have been filled, without the barrier. Only if the nursery is closed. */
  born?(block: Block): void;
  /** `Obj.truncate`. The fields that go have been cleared, through the barrier. */
  truncate(block: Block, sizeWords: number): void;
  /**
   * Has `make` allocate a custom block, held in the slot it returns, that owns memory outside. With
   * `skipsNursery` it is made as a large block, whatever its size.
   */
  chargeOutside(outsideBytes: number, make: (skipsNursery?: boolean) => Slot): void;
}

export interface Collecting {
  /** Set, together with `SafePoints.requestAction`, to be given a turn at the next safe point. */
  readonly wantsTurn: boolean;
  takeTurn(): void;
  /** In stress mode, before each allocation: as much of a collection as may shake out a fault. */
  stress(): void;
  collect(request: Request): Sequel;
  collectAgain?(call: GcCall): void;
  /** Rounds count from 1. If a finaliser has `raised`, the request must end here. */
  collectRound?(call: GcCall, round: number, raised: boolean): Sequel;
}

/** Only a collector that opens the nursery, or paces itself, has these. */
export interface NurseryKeeping {
  /** A slot outside the nursery has been given a pointer into it, and held none before. */
  remember?(slot: Slot): void;
  /** How many more of those can wait to be told: so many will not make it ask for anything. */
  readonly rememberedRoom?: number;
  /** What `store` reports when remembering is all that it does. */
  readonly rememberEvent?: number;
  /** A large array is about to be filled with such a pointer. */
  evacuateNursery?(): void;
  /** An unmarshalled custom block in the nursery needs finalising if it dies. */
  watchCustom?(block: Block): void;
  /** At start-up, the machine has laid out its atoms, or loaded its globals. */
  noteStartUp?(what: 'atoms' | 'globals'): void;
  /** `Gc.get_credit` and `Gc.get_bucket`, in millionths of a cycle. */
  credit?(): number;
  bucket?(ahead: number): number;
}

/** OCaml 5's domains and continuations. One heap for all domains needs none of the first three. */
export interface Concurrent {
  /** Makes a new domain's heaps, while its parent runs. False if there is no memory for them. */
  startDomain?(id: number): boolean;
  /** The `Nursery` and `SafePoints` are to be this domain's. It may not collect or report. */
  enterDomain?(id: number): void;
  /** The running domain has no roots left. `enterDomain` follows, with no event between. */
  endDomain?(id: number): void;
  /** Its stacks are about to be taken out of the continuation, and run. It may not move blocks. */
  continuationUsed?(continuation: Block): void;
  /** The stacks from this fiber outwards have joined the continuation. It may not move blocks. */
  continuationFilled?(continuation: Block, fiber: number): void;
}

/** Only OCaml 5's collector has these. */
export interface Ocaml5Duties {
  /** It has a turn whenever the program stops, asked for or not, and decides what is due. */
  readonly takesEveryTurn?: true;
  /** As `allocateLarge`, for a block of an unmarshalled value, which asks for no slice. */
  allocateUnmarshalled?(sizeWords: number, tag: number): Block;
  /** `Gc.quick_stat`, whose figures are mostly those of the last minor collection. */
  sampledStatistics?(blank: GcStat): GcStat;
  /** `Gc.counters`: fills in the running domain's minor, promoted and major words. */
  ownCounters?(blank: GcStat): GcStat;
  /** What `v=0x400` prints at the end, in order. */
  finalCounters?(): Record<string, number>;
}

/** The cells of weak arrays and ephemerons, which no barrier sees and no trace follows. */
export interface WeakCells {
  /** May collect. */
  create(keyCount: number): Block;
  /** The cell is about to be read: empties it if its block is known to be dead. */
  refresh(ephemeron: Block, index: number): void;
  /** The program now holds a value that it reached through this ephemeron. */
  taken(value: Value, ephemeron: Block): void;
  /** `from` holds the new content, which may be `EMPTY_CELL`. */
  setKey(ephemeron: Block, index: number, from: Slot): void;
  setData(ephemeron: Block, from: Slot): void;
  clearData(ephemeron: Block): void;
  /** The two ranges may overlap. */
  copyKeys(source: Block, from: number, target: Block, to: number, count: number): void;
}
