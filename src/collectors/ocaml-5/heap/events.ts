/**
 * What the major heap tells the probe. `machine/events.ts` says how to read these. A pool or a large
 * block's area is named by its start, which `MajorHeap.areas.at` takes.
 */

export enum HeapEvent {
  /** (pool, words wanted with the header, 1 if it was a spare one) All its slots are free. */
  PoolTaken = 80,
  /** (pool, `SweepCause`) Before its first slot is looked at. */
  PoolSweep,
  /**
   * (block) Reported just before the garbage is freed, so its header and fields are as they were.
   * `Sweeper.dying` is this block.
   */
  BlockFree,
  /** (pool, its slots' size in words, the domain that had it) It held nothing, and is now spare. */
  PoolReleased,
  /** (domain, pools, large blocks) The domain has ended, and these now have no owner. */
  Orphaned,
  /** (pool, domain, words wanted with the header) An allocation takes over one orphaned pool. */
  PoolAdopted,
  /** (domain, pools, large blocks) As a cycle starts, a domain takes over all the orphans. */
  OrphansAdopted,

  // Compaction

  /** (heap words) */
  CompactStart,
  /** (pool, live blocks in it) It is to be emptied into the other pools of its size class. */
  CompactEvacuate,
  /** (old address, new address) Pointers are not updated yet: see `Compactor.resolve`. */
  CompactMove,
  /** (pointers changed) The emptied pools are still there. */
  CompactUpdate,
  /** (heap words before, heap words after, pools given back to the system, spare ones included) */
  CompactEnd,
}

export enum SweepCause {
  /** A major slice, or the end of a cycle. */
  Slice,
  /** An allocation has found no swept pool with room. */
  Demand,
}
