import {
  NULL,
  WORD_BYTES,
  fieldSlot,
  headerSlot,
  isBlock,
  isScannable,
  type Block,
  type Slot,
  type Value,
} from '../../../memory/value';
import { badLink } from '../../common/free-links';
import {
  AreaState,
  firstSlotOf,
  forEachBlockOf,
  isFreeSlot,
  slotBytesOf,
  takeSlot,
  type Pool,
} from './area';
import type { HeapContext } from './context';
import type { DomainHeap, Shelf } from './domain-heap';
import { HeapEvent } from './events';
import type { MajorHeap } from './major-heap';
import { countPool, countPooled, heapWordsOf, noUsage, type HeapUsage } from './usage';

/**
 * Brings up to date all that refers to old blocks from outside their scanned fields: the roots, the
 * stacks of continuations, weak cells, and the tables of finalisers and samples. `update` does it for
 * a slot, and `Compactor.resolve` for a value. Doing it twice does no harm.
 */
export type Referrers = (update: (slot: Slot) => void) => void;

/**
 * Compaction empties some pools into the free slots of others, and gives the memory back. It runs
 * only when the program asks, just after the colours have rotated: nothing is young, nothing is
 * swept, live blocks are unmarked and no block is marked.
 *
 * 1. In each size class of each domain, the pools with room are taken in the order of their list.
 *    They are kept until their free slots could hold all that is alive in the rest. Full pools and
 *    large blocks never move, and no block changes its owner.
 * 2. The live blocks of the rest are copied. Each leaves a husk, which is marked and has the new
 *    address in its first field.
 * 3. Every pointer to a husk is updated.
 * 4. The emptied pools and the spare ones go back to the system.
 */
export class Compactor {
  isRunning = false;
  /** Garbage in an emptied pool is never taken off OCaml's totals. This is by how much they err. */
  overcount: HeapUsage = noUsage();

  constructor(
    private readonly rt: Pick<HeapContext, 'memory' | 'report'>,
    private readonly heap: MajorHeap,
  ) {}

  /** After `beginCycle` for every domain. */
  compact(referrers: Referrers): void {
    const { heap, rt } = this;
    const wordsBefore = heapWordsOf(heap.usage());
    this.isRunning = true;
    rt.report(HeapEvent.CompactStart, wordsBefore);
    const emptied = [...heap.domains.values()].flatMap((domain) => this.evacuate(domain));
    if (emptied.length > 0) rt.report(HeapEvent.CompactUpdate, this.updatePointers(referrers));

    const givenBack = emptied.length + heap.areas.spare.length;
    for (const pool of emptied) {
      countPool(heap.domains.get(pool.owner)!.usage, pool, -1);
      heap.areas.giveBack(pool);
    }
    heap.areas.giveBackSpare();
    this.isRunning = false;
    rt.report(HeapEvent.CompactEnd, wordsBefore, heapWordsOf(heap.usage()), givenBack);
  }

  /** Where the value is now, if it points to a block that this compaction has moved. */
  resolve(value: Value): Value {
    const { heap } = this;
    if (!this.isRunning || !isBlock(value) || !heap.contains(value)) return value;
    const { memory } = this.rt;
    const block = memory.enclosing(value);
    const isHusk = memory.colourOf(block) === heap.colours.marked;
    return isHusk ? memory.load(block) + (value - block) : value;
  }

  private evacuate(domain: DomainHeap): Pool[] {
    return domain.unswept.shelves.flatMap((shelf) => {
      const surplus = this.takeSurplus(shelf);
      for (const pool of surplus) this.empty(pool, shelf);
      return surplus;
    });
  }

  /** A size class with nothing alive in these pools is left to the sweeper. */
  private takeSurplus({ withRoom }: Shelf): Pool[] {
    const liveCounts = withRoom.map((pool) => this.liveCountOf(pool));
    let homeless = liveCounts.reduce((sum, count) => sum + count, 0);
    if (homeless === 0) return [];
    let surplusCount = withRoom.length;
    while (homeless > 0) {
      surplusCount--;
      const room = this.roomIn(withRoom[surplusCount]);
      homeless -= liveCounts[surplusCount] + room;
    }
    return withRoom.splice(0, surplusCount).reverse();
  }

  private isAlive(block: Block): boolean {
    return this.rt.memory.colourOf(block) === this.heap.colours.unmarked;
  }

  private liveCountOf(pool: Pool): number {
    const { memory } = this.rt;
    const { unmarked } = this.heap.colours;
    const slotBytes = slotBytesOf(pool);
    let count = 0;
    for (let slot = firstSlotOf(pool); slot < pool.end; slot += slotBytes) {
      if (!isFreeSlot(memory, slot) && memory.colourOf(slot) === unmarked) count++;
    }
    return count;
  }

  private roomIn(pool: Pool): number {
    const { memory } = this.rt;
    let count = 0;
    for (let slot = pool.nextFree; slot !== NULL; slot = memory.load(slot)) {
      if (++count > pool.sizeClass.slotCount) badLink(slot);
    }
    return count;
  }

  private empty(pool: Pool, shelf: Shelf): void {
    const { memory } = this.rt;
    pool.state = AreaState.Evacuating;
    this.rt.report(HeapEvent.CompactEvacuate, pool.start, this.liveCountOf(pool));
    forEachBlockOf(memory, pool, (block) => {
      if (this.isAlive(block)) return this.move(block, shelf);
      this.heap.sweeper.bury(block);
      countPooled(this.overcount, pool, 1, memory.sizeOf(block) + 1);
      memory.store(headerSlot(block), 0);
    });
  }

  private move(block: Block, { withRoom, full }: Shelf): void {
    const { memory } = this.rt;
    const home = withRoom.at(-1)!;
    const copy = takeSlot(memory, home);
    if (home.nextFree === NULL) full.push(withRoom.pop()!);
    memory.copyWords(headerSlot(copy), headerSlot(block), memory.sizeOf(block) + 1);
    memory.setColour(block, this.heap.colours.marked);
    memory.store(block, copy);
    this.rt.report(HeapEvent.CompactMove, block, copy);
  }

  /** Returns how many have changed. */
  private updatePointers(referrers: Referrers): number {
    const { memory } = this.rt;
    let changed = 0;
    referrers((slot) => (changed += this.update(slot)));
    const updateFields = (block: Block): void => {
      if (!this.isAlive(block) || !isScannable(memory.tagOf(block))) return;
      const end = fieldSlot(block, memory.sizeOf(block));
      const first = fieldSlot(block, memory.firstValueField(block));
      for (let slot = first; slot < end; slot += WORD_BYTES) changed += this.update(slot);
    };
    for (const area of this.heap.areas.all()) {
      if (area.state === AreaState.Unswept) forEachBlockOf(memory, area, updateFields);
    }
    return changed;
  }

  /** 1 if the slot has changed. */
  private update(slot: Slot): number {
    const { memory } = this.rt;
    const value = memory.load(slot);
    const moved = this.resolve(value);
    if (moved === value) return 0;
    memory.store(slot, moved);
    return 1;
  }
}
