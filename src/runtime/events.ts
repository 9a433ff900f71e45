/**
 * Everything that the runtime does to the heap, as it tells it to a probe.
 *
 * An event is reported just after it happens, unless its comment says otherwise, and carries up to
 * three numbers, named in brackets below. While the probe runs, the heap can be walked and every
 * work list is up to date. A probe may throw to freeze the runtime at that moment: it can then be
 * inspected, and restored from a checkpoint, but not run any further.
 */
export interface Probe {
  report(event: GcEvent, a: number, b: number, c: number): void;
  /** The user's program is over, and the library's exit is next. No event, and no step. */
  programEnds?(): void;
  readonly journal?: JournalReader;
}

/** For a probe that can hear of allocations in bulk, in place of `GcEvent.Allocate`. */
export interface JournalReader {
  /** Allocations by other code than this are always reported at once. */
  readonly codeStart: number;
  readonly codeEnd: number;
  /** How many more may pass without a report. */
  journalRoom(): number;
  /** From `start` up to `end` are pairs: a block, and the end of the instruction that made it. */
  readJournal(entries: Int32Array, start: number, end: number): void;
}

/** Stands for the `pc` in a `Watchpoint` that says the stack is about to overflow. */
export const STACK_FULL = -1;

export enum GcEvent {
  // The program

  /** (pc) Execution is about to run an instruction named in `Program.watch`; or `STACK_FULL`. */
  Watchpoint,
  /** (block) In either heap, with its fields filled in. */
  Allocate,
  /** (slot, old value) A store for which the write barrier had nothing to do. */
  Write,
  /** (slot) A store of a young pointer into an old block: the slot joins the remembered set. */
  Remember,
  /** (old value's block, slot) A store while marking: what it overwrote is marked. */
  BarrierMark,
  /** (stream, length in bytes) */
  Output,
  /** (`GcCall`, argument, 1 if from an intervention) Reported before the work starts. */
  Request,
  /** () `Runtime.outcome` is set. */
  End,

  // Minor collection

  /** (`MinorReason`, words in use) */
  MinorStart,
  /** (`MinorStage`) The stage is about to start, and has at least one young pointer to follow. */
  MinorStage,
  /** (young block, its copy, the slot that led to it) */
  Promote,
  /** (slot, young block, its copy) A second pointer to a promoted block is redirected. */
  Redirect,
  /** (slot, forced lazy block) The slot now holds the result in place of the lazy block. */
  ShortCut,
  /** (words promoted, words in use) Before the reset: what is not forwarded now is dead. */
  MinorSurvivors,
  /** (words promoted, words that were in use) The minor heap is empty again. */
  MinorEnd,

  // Free lists and chunks

  /** (free block, size wanted) The search passes over a block. */
  FitSkip,
  /** (free block, size wanted, `Fit`) Reported before the block is split or taken. */
  FitChosen,
  /** (chunk start, chunk words, size wanted; 0 for the chunk that recompaction adds) */
  HeapGrow,
  /** (chunk start, chunk words) */
  HeapShrink,

  // Major collection

  /** (words of work, `Phase`) Before the work. `Pacer.lastSlice` has the arithmetic. */
  SliceStart,
  /** (`Phase` that the cycle is now in) */
  SliceEnd,
  /** (1 if it will be run to its end at once) Before the roots are marked. */
  CycleStart,
  /** (block, root slot, `RootKind`) The header is black; the block may be on the mark stack. */
  MarkRoot,
  /** (white block, the slot that points to it, the block being scanned) It joins the queue. */
  MarkFind,
  /** (block) All its fields have been looked at, or it has none to look at. */
  MarkScanned,
  /** (block, next slot) Out of work or of queue: the rest of the block goes on the mark stack. */
  MarkPause,
  /** (entries dropped) */
  MarkOverflow,
  /** (chunk start, entries pushed) Black blocks go back on the stack after an overflow. */
  MarkRescan,
  /** (pointer, slot) A pointer into `Out_of_heap` memory is left alone. */
  MarkOutside,
  /** (data, ephemeron) The ephemeron and all its keys are alive, so its data is. */
  EphemeronKeep,
  /** (block, weak array or ephemeron) The program used a weak cell while marking. */
  WeakMark,
  /** (weak array or ephemeron, field index, the dead block) */
  WeakClear,
  /** () Marking is over and there are ephemerons or weak arrays to clean. */
  CleanStart,
  /** () */
  SweepStart,
  /** (block) A black block survives, and is white again for the next cycle. */
  SweepKeep,
  /**
   * (block) Its header is now blue; its size, tag and fields are as they were. With best-fit this
   * may also be the white remnant of a split free block, which was never allocated.
   */
  SweepFree,
  /** (the free block that results, number of pieces joined) */
  SweepMerge,
  /** () */
  CycleEnd,

  // Compaction

  /** (1 if it is the second pass, into a new chunk) */
  CompactStart,
  /** (old address, new address) Pointers are not updated yet: see `Compactor.resolve`. */
  CompactMove,
  /** (pointers changed) */
  CompactUpdate,
  /** (heap words before, heap words after) */
  CompactEnd,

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
}

export enum Phase {
  Idle,
  Mark,
  Clean,
  Sweep,
}

export enum GcCall {
  Minor,
  MajorSlice,
  Major,
  FullMajor,
  Compact,
  Set,
}

export enum MinorReason {
  /** The next block does not fit. */
  Full,
  /** A major cycle is due to start, which it can do only when the minor heap is empty. */
  CycleDue,
  /** The cycle that has just ended asks for one. */
  CycleEnded,
  /** The remembered set, or one of its two sister tables, has passed its threshold. */
  TableFull,
  /** Young custom blocks hold too much memory outside the heap. */
  OutsideMemory,
  /** `Array.make` is about to fill a large array with a young value. */
  LargeArray,
  /** A function of `Gc` needs it. */
  Requested,
  Compaction,
  Stress,
}

export enum MinorStage {
  Roots,
  RememberedSet,
  /** The fields of the blocks promoted so far. */
  Copies,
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
}

export enum Fit {
  /** The first that is large enough, from where the last search ended. */
  Next,
  /** The first that is large enough, from the lowest address. */
  First,
  /** From best-fit's list for exactly this size. */
  ExactSmall,
  /** From best-fit's list for the next size up that has a block. */
  LargerSmall,
  /** The smallest in best-fit's tree that is large enough. */
  Tree,
}

export enum MemprofCallback {
  AllocMinor,
  AllocMajor,
  Promote,
  DeallocMinor,
  DeallocMajor,
}
