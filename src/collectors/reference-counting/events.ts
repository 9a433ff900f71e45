/** What reference counting reports. `machine/events.ts` says how to read these. */
export enum CountEvent {
  // A count goes up by one

  /** (block, slot, the new block that has the slot) */
  GainNewField = 48,
  /** (block, slot) The program has stored a pointer to it there. */
  GainStore,
  /** (block, root slot, `RootKind`) No root held it at the last recount. */
  GainRoot,
  /** (block, slot, ephemeron) It has become the ephemeron's data. */
  GainData,

  // A count goes down by one. At zero, the block is on the work list.

  /** (block, slot) The program has overwritten a pointer to it there. */
  LoseStore,
  /** (block, 0, the `RootKind` that held it) No root holds it now. */
  LoseRoot,
  /** (block, slot, the block that has the slot and is being freed) */
  LoseField,
  /** (block, slot, ephemeron) It is the ephemeron's data no longer. */
  LoseData,

  /** (block, 1 if trial deletion condemned it) It is blue, and yet to join a free list. */
  Free,

  // Trial deletion

  /** (`TrialPass`, the number of blocks that it starts from) Before the pass. */
  TrialPass,
  /** (block) A candidate is grey. */
  TrialSuspect,
  /** (block, slot, the block that has the slot) Its count is one less, and it is grey. */
  TrialSubtract,
  /** (block) It has some count left, and is black again. */
  TrialAcquit,
  /** (block, slot, the block that has the slot) Its count is one more, and it is black again. */
  TrialRestore,
  /** (block) It is still grey when all has been restored, and so turns white. */
  TrialCondemn,

  // In OCaml 5, the stacks of a continuation are counted like its fields

  /** (block, slot, continuation) The stack that has the slot has been captured. */
  GainCaptured,
  /** (block, slot, continuation) That stack is about to be among the roots again. */
  LoseResumed,
}

export enum TrialPass {
  Subtract,
  Restore,
  Free,
}
