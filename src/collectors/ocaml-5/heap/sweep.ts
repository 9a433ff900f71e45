import { HeaderBits, NULL, Tag, WORD_BYTES, type Address, type Block } from '../../../memory/value';
import { AreaState, firstSlotOf, freeSlot, slotBytesOf, type LargeArea, type Pool } from './area';
import type { Areas } from './areas';
import type { Colours } from './colours';
import type { HeapContext } from './context';
import { shelve, type DomainHeap } from './domain-heap';
import { HeapEvent, SweepCause } from './events';
import { LARGE_LEAD_WORDS } from './size-classes';
import { countPool, countPooled } from './usage';

type Parts = Pick<HeapContext, 'library' | 'memory' | 'probe' | 'report'>;

/**
 * Sweeping frees the blocks whose colour means garbage, and touches no others. They were found dead
 * in the cycle before, so it can go on at the same time as this cycle's marking.
 *
 * A pool is always swept whole, and costs the words of its slots, used or not. A slice takes the
 * size classes from the smallest up, in each a pool with room and a full one by turns, and then the
 * large blocks. A pool that it leaves empty becomes spare. An allocation may also have a pool swept,
 * and then keeps it even if it is empty.
 */
export class Sweeper {
  /** While a pool is being swept, the slot that has been reached. Otherwise `NULL`. */
  cursor: Address = NULL;
  /** The block that `HeapEvent.BlockFree` is being reported for. Otherwise `NULL`. */
  dying: Block = NULL;

  constructor(
    private readonly rt: Parts,
    private readonly areas: Areas,
    private readonly colours: Colours,
  ) {}

  /** Returns what is left of the budget, which is above zero only if all has been swept. */
  sweep(heap: DomainHeap, budgetWords: number): number {
    const { shelves, large } = heap.unswept;
    let left = budgetWords;
    while (left > 0 && heap.classToSweep < shelves.length) {
      const { withRoom, full } = shelves[heap.classToSweep];
      if (withRoom.length + full.length === 0) heap.classToSweep++;
      if (withRoom.length > 0) left -= this.sweepPool(heap, withRoom.pop()!, SweepCause.Slice);
      if (full.length > 0 && left > 0) left -= this.sweepPool(heap, full.pop()!, SweepCause.Slice);
    }
    while (left > 0 && large.length > 0) left -= this.sweepLarge(heap, large.pop()!);
    return left;
  }

  /** The pool has been taken off its list. */
  sweepOnDemand(heap: DomainHeap, pool: Pool): void {
    heap.workBetweenSlices += this.sweepPool(heap, pool, SweepCause.Demand);
  }

  /** All that is owed to a dead block before its memory is used again. */
  bury(block: Block): void {
    const { rt } = this;
    if (rt.memory.tagOf(block) === Tag.Custom) rt.library.finaliseCustom(block);
    if (rt.probe === null) return;
    this.dying = block;
    rt.report(HeapEvent.BlockFree, block);
    this.dying = NULL;
  }

  private sweepPool(heap: DomainHeap, pool: Pool, cause: SweepCause): number {
    const { rt } = this;
    const { slotWords, slotCount } = pool.sizeClass;
    this.cursor = firstSlotOf(pool);
    if (rt.probe !== null) rt.report(HeapEvent.PoolSweep, pool.start, cause);
    const hasSurvivors = this.freeGarbage(heap, pool);
    this.cursor = NULL;
    if (hasSurvivors || cause === SweepCause.Demand) {
      pool.state = AreaState.Swept;
      shelve(heap.swept, pool);
    } else {
      countPool(heap.usage, pool, -1);
      this.areas.keepSpare(pool);
      rt.report(HeapEvent.PoolReleased, pool.start, slotWords, heap.domain);
    }
    return slotWords * slotCount;
  }

  /** True if any block is left. */
  private freeGarbage(heap: DomainHeap, pool: Pool): boolean {
    const { memory, probe } = this.rt;
    const { halves } = memory;
    const { garbage } = this.colours;
    const { end } = pool;
    const slotBytes = slotBytesOf(pool);
    const garbageBits = garbage << HeaderBits.ColourShift;
    let hasSurvivors = false;
    // Freed since the totals were last brought up to date.
    let blocks = 0;
    let words = 0;
    for (let slot = firstSlotOf(pool); slot < end; slot += slotBytes) {
      const header = halves[(slot >> 2) - 2];
      if (header === 0) continue;
      if ((header & HeaderBits.Colour) !== garbageBits) {
        hasSurvivors = true;
        continue;
      }
      if (probe !== null || (header & HeaderBits.Tag) === Tag.Custom) {
        countPooled(heap.usage, pool, 0 - blocks, 0 - words);
        blocks = words = 0;
        this.cursor = slot;
        this.bury(slot);
      }
      blocks++;
      words += (header >>> 10) + 1;
      freeSlot(memory, pool, slot);
    }
    countPooled(heap.usage, pool, 0 - blocks, 0 - words);
    return hasSurvivors;
  }

  private sweepLarge(heap: DomainHeap, area: LargeArea): number {
    const areaWords = (area.end - area.start) / WORD_BYTES;
    if (this.rt.memory.colourOf(area.block) === this.colours.garbage) {
      this.bury(area.block);
      heap.usage.largeBlocks--;
      heap.usage.largeWords -= areaWords;
      this.areas.giveBack(area);
    } else {
      area.state = AreaState.Swept;
      heap.swept.large.push(area);
    }
    return areaWords - LARGE_LEAD_WORDS;
  }
}
