import { copyOf } from '../../runtime/collector/forwarding';
import type { Value } from '../../runtime/heap/value';
import type { Range } from '../../runtime/heap/address-space';
import type { Runtime } from '../../runtime/runtime';

/** The used part of the minor heap, then the chunks and the static area. Blocks tile each one. */
export const heapRanges = ({ minor, major, staticArea }: Runtime): Range[] => [
  { start: minor.pointer, end: minor.end },
  ...major.chunks,
  staticArea,
];

/** Everywhere that a block can be. */
export const blockRanges = (rt: Runtime): Range[] => [
  ...heapRanges(rt),
  ...rt.outside.slabs
    .filter((slab) => slab.regions[0].kind === 'static')
    // An empty block's address is the end of the memory that it takes.
    .map(({ start, usedUpTo }) => ({ start, end: usedUpTo + 1 })),
];

/** Follows a pointer that a minor collection or a compaction has yet to update. */
export function currentAddress(rt: Runtime, pointer: Value): Value {
  const { compactor, memory, minor, minorCollector } = rt;
  if (minorCollector.isRunning && minor.holds(pointer)) return copyOf(memory, pointer) || pointer;
  return compactor.resolve(pointer);
}
