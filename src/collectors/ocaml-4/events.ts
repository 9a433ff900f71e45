/** What this collector tells the probe. `machine/events.ts` says how to read and number these. */

export enum Ocaml4Event {
  // The write barrier

  /** (slot) A store of a young pointer into an old block: the slot joins the remembered set. */
  Remember = 40,
  /** (old value's block, slot) A store while marking: what it overwrote is marked. */
  BarrierMark,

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
}

export enum Phase {
  Idle,
  Mark,
  Clean,
  Sweep,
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
