/**
 * Everything that the runtime does to the heap, as it tells it to a probe.
 *
 * An event is reported just after it happens, unless its comment says otherwise, and carries up to
 * three numbers, named in brackets below. While the probe runs, the heap can be walked and every
 * work list is up to date. A probe may throw to freeze the runtime at that moment: it can then be
 * inspected, and restored from a checkpoint, but not run any further.
 */
export interface Probe {
  report(event: EventNumber, a: number, b: number, c: number): void;
  /** The user's program is over, and the library's exit is next. No event, and no step. */
  programEnds?(): void;
  readonly journal?: JournalReader;
  readonly counter?: StepCounter;
}

/**
 * For a probe that can be told only how many of an event there have been. That will do for an event
 * that a collector's view calls routine, and that has no effect but to add to the counted work.
 */
export interface StepCounter {
  /** How many steps may now be counted in place of being reported; 0 if this event may not be. */
  roomFor(event: EventNumber): number;
  /** To be called before the next report. `workWords` is what the reports would have added. */
  count(event: EventNumber, steps: number, workWords: number): void;
}

/**
 * For a probe that can hear of the program's own steps in bulk. A store under a collector that opens
 * the nursery is then only counted, as `GcEvent.Write` or as that collector's `rememberEvent`.
 */
export interface JournalReader extends Pick<StepCounter, 'count'> {
  /** The user's code. Other code's allocations wait only if a call from this is near the stack's top. */
  readonly codeStart: number;
  readonly codeEnd: number;
  /** How many more steps may pass without a report. */
  journalRoom(): number;
  /**
   * In place of `GcEvent.Allocate`. From `start` on, each entry has four numbers: the block, the end of
   * the instruction that made it, how much of `room` was left after its step, and the user's call that
   * led there, or 0 in the user's own code. Returns the last such call.
   */
  readBirths(entries: Int32Array, start: number, count: number, room: number): number;
  /** Where the stack's top was then, and the word that stood for that call. */
  noteCaller(top: number, slot: number, site: number): void;
}

/** How far down the stack is near its top: 48 words. */
export const NEAR_CALLER_BYTES = 384;

/** Stands for the `pc` in a `Watchpoint` that says the stack is about to overflow. */
export const STACK_FULL = -1;

/** A `GcEvent`, or one of the collector's own events. */
export type EventNumber = number;
/** A collector numbers its own events from here, and stays below `EVENT_LIMIT`. */
export const FIRST_COLLECTOR_EVENT = 40;
export const EVENT_LIMIT = 96;

/** What happens under every collector. */
export enum GcEvent {
  // The program

  /** (pc) Execution is about to run an instruction named in `Program.watch`; or `STACK_FULL`. */
  Watchpoint,
  /** (block) With its fields filled in. */
  Allocate,
  /** (slot, old value) A store that the collector has no event of its own for. */
  Write,

  /** (stream, length in bytes, 1 for a warning of the runtime's, which a collection sets off) */
  Output,
  /** (`GcCall`, argument, 1 if from an intervention) Reported before the work starts. */
  Request,
  /** () `outcome` is set. */
  End,

  /** (weak array or ephemeron, field index, the dead block) */
  WeakClear,

  // Finalisers; an alarm is a finaliser whose `isAlarm` is set

  /** (finaliser id, block) */
  FinaliserWatch,
  /** (finaliser id, block) The block is unreachable. For `Gc.finalise` it is not yet revived. */
  FinaliserQueue,
  /** (finaliser id, block) The block is marked, so that the function can be given it. */
  FinaliserRevive,
  /** (finaliser id, block or 0, 1 for an alarm) The function is about to be called. */
  FinaliserRun,
  /** (finaliser id, 1 if it raised) */
  FinaliserDone,
  /** (id of the innermost running finaliser, or -1) */
  FinaliserRelease,
  /** (block) Before a dead custom block releases what it holds outside the heap. */
  CustomFinalise,

  // Memprof and memory outside the heap

  /** (block, or 0 if it is about to be allocated; samples; size in words) */
  MemprofSample,
  /** (`MemprofCallback`, block or 0) The callback is about to be called. */
  MemprofCall,
  /** (address) See `OutsideMemory.regions`. */
  OutsideAllocate,
  /** (address, size in bytes) */
  OutsideFree,
  /** (index into `Hazards.list`) */
  Hazard,

  // Effects. But for a drop, each is reported on the stack that it has gone to, as a call begins there

  /** (fiber, its parent) */
  FiberStart,
  /** (continuation, effect, 1 if a handler has passed it on) The handler is being entered. */
  Perform,
  /** (innermost fiber, the one that the chain now hangs under) Both 0 if it was resumed before. */
  Resume,
  /** (fiber, 1 if by an exception) Its stack is gone, and its result is on top of the parent's. */
  FiberEnd,
  /** (innermost fiber, the dead continuation) Nothing can resume it any more. */
  FiberDrop,
  /** (effect, the exception) No handler takes it, so `Effect.Unhandled` is about to be raised. */
  Unhandled,

  // Domains and threads; `Threads.runningId` is the one that acts

  /** (new thread, its creator, 1 if it is a new domain's) It has yet to run. */
  ThreadStart,
  /** (thread, the one before, `SwitchCause`) */
  ThreadSwitch,
  /** (thread, the mutex or condition or 0) Its `wait` is set. */
  ThreadWait,
  /** (thread, who woke it or -1 after a sleep, the mutex or condition or 0) It can run again. */
  ThreadWake,
  /** (thread, 1 if its domain ends with it) The collector is yet to hear of that. */
  ThreadEnd,
  /** (mutex) */
  Lock,
  /** (mutex) */
  Unlock,
  /** (mutex) The thread holds it already, so `Sys_error` is about to be raised. */
  LockRefused,
}

export enum SwitchCause {
  Preempted,
  Yielded,
  Waits,
  Ended,
  DomainEnded,
  /** By someone watching. */
  Chosen,
}

export enum GcCall {
  Minor,
  MajorSlice,
  Major,
  FullMajor,
  Compact,
  Set,
}

export enum RootKind {
  /** The table of all modules and constants. */
  Globals,
  Stack,
  /** Held by the primitive that is running. */
  Primitive,
  /** One of the runtime's variables, or a value registered with `Callback.register`. */
  Runtime,
  /** A field of a block in the static area. */
  Static,
  /** The function of a finaliser. */
  FinaliserFunction,
  /** The value of a finaliser that is queued, or that has not yet seen a minor collection. */
  FinaliserValue,
  Memprof,
  /** A thread's descriptor, the lock that it waits on, or a domain's own variables. */
  Thread,
}

export enum MemprofCallback {
  AllocMinor,
  AllocMajor,
  Promote,
  DeallocMinor,
  DeallocMajor,
}
