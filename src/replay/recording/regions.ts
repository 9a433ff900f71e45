import type { RegionLayout, SpaceView } from '../../explain/collector-spaces';
import type { CollectorView } from '../../explain/collector-view';
import type { Range } from '../../memory/address-space';
import type { Memory } from '../../memory/memory';
import { Colour, WORD_BYTES, blockAt, type Address, type Block } from '../../memory/value';
import type { BlockState } from '../../protocol';
import type { FrozenRuntime } from '../../explain/frozen-runtime';

/** Enough to find every block. */
export interface Heap {
  readonly rt: Pick<FrozenRuntime, 'memory' | 'staticArea' | 'outside'>;
  readonly collector: CollectorView;
}

/** The parts of a space that blocks tile. */
export const usedRanges = (space: SpaceView): Range[] =>
  space.regions().map((region) => region.used ?? region);

/** Everywhere that a block can be. */
export const blockRanges = (heap: Heap): Range[] => [
  ...heap.collector.spaces.flatMap(usedRanges),
  ...machineRanges(heap),
];

function machineRanges({ rt }: Heap): Range[] {
  const ranges: Range[] = [rt.staticArea];
  for (const { regions, start, usedUpTo } of rt.outside.slabs) {
    // An empty block's address is the end of the memory that it takes.
    if (regions[0].kind === 'static') ranges.push({ start, end: usedUpTo + 1 });
  }
  return ranges;
}

function regionAt(space: SpaceView, address: Address): RegionLayout | undefined {
  if (space.regionAt) return space.regionAt(address);
  return space.regions().find(({ start, end }) => address >= start && address < end);
}

export const spaceHolding = ({ spaces }: CollectorView, block: Block): SpaceView | undefined =>
  spaces.find((space) => block > (regionAt(space, block)?.start ?? Infinity));

/** The one of `blockRanges` that has this address. */
export function blockRangeAt(heap: Heap, address: Address): Range | undefined {
  const isAround = ({ start, end }: Range): boolean => address >= start && address < end;
  for (const space of heap.collector.spaces) {
    const region = regionAt(space, address);
    if (region) return [region.used ?? region].find(isAround);
  }
  return machineRanges(heap).find(isAround);
}

/** Free blocks and free slots too. */
export function forEachBlockIn(
  space: SpaceView,
  memory: Memory,
  visit: (block: Block) => void,
): void {
  for (const region of space.regions()) {
    const { start, end } = region.used ?? region;
    const slotBytes = (region.slotWords ?? 0) * WORD_BYTES;
    for (
      let block = blockAt(start);
      block < end;
      block = slotBytes > 0 ? block + slotBytes : memory.nextInMemory(block)
    )
      visit(block);
  }
}

export function stateReaderOf(space: SpaceView, memory: Memory): (block: Block) => BlockState {
  if (space.stateReader) return space.stateReader();
  return (block) => {
    if (memory.sizeOf(block) === 0) return 'fragment';
    return memory.colourOf(block) === Colour.Blue ? 'free' : 'used';
  };
}
