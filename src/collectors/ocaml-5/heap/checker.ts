/** A second opinion on the major heap: its lists, its free slots and its totals, from a plain walk. */
import type { Memory } from '../../../memory/memory';
import { NULL, WORD_BYTES, type Block } from '../../../memory/value';
import { expectInHeap } from '../../common/checker';
import { AreaState, NO_OWNER, blocksOf, isFreeSlot, slotsOf, type Area, type Pool } from './area';
import { NEVER_MARKED } from './colours';
import { areasIn, type Holdings } from './domain-heap';
import type { MajorHeap } from './major-heap';
import { LARGE_LEAD_WORDS } from './size-classes';
import { noUsage, type HeapUsage } from './usage';

/** Throws `Crash` at the first thing that is wrong. Returns the blocks that are not garbage. */
export function checkAreas(memory: Memory, heap: MajorHeap): Set<Block> {
  checkLists(heap);
  const blocks = new Set<Block>();
  const found = { ...heap.compactor.overcount };
  for (const area of heap.areas.all()) {
    const isListed = heap.areas.at(area.end - WORD_BYTES) === area;
    expectInHeap(isListed, 'the table of addresses is wrong', area.start);
    if (area.kind === 'pool') checkFreeSlots(memory, area);
    if (area.state !== AreaState.Spare) countArea(found, area);
    for (const block of blocksOf(memory, area)) {
      checkBlock(memory, heap, area, block);
      countBlock(found, area, memory.sizeOf(block) + 1);
      if (memory.colourOf(block) !== heap.colours.garbage) blocks.add(block);
    }
  }
  const claimed = heap.usage();
  for (const amount of Object.keys(noUsage()) as (keyof HeapUsage)[]) {
    const agrees = amount.startsWith('top') || found[amount] === claimed[amount];
    if (!agrees) expectInHeap(false, `${amount} is ${claimed[amount]}, not ${found[amount]}`, NULL);
  }
  return blocks;
}

/** Every area is on just one list, and it is the one that the area's own record says. */
function checkLists({ areas, domains, orphans }: MajorHeap): void {
  const unlisted = new Set(areas.all());
  const claim = (area: Area, owner: number, state: AreaState): void => {
    expectInHeap(unlisted.delete(area), 'an area is listed twice, or has been freed', area.start);
    expectInHeap(area.owner === owner && area.state === state, 'an area is misfiled', area.start);
  };
  const claimAll = (holdings: Holdings, owner: number, state: AreaState): void => {
    for (const area of areasIn(holdings)) claim(area, owner, state);
    holdings.shelves.forEach(({ withRoom, full }, index) => {
      const belongs = (pool: Pool, isFull: boolean): boolean =>
        pool.sizeClass.index === index && (pool.nextFree === NULL) === isFull;
      const stray =
        withRoom.find((it) => !belongs(it, false)) ?? full.find((it) => !belongs(it, true));
      expectInHeap(stray === undefined, 'a pool is on the wrong shelf', stray?.start ?? NULL);
    });
  };
  for (const { domain, swept, unswept } of domains.values()) {
    claimAll(swept, domain, AreaState.Swept);
    claimAll(unswept, domain, AreaState.Unswept);
  }
  claimAll(orphans.holdings, NO_OWNER, AreaState.Swept);
  for (const pool of areas.spare) claim(pool, NO_OWNER, AreaState.Spare);
  for (const area of unlisted) expectInHeap(false, 'an area is on no list', area.start);
}

function checkFreeSlots(memory: Memory, pool: Pool): void {
  let unlinked = 0;
  for (const slot of slotsOf(pool)) if (isFreeSlot(memory, slot)) unlinked++;
  const slotBytes = pool.sizeClass.slotWords * WORD_BYTES;
  for (let slot = pool.nextFree; slot !== NULL; slot = memory.load(slot)) {
    const isSlot =
      slot > pool.start && slot < pool.end && (pool.end + WORD_BYTES - slot) % slotBytes === 0;
    expectInHeap(
      isSlot && isFreeSlot(memory, slot) && unlinked-- > 0,
      'a free list leads astray',
      slot,
    );
  }
  expectInHeap(unlinked === 0, 'a free slot is on no list', pool.start);
}

function checkBlock(
  memory: Memory,
  { colours, layout }: MajorHeap,
  area: Area,
  block: Block,
): void {
  const words = memory.sizeOf(block) + 1;
  const fits =
    area.kind === 'pool'
      ? layout.classFor[words] === area.sizeClass
      : words > layout.largestSlotWords && memory.nextInMemory(block) - WORD_BYTES === area.end;
  expectInHeap(fits, 'a block is of the wrong size for its place', block);
  const colour = memory.colourOf(block);
  expectInHeap(colour !== NEVER_MARKED, 'a block in the heap can never be marked', block);
  const mayBeGarbage = area.state === AreaState.Unswept;
  expectInHeap(colour !== colours.garbage || mayBeGarbage, 'garbage has outlived the sweep', block);
}

function countArea(usage: HeapUsage, area: Area): void {
  if (area.kind === 'large') return;
  usage.poolWords += (area.end - area.start) / WORD_BYTES;
  usage.fragmentWords += area.sizeClass.leadWords;
}

function countBlock(usage: HeapUsage, area: Area, words: number): void {
  if (area.kind === 'large') {
    usage.largeBlocks++;
    usage.largeWords += LARGE_LEAD_WORDS + words;
  } else {
    usage.pooledBlocks++;
    usage.pooledBlockWords += words;
    usage.fragmentWords += area.sizeClass.slotWords - words;
  }
}
