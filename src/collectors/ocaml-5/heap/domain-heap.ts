/**
 * A domain's share of the major heap. Any domain may read or mark any block, but only the owner of a
 * pool allocates in it and sweeps it, so neither needs a lock.
 *
 * Every list here is a stack: its last element is the one that is taken next.
 */
import { NULL } from '../../../memory/value';
import type { Area, LargeArea, Pool } from './area';
import type { PoolLayout } from './size-classes';
import { noUsage, type HeapUsage } from './usage';

/** The pools of one size class. */
export interface Shelf {
  withRoom: Pool[];
  full: Pool[];
}

export interface Holdings {
  /** By size class. */
  shelves: Shelf[];
  large: LargeArea[];
}

export interface DomainHeap {
  readonly domain: number;
  swept: Holdings;
  unswept: Holdings;
  /** Slices sweep the size classes in order, and have finished those below this. */
  classToSweep: number;
  usage: HeapUsage;
  /** Work done outside any slice, which the next slice is credited with. */
  workBetweenSlices: number;
}

export function noHoldings({ classes }: PoolLayout): Holdings {
  return { shelves: classes.map(() => ({ withRoom: [], full: [] })), large: [] };
}

export function newDomainHeap(domain: number, layout: PoolLayout): DomainHeap {
  return {
    domain,
    swept: noHoldings(layout),
    unswept: noHoldings(layout),
    classToSweep: 0,
    usage: noUsage(),
    workBetweenSlices: 0,
  };
}

export function shelve({ shelves }: Holdings, pool: Pool): void {
  const shelf = shelves[pool.sizeClass.index];
  (pool.nextFree === NULL ? shelf.full : shelf.withRoom).push(pool);
}

/** With no list made on the way. */
export function forEachArea({ shelves, large }: Holdings, visit: (area: Area) => void): void {
  for (const { withRoom, full } of shelves) {
    withRoom.forEach(visit);
    full.forEach(visit);
  }
  large.forEach(visit);
}

export const poolsIn = ({ shelves }: Holdings): Pool[] =>
  shelves.flatMap(({ withRoom, full }) => withRoom.concat(full));

export const areasIn = (holdings: Holdings): Area[] => [...poolsIn(holdings), ...holdings.large];
