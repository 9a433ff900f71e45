import { copyOf } from '../../collectors/ocaml-4/forwarding';
import { ocaml4Of } from '../../collectors/ocaml-4/of';
import type { Range } from '../../memory/address-space';
import type { Value } from '../../memory/value';
import type { Runtime } from '../../runtime/runtime';

/** The used part of the minor heap, then the chunks and the static area. Blocks tile each one. */
export const heapRanges = (rt: Runtime): Range[] => {
  const { minor, major } = ocaml4Of(rt);
  return [{ start: minor.pointer, end: minor.end }, ...major.chunks, rt.staticArea];
};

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
  const { compactor, memory, minor, minorCollector } = ocaml4Of(rt);
  if (minorCollector.isRunning && minor.holds(pointer)) return copyOf(memory, pointer) || pointer;
  return compactor.resolve(pointer);
}
