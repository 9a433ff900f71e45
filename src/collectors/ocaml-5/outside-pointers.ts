/**
 * Pointers that leave the heap. There is no page table, so the marker takes every one for a block
 * and reads the header before it. A block outside the heap must carry the colour that no rotation
 * gives a meaning to; any other comes to mean unmarked in one cycle of three.
 */
import { hexAddress } from '../../machine/hazards';
import { isAtom } from '../../memory/layout';
import { isBlock, type Slot, type Value } from '../../memory/value';
import { Ocaml5Event } from './events';
import type { Ocaml5Parts } from './parts';

type Parts = Pick<
  Ocaml5Parts,
  'colours' | 'hazards' | 'heap' | 'memory' | 'outside' | 'probe' | 'report' | 'staticArea'
>;

export function reportIfOutside(gc: Parts, value: Value, slot: Slot): void {
  if (gc.probe === null || gc.outside.slabs.length === 0 || !isBlock(value)) return;
  if (gc.outside.regionAt(value) !== undefined) gc.report(Ocaml5Event.MarkOutside, value, slot);
}

/** The marker is about to read the header before this pointer, and to mark it if it is unmarked. */
export function checkOutsidePointer(gc: Parts, pointer: Value): void {
  const { hazards, outside } = gc;
  if (isAtom(pointer)) return;
  const isOurs = gc.heap.contains(pointer) && !outside.recycled.has(pointer);
  if (isOurs || gc.staticArea.contains(pointer)) return;
  const region = outside.regionAt(pointer);
  const address = hexAddress(pointer);
  if (region?.kind !== 'static' || region.address !== pointer) {
    return hazards.add('no-page-table', pointer, true, [
      `The marker met the naked pointer ${address}. OCaml 5 has no page table, so it cannot tell that`,
      'this is not a block: it takes the word before it for a header, and may write to it.',
      'Keep such an address inside a custom block.',
    ]);
  }
  if (gc.memory.colourOf(pointer) !== gc.colours.unmarked) return;
  const problem = `The block at ${address} is outside the heap, but its colour now means unmarked,`;
  const cure = 'A header outside the heap must have both colour bits set, which is never marked.';
  if (region.readOnly) {
    return hazards.add('read-only', pointer, true, [
      problem,
      'so the marker tried to write to it. The header is in read-only memory: a segmentation fault.',
      cure,
    ]);
  }
  hazards.add('not-black', pointer, false, [
    problem,
    'so the marker writes to it and scans it.',
    cure,
  ]);
}
