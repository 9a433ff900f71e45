/** What this collector tells the probe, beside the `TextbookEvent`s. */
export enum CopyingEvent {
  /** The scan pointer and the free pointer are at the start of to-space. */
  CopyStart = 48,
  /** (block in from-space, its copy, the slot that led to it) The slot now points to the copy. */
  Copy,
  /** (slot, block in from-space, its copy) A second pointer follows the forwarding address. */
  Forward,
  /** (copy) Its fields all point into to-space, and the scan pointer has moved past it. */
  Scanned,
  /** (words copied, words that were in use) What is not forwarded now is dead. */
  Survivors,
  /** (words copied, words that were in use) From-space is empty. */
  Discard,
  /** The halves have changed roles. */
  Flip,
}

export enum Stage {
  Idle,
  Copying,
  /** All that is in from-space and not forwarded is dead. */
  Copied,
  /** From-space is empty, and the flip is to come. */
  Discarded,
}
