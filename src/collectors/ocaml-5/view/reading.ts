/** Questions about the collector's state that several parts of the view ask. */
import type { Scene } from '../../../explain/scene';
import type { Range } from '../../../memory/address-space';
import {
  Tag,
  WORD_BYTES,
  headerSlot,
  type Address,
  type Block,
  type Colour,
  type Slot,
} from '../../../memory/value';
import type { DomainState } from '../domain-state';
import { Phase } from '../events';
import { AreaState, type Pool } from '../heap/area';
import type { Ocaml5Parts } from '../parts';

export const gcOf = ({ rt }: Pick<Scene, 'rt'>): Ocaml5Parts =>
  rt.collector as unknown as Ocaml5Parts;

export const hasDomains = ({ domains }: Ocaml5Parts): boolean => domains.all.length > 1;

export const wordsIn = ({ start, end }: Range): number => (end - start) / WORD_BYTES;

export const bitsOf = (colour: Colour): string => colour.toString(2).padStart(2, '0');

export const poolAt = ({ heap }: Ocaml5Parts, address: Address): Pool =>
  heap.areas.at(address) as Pool;

/** The used part of each domain's minor heap. */
export const youngRanges = ({ domains }: Ocaml5Parts): Range[] =>
  domains.all.map((domain) => {
    const { pointer, end } = domains.minorHeapOf(domain);
    return { start: pointer, end };
  });

export const youngWords = (gc: Ocaml5Parts): number =>
  youngRanges(gc).reduce((sum, range) => sum + wordsIn(range), 0);

/** The domain in whose minor heap this is. */
export const makerOf = ({ domains }: Ocaml5Parts, young: Block): DomainState | undefined =>
  domains.all.find((domain) => {
    const { start, end } = domains.minorHeapOf(domain);
    return young > start && young < end;
  });

/** Of all domains, with the running one's last. */
export function slotsIn({ domains }: Ocaml5Parts, table: 'rememberedSet' | 'weakCells'): Slot[] {
  const inOrder = [...domains.all.filter((each) => each !== domains.running), domains.running];
  const tables = inOrder.map((domain) => domain[table].entries.slice(0, domain[table].count));
  // `flatMap` takes ten times as long over a large table.
  return ([] as Slot[]).concat(...tables);
}

/** What a block that compaction has moved leaves behind. */
export function isHusk({ heap, memory }: Ocaml5Parts, block: Block): boolean {
  if (!heap.compactor.isRunning || heap.areas.at(block)?.state !== AreaState.Evacuating)
    return false;
  return memory.load(headerSlot(block)) !== 0 && memory.colourOf(block) === heap.colours.marked;
}

/** A `BarrierMark` that is for a continuation being used, and for no store. */
export const isResumption = ({ memory }: Ocaml5Parts, block: Block, slot: Slot): boolean =>
  slot === block && memory.tagOf(block) === Tag.Continuation;

/** What the domain that is at work does first in a slice. */
export function taskOf({ cycle, domains }: Ocaml5Parts): 'sweep' | 'mark' | 'clean' {
  if (domains.acting.isSweeping) return 'sweep';
  return cycle.phase === Phase.SweepEphemerons ? 'clean' : 'mark';
}
