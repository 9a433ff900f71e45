/** The major heap's blocks, counted by size class and by their headers' colour bits. */
import { colourIn } from '../../../memory/value';
import { AreaState, firstSlotOf, slotBytesOf } from '../heap/area';
import type { Ocaml5Parts } from '../parts';

export interface Headcount {
  /** Pools, or large blocks. */
  areas: number;
  unswept: number;
  freeSlots: number;
  /** By colour bits. */
  blocks: [number, number, number, number];
}

export interface Census {
  /** By the size of their slots, smallest first. */
  pools: Map<number, Headcount>;
  large: Headcount;
  /** By colour bits. */
  blocks: number[];
}

const nothing = (): Headcount => ({ areas: 0, unswept: 0, freeSlots: 0, blocks: [0, 0, 0, 0] });

/** The block that the step frees counts as gone, as it is on the map, and so do compaction's husks. */
export function takeCensus({ heap, memory }: Ocaml5Parts): Census {
  const classes = new Map(heap.layout.classes.map(({ slotWords }) => [slotWords, nothing()]));
  const large = nothing();
  const { dying } = heap.sweeper;
  const { halves } = memory;
  const byColour = new Int32Array(4);
  for (const area of heap.areas.all()) {
    if (area.state === AreaState.Spare) continue;
    const tally = area.kind === 'large' ? large : classes.get(area.sizeClass.slotWords)!;
    tally.areas++;
    if (area.state === AreaState.Unswept) tally.unswept++;
    if (area.kind === 'large') {
      if (area.block !== dying) large.blocks[memory.colourOf(area.block)]++;
      continue;
    }
    const husk = area.state === AreaState.Evacuating ? heap.colours.marked : null;
    const slotBytes = slotBytesOf(area);
    const { end } = area;
    let freeSlots = 0;
    byColour.fill(0);
    for (let slot = firstSlotOf(area); slot < end; slot += slotBytes) {
      const header = halves[(slot >> 2) - 2];
      if (header === 0 || slot === dying) freeSlots++;
      else byColour[colourIn(header)]++;
    }
    tally.freeSlots += freeSlots;
    byColour.forEach((count, colour) => {
      if (colour === husk) tally.freeSlots += count;
      else tally.blocks[colour] += count;
    });
  }
  const pools = new Map([...classes].filter(([, { areas }]) => areas > 0));
  const all = [...pools.values(), large];
  return {
    pools,
    large,
    blocks: large.blocks.map((_, bits) => all.reduce((sum, { blocks }) => sum + blocks[bits], 0)),
  };
}
