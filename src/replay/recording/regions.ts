import type { SpaceView } from '../../explain/collector-spaces';
import type { CollectorView } from '../../explain/collector-view';
import type { Range } from '../../memory/address-space';
import type { Memory } from '../../memory/memory';
import { Colour, type Block } from '../../memory/value';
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
export function blockRanges({ rt, collector }: Heap): Range[] {
  const ranges: Range[] = [];
  for (const space of collector.spaces) {
    for (const region of space.regions()) ranges.push(region.used ?? region);
  }
  ranges.push(rt.staticArea);
  for (const { regions, start, usedUpTo } of rt.outside.slabs) {
    // An empty block's address is the end of the memory that it takes.
    if (regions[0].kind === 'static') ranges.push({ start, end: usedUpTo + 1 });
  }
  return ranges;
}

export const spaceHolding = ({ spaces }: CollectorView, block: Block): SpaceView | undefined =>
  spaces.find((space) => space.regions().some(({ start, end }) => block > start && block < end));

export function stateReaderOf(space: SpaceView, memory: Memory): (block: Block) => BlockState {
  if (space.stateReader) return space.stateReader();
  return (block) => {
    if (memory.sizeOf(block) === 0) return 'fragment';
    return memory.colourOf(block) === Colour.Blue ? 'free' : 'used';
  };
}
