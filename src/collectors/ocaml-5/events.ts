/**
 * What this collector tells the probe. `machine/events.ts` says how to read and number these, and
 * `heap/events.ts` has those of pools, sweeping and compaction.
 *
 * Each is part of the work of `Domains.acting`, which is not always the domain that is running.
 */

export enum Ocaml5Event {
  // The write barrier

  /** (slot) A store of a young pointer into an old block: the slot joins the remembered set. */
  Remember = 40,
  /** (old value's block, slot) A store overwrote a pointer to an unmarked block, now marked. */
  BarrierMark,

  // Stopping the world; with one domain nobody waits, and neither is reported

  /** (`StopReason`, the domain that asked, number of domains) All have come to the barrier. */
  WorldStop,
  /** (`StopReason`, the domain that asked, number of domains) All go on. */
  WorldResume,

  // Minor collection; one that finds every minor heap empty is counted, but reports none of these

  /** (`MinorReason`, words in use in all minor heaps) */
  MinorStart,
  /** (domain, words in use in its minor heap) Its part starts. Only with several domains. */
  MinorDomain,
  /** (`MinorStage`) The stage is about to start, and has at least one young pointer to follow. */
  MinorStage,
  /** (young block, its copy, the slot that led to it) The copy is born marked. */
  Promote,
  /** (slot, young block, its copy) A second pointer to a promoted block is redirected. */
  Redirect,
  /** (slot, forced lazy block) The slot now holds the result in place of the lazy block. */
  ShortCut,
  /** (words promoted, words in use) Before the reset: what is not forwarded now is dead. */
  MinorSurvivors,
  /** (words promoted, words that were in use) Every minor heap is empty again. */
  MinorEnd,

  // Slices; one with no work to pay for, and no phase to end, reports nothing

  /** (words of work, `Phase`, domain) Before the work. `DomainState.lastSlice` has the sums. */
  SliceStart,
  /** (words of work done, `Phase` that the cycle is now in, domain) Before any turn of the cycle. */
  SliceEnd,
  /** (domain) It has no garbage of the last cycle left in its pools. */
  SweepDone,

  // Marking

  /** (block, root slot, `RootKind`) The header is marked; the block may be on the mark stack. */
  MarkRoot,
  /** (unmarked block, the slot that points to it, the block being scanned) It joins the queue. */
  MarkFind,
  /** (block) It is marked, and all its fields have been looked at, or it has none to look at. */
  MarkScanned,
  /** (block, next slot) Out of work or of queue: the rest of the block goes on the mark stack. */
  MarkPause,
  /** (block, slot on a stack, continuation) Marked for being on one of a continuation's stacks. */
  MarkCaptured,
  /** (entries compressed, entries left) The mark stack is full, and may not grow. */
  MarkCompress,
  /** (block, slot) Marked from a field that the compressed part of the stack named. */
  MarkExpand,
  /** (pointer, slot) `Out_of_heap` memory has the header that is never marked, and is left alone. */
  MarkOutside,
  /** (domain) Its mark stack is empty. A barrier, an ephemeron or a finaliser may add to it yet. */
  MarkDone,

  // Ephemerons and weak arrays

  /** (round, domain, how many are undecided) A pass over those starts from the first. */
  EphemeronRound,
  /** (data, ephemeron) The ephemeron and all its keys are marked, so its data is. */
  EphemeronKeep,
  /** (block, weak array or ephemeron) The program took an unmarked block out of a weak cell. */
  WeakMark,
  /** (domain, how many it has) Marking is over, and their cells are about to be cleaned. */
  CleanStart,

  // The cycle

  /** (`Phase` that begins) For `MarkFinal` and `SweepEphemerons`. The world is stopped. */
  PhaseChange,
  /** (cycles ended, with this one) Before the colours rotate: what is unmarked now is dead. */
  CycleEnd,
  /**
   * (cycles ended, 1 if the program asked for it) The colours have rotated, and no header has
   * changed: marked now means unmarked, and unmarked garbage. The roots are marked next.
   */
  Rotate,
  /** (domain) It is about to mark its roots. Only with several domains. */
  RootsDomain,

  // Domains that end

  /** (domain, finalisers, ephemerons) It leaves these behind. At least one count is not 0. */
  Orphan,
  /** (domain, finalisers, ephemerons) It takes over all that were left behind. */
  Adopt,
}

/** There is no idle phase: the end of one cycle is the start of the next. */
export enum Phase {
  /** Sweep the last cycle's garbage, then mark all that the program can reach. */
  SweepAndMark,
  /** Queue the `Gc.finalise` values left unmarked, and mark them and all that they reach. */
  MarkFinal,
  /** What is unmarked is dead: empty the weak cells, and queue the `Gc.finalise_last` functions. */
  SweepEphemerons,
}

export enum StopReason {
  Minor,
  PhaseChange,
  /** A minor collection, the rotation of the colours, perhaps a compaction, and the roots. */
  CycleTurn,
  /** A function of `Gc`, or a domain that ends, has the cycle run to its end. */
  FinishCycle,
  /** `Gc.set` asks for a larger minor heap than any so far. */
  Resize,
}

export enum MinorReason {
  /** There is too little room left in one domain's minor heap. */
  Full,
  /** The colours can rotate only when every minor heap is empty. */
  CycleTurn,
  /** The remembered set, or one of its two sister tables, has passed its threshold. */
  TableFull,
  /** Young custom blocks hold too much memory outside the heap. */
  OutsideMemory,
  /** `Array.make` is about to fill a large array with a young value. */
  LargeArray,
  /** A function of `Gc` needs it. */
  Requested,
  /** A domain is ending, and its minor heap goes with it. */
  DomainEnd,
  Stress,
}

/** In the order in which each domain takes them. `Copies` follows `WeakCells` and `Stack` too. */
export enum MinorStage {
  /** The runtime's variables and named values, which only the first domain looks at. */
  GlobalRoots,
  RememberedSet,
  /** The functions of new finalisers, the values of `Gc.finalise`, and Memprof's data. */
  Finalisers,
  /** The fields of the blocks promoted so far. */
  Copies,
  /** Young keys and data of weak arrays and ephemerons: a minor collection keeps them all. */
  WeakCells,
  /** The stacks of the domain's threads, and what its primitives hold. */
  Stack,
}

/** Why a slice is taken. */
export enum SliceReason {
  /** Some domain has used half of its minor heap, or had it collected before that. */
  HalfFull,
  /** A fifth of a minor heap's worth has been allocated straight into the major heap. */
  LargeBlocks,
  /** Custom blocks in the major heap hold a fifth of a cycle's allowance of outside memory. */
  OutsideMemory,
  /** `Gc.major_slice`. */
  Requested,
  /** The cycle is being run to its end. */
  FinishCycle,
  Stress,
}
