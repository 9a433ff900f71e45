/** What the machine is lent from above: by `collectors/common`, and by the primitives. */
import type { Address, Block, Slot, Value } from '../memory/value';
import type { RootVisitor } from './roots';

export type FinaliserKind = 'finalise' | 'finalise_last';

/** A table outside the heap whose entries are roots, and which owes OCaml code some calls. */
interface CallbackTable {
  visitRoots(visit: RootVisitor): void;
  /** Those that may point into the nursery. */
  visitYoungRoots(visit: RootVisitor): void;
  /** Puts the calls that are owed on the agenda. */
  scheduleCalls(): void;
}

export interface Finalising extends CallbackTable {
  register(kind: FinaliserKind, action: Value, pointer: Value): void;
  release(): void;
}

/** `Gc.Memprof`. */
export interface Sampling extends CallbackTable {
  readonly started: boolean;
  readonly suspended: boolean;
  /** A block in the nursery that reaches below this address is sampled. */
  readonly trigger: Address;

  setSuspended(suspended: boolean): void;
  renewTrigger(): void;
  sampleFromCode(sizeWords: number): void;
  sampleFromPrimitive(sizeWords: number): void;
  sampleMajor(block: Block): void;
  sampleCustom(block: Block, outsideBytes: number): void;
  sampleUnmarshalled(start: Slot, end: Slot): void;
  /** Called once `nursery` and `safePoints` are that domain's. The first thread and domain are 0. */
  enterThread(thread: number, domain: number): void;
  /** The thread is the running one. */
  endThread(thread: number, domain: number): void;
  /** Called while the domain that spawns it is running. */
  startDomain?(domain: number): void;
  /** After its last thread, and its last minor collection. */
  endDomain?(domain: number): void;
}

/** 4.14's, which has one profile at a time. */
export interface SingleSampling extends Sampling {
  start(rate: number, maxFrames: number, tracker: Block): void;
  stop(): void;
}

/** Holds the collector back while the library exits. */
export interface Lull {
  begin(keepsStack: boolean): void;
  end(): void;
}

/** The standard library's C half, beyond its primitives. */
export interface Library {
  /** Puts `Sys.argv` on the heap. */
  start(): void;
  unmarshal(data: Uint8Array): Value;
  printError(text: string): void;
  /** An exception has found no handler. This may end the run. */
  noteUncaught(): void;
  /** Has a dead custom block release what it holds outside the heap. */
  finaliseCustom(block: Block): void;
  /** Whether it says so when a channel dies unclosed. */
  readonly warnsOfChannels: boolean;
}
