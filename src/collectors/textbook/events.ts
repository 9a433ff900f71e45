/** The events that the textbook collectors share. `machine/events.ts` says how to read these. */
export enum TextbookEvent {
  /** (`Reason`, words in use, fields wanted) Before the work. */
  CollectionStart = 40,
  /** (words in use before, words in use now) */
  CollectionEnd,
  /** (chunk start, chunk words, fields wanted by a block that did not fit, or 0) */
  HeapGrow,
  /** (chunk start, chunk words) */
  HeapShrink,
  /** (data, ephemeron) The ephemeron and all its keys are alive, so its data is. */
  EphemeronKeep,
  /** (block, root slot, `RootKind`) The block is grey, and on the work list. */
  MarkRoot,
  /** (block, the slot that points to it, the block being scanned) The same. */
  MarkFind,
  /** (block) All its fields have been looked at, and it is black. */
  MarkScanned,
}

/** A textbook collector numbers its own events from here. */
export const FIRST_OWN_EVENT = 32;

/** Why a collection starts. */
export enum Reason {
  /** The next block does not fit. */
  Full,
  /** A function of `Gc` has asked. */
  Requested,
  /** The second of `Gc.full_major`'s two, for what finalisers have let go of. */
  Again,
  /** Custom blocks hold too much memory outside the heap. */
  OutsideMemory,
  Stress,
  /** The collector has decided by a rule of its own. */
  Due,
}
