import { AreaState, NO_OWNER, type Area, type Pool } from './area';
import type { HeapContext } from './context';
import { noHoldings, type DomainHeap, type Holdings } from './domain-heap';
import { HeapEvent } from './events';
import { REAL_POOLS, type PoolLayout, type SizeClass } from './size-classes';
import { addUsage, noUsage, subtractUsage, usageOfPool, type HeapUsage } from './usage';

/**
 * The pools and large blocks of domains that have ended. Their blocks stay where they are, and may
 * well be alive. A domain sweeps all that it has before it ends, so there is no garbage among them.
 *
 * A domain that needs room takes over one pool at a time. Whatever is left when the colours next
 * rotate goes to the first domain to start the new cycle, since someone must then sweep it.
 */
export class Orphans {
  holdings: Holdings = noHoldings(REAL_POOLS);
  usage: HeapUsage = noUsage();

  constructor(private readonly rt: Pick<HeapContext, 'memory' | 'report'>) {}

  reset(layout: PoolLayout): void {
    this.holdings = noHoldings(layout);
    this.usage = noUsage();
  }

  takeIn(heap: DomainHeap): void {
    const [pools, large] = handOver(heap.swept, this.holdings, NO_OWNER, AreaState.Swept);
    addUsage(this.usage, heap.usage);
    heap.usage = noUsage();
    if (pools + large > 0) this.rt.report(HeapEvent.Orphaned, heap.domain, pools, large);
  }

  /** One with room if there is one, or else a full one. It is on none of the domain's lists yet. */
  adoptPool(heap: DomainHeap, sizeClass: SizeClass): Pool | undefined {
    const { withRoom, full } = this.holdings.shelves[sizeClass.index];
    const pool = withRoom.pop() ?? full.pop();
    if (pool === undefined) return undefined;
    const usage = usageOfPool(this.rt.memory, pool);
    addUsage(heap.usage, usage);
    subtractUsage(this.usage, usage);
    pool.owner = heap.domain;
    return pool;
  }

  adoptAll(heap: DomainHeap): void {
    const [pools, large] = handOver(this.holdings, heap.unswept, heap.domain, AreaState.Unswept);
    if (pools + large === 0) return;
    addUsage(heap.usage, this.usage);
    this.usage = noUsage();
    this.rt.report(HeapEvent.OrphansAdopted, heap.domain, pools, large);
  }
}

/** Moves all from stack to stack, which reverses them. Returns how many pools and large blocks. */
function handOver(from: Holdings, to: Holdings, owner: number, state: AreaState): [number, number] {
  const move = <Kind extends Area>(source: Kind[], target: Kind[]): number => {
    const areas = source.splice(0).reverse();
    for (const area of areas) target.push(Object.assign(area, { owner, state }));
    return areas.length;
  };
  let pools = 0;
  from.shelves.forEach(({ withRoom, full }, index) => {
    pools += move(withRoom, to.shelves[index].withRoom) + move(full, to.shelves[index].full);
  });
  return [pools, move(from.large, to.large)];
}
