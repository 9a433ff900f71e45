/** A `Space`, as the map draws it. */
import type { CursorLayout, RegionLayout, SpaceView } from '../../../explain/collector-spaces';
import type { BumpSpace } from '../bump';
import type { Space } from '../space';

export const regionsOf = ({ chunks }: Space): RegionLayout[] =>
  chunks.map(({ start, end, fill }) => ({ start, end, used: { start, end: fill } }));

/** The one space of a collector that has no other. Spread it, and add states and cursors. */
export const heapSpace = (space: Space, purpose: string): SpaceView => ({
  area: 'heap',
  title: 'Heap',
  purpose,
  regionNoun: 'chunk',
  regions: () => regionsOf(space),
});

export const allocationCursor = (space: BumpSpace): CursorLayout => ({
  key: 'allocation',
  name: 'allocation pointer',
  meaning: 'The next block goes just after the allocation pointer',
  address: space.pointer,
  look: 'frontier',
});
