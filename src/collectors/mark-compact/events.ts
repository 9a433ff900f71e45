/** What this collector tells the probe, beside the `TextbookEvent`s. */
export enum CompactEvent {
  /** (live words) The first pass is about to start. */
  AddressesStart = 48,
  /** (block, its new address) That may be where it is. */
  Assign,
  /** (block) It is white, so it gets no address. Its header is now blue. */
  Skip,
  /** (live words, blocks that will move) The second is. */
  PointersStart,
  /** (slot, block, its new address) The slot now holds the new address. */
  Update,
  /** (live words, blocks that will move) The third is. */
  MovesStart,
  /** (old address, new address) */
  Move,
  /** The allocation pointer is just after the last live block. */
  Compacted,
}

export enum Pass {
  None,
  Mark,
  Addresses,
  Pointers,
  Moves,
}
