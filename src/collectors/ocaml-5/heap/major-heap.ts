import { NULL, type Address, type Block } from '../../../memory/value';
import { AreaState, takeSlot, type Pool } from './area';
import { Areas } from './areas';
import { Colours } from './colours';
import { Compactor } from './compact';
import type { HeapContext } from './context';
import { forEachArea, newDomainHeap, type DomainHeap, type Shelf } from './domain-heap';
import { HeapEvent } from './events';
import { Orphans } from './orphans';
import { LARGE_LEAD_WORDS, REAL_POOLS, poolLayoutAt, type PoolLayout } from './size-classes';
import { Sweeper } from './sweep';
import { addUsage, countPool, countPooled, noUsage, type HeapUsage } from './usage';

/**
 * Where blocks go that have survived a minor collection or are too large for one. It starts empty,
 * and grows by one pool or one large block at a time: it never collects to make room.
 *
 * A small block takes a slot of its size class, so there is no search and no splitting, and freed
 * slots are never joined. The domain looks for a pool in this order:
 *
 * 1. One of its own that is swept and has room.
 * 2. One of its own that had room before the colours rotated. It sweeps that first.
 * 3. One that a domain has left behind.
 * 4. A spare pool, or else new memory.
 *
 * Its unswept full pools are left for the slices, however much garbage they hold.
 *
 * A new block is marked, whatever the phase. So the cycle in which it is made never frees it.
 */
export class MajorHeap {
  layout: PoolLayout = REAL_POOLS;
  /** Of the domains that have not ended, by id. */
  domains = new Map<number, DomainHeap>();
  readonly colours = new Colours();
  readonly areas: Areas;
  readonly orphans: Orphans;
  readonly sweeper: Sweeper;
  readonly compactor: Compactor;

  constructor(private readonly rt: HeapContext) {
    this.areas = new Areas(rt);
    this.orphans = new Orphans(rt);
    this.sweeper = new Sweeper(rt, this.areas, this.colours);
    this.compactor = new Compactor(rt, this);
  }

  /** Starts again at the present scale, with no memory and no domains. */
  reset(): void {
    this.layout = poolLayoutAt(this.rt.scale);
    this.domains = new Map();
    this.colours.reset();
    this.areas.giveBackAll();
    this.orphans.reset(this.layout);
    this.compactor.overcount = noUsage();
  }

  addDomain(domain: number): DomainHeap {
    const heap = newDomainHeap(domain, this.layout);
    this.domains.set(domain, heap);
    return heap;
  }

  /** The domain must have finished its sweeping. */
  removeDomain(heap: DomainHeap): void {
    this.domains.delete(heap.domain);
    this.orphans.takeIn(heap);
  }

  contains(address: Address): boolean {
    return this.areas.contains(address);
  }

  /** Of the whole heap, as it is now. */
  usage(): HeapUsage {
    const total = { ...this.orphans.usage };
    for (const { usage } of this.domains.values()) addUsage(total, usage);
    return total;
  }

  /**
   * A block of at least one field, with its header set and its fields not; or `NULL` if the heap
   * cannot grow. Promotion cannot fail half-way, so it passes `pastLimit`.
   */
  allocate(heap: DomainHeap, sizeWords: number, tag: number, pastLimit = false): Block {
    const words = sizeWords + 1;
    const block =
      words > this.layout.largestSlotWords
        ? this.placeAlone(heap, words, pastLimit)
        : this.placeInPool(heap, words, pastLimit);
    if (block !== NULL) this.rt.memory.setHeader(block, sizeWords, this.colours.marked, tag);
    return block;
  }

  /** Returns what is left of the budget, which is above zero only if all has been swept. */
  sweep(heap: DomainHeap, budgetWords: number): number {
    return this.sweeper.sweep(heap, budgetWords);
  }

  /** For each domain, once the colours have rotated: all that it had swept is to sweep again. */
  beginCycle(heap: DomainHeap): void {
    [heap.swept, heap.unswept] = [heap.unswept, heap.swept];
    forEachArea(heap.unswept, (area) => (area.state = AreaState.Unswept));
    heap.classToSweep = 0;
  }

  private placeInPool(heap: DomainHeap, words: number, pastLimit: boolean): Block {
    const shelf = heap.swept.shelves[this.layout.classFor[words].index];
    if (shelf.withRoom.length === 0 && !this.restock(heap, shelf, words, pastLimit)) return NULL;
    const pool = shelf.withRoom[shelf.withRoom.length - 1];
    const block = takeSlot(this.rt.memory, pool);
    if (pool.nextFree === NULL) shelf.full.push(shelf.withRoom.pop()!);
    countPooled(heap.usage, pool, 1, words);
    return block;
  }

  /** Puts a pool with room on the shelf. False if there is no memory for one. */
  private restock(heap: DomainHeap, shelf: Shelf, words: number, pastLimit: boolean): boolean {
    const sizeClass = this.layout.classFor[words];
    const own = heap.unswept.shelves[sizeClass.index].withRoom.pop();
    if (own !== undefined) this.sweeper.sweepOnDemand(heap, own);
    else this.adopt(heap, shelf, this.orphans.adoptPool(heap, sizeClass), words);
    if (shelf.withRoom.length > 0) return true;

    const isSpare = this.areas.spare.length > 0;
    const pool = this.areas.takePool(sizeClass, heap.domain, pastLimit);
    if (pool === null) return false;
    countPool(heap.usage, pool, 1);
    shelf.withRoom.push(pool);
    this.rt.report(HeapEvent.PoolTaken, pool.start, words, Number(isSpare));
    return true;
  }

  /** A full orphan is swept, in the hope of room. */
  private adopt(heap: DomainHeap, shelf: Shelf, pool: Pool | undefined, words: number): void {
    if (pool === undefined) return;
    const isFull = pool.nextFree === NULL;
    if (!isFull) shelf.withRoom.push(pool);
    this.rt.report(HeapEvent.PoolAdopted, pool.start, heap.domain, words);
    if (isFull) this.sweeper.sweepOnDemand(heap, pool);
  }

  private placeAlone(heap: DomainHeap, words: number, pastLimit: boolean): Block {
    const area = this.areas.takeLarge(words, heap.domain, pastLimit);
    if (area === null) return NULL;
    const { usage } = heap;
    usage.largeBlocks++;
    usage.largeWords += LARGE_LEAD_WORDS + words;
    usage.topLargeWords = Math.max(usage.topLargeWords, usage.largeWords);
    heap.swept.large.push(area);
    return area.block;
  }
}
