/** Mark-sweep's own events. `machine/events.ts` says how to read these. */
export enum MarkSweepEvent {
  /** () Marking is over, and every white block is dead. */
  SweepStart = 48,
  /** (block) It was black, and is white again. */
  SweepKeep,
  /** (block) It was white, and is now a hole on the free list. */
  SweepFree,
  /** (hole, the hole after it that it has taken in) */
  Merge,
  /** (fields wanted, 1 if just after a collection) */
  Fragmented,

  // Only when marking is incremental

  /** (words to mark, words allocated since the last turn, 1 if it was asked for) Before the work. */
  TurnStart,
  /** () The program goes on, with marking unfinished. */
  TurnEnd,
  /** (`Reason`, fields wanted) Before the rest of the marking is done in one go. */
  Hurry,
  /** () No grey block is left. Before the roots are looked at again. */
  Rescan,
  /** (block, slot) The barrier has made grey the block that was stored. */
  ShadeStored,
  /** (block, slot) The barrier has made grey the block whose pointer was overwritten. */
  ShadeOverwritten,
  /** (block, slot, new block) The barrier has made grey a block that a new one points to. */
  ShadeInitial,
  /** (block, ephemeron) The program has taken a white block from a weak cell. It is now grey. */
  ShadeWeak,

  // Only with no barrier. The run ends after these three; `Loss` has the particulars.

  /** (block) It is white, the program can reach it, and the sweep is next. */
  Lost,
  /** (block, slot) A store had put the pointer to it where the marker had already been. */
  LostBehind,
  /** (what the slot pointed to, slot) A store had cut the path that the marker was yet to take. */
  LostPath,

  // Only when marking is incremental, in OCaml 5

  /** (block, slot, continuation) A stack that has left the roots points to it. It is now grey. */
  ShadeCaptured,
  /** (block, slot, continuation) So does a stack that is about to run unscanned. It is now grey. */
  ShadeResumed,
}
