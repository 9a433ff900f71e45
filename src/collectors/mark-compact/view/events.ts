/** What each of `../events.ts` is to replay. */
import type { EventType } from '../../../explain/collector-events';
import { MARKING_EVENTS, collectionEvents } from '../../textbook/view/events';
import { CompactEvent } from '../events';

const walking = {
  activity: 'addresses',
  routineIn: 'addresses',
  block: 'a',
  workWords: 'block',
  manner: 'walk',
} as const;

export const EVENTS: Record<number, EventType> = {
  ...collectionEvents('mark', 'moves'),
  ...MARKING_EVENTS,
  [CompactEvent.AddressesStart]: { kind: 'addressesStart', activity: 'addresses', area: 'heap' },
  [CompactEvent.Assign]: {
    kind: 'assign',
    ...walking,
    tag: (block, address) => (block === address ? 'will stay' : 'will move'),
  },
  [CompactEvent.Skip]: { kind: 'skip', ...walking, frees: true, tag: 'freed' },
  [CompactEvent.PointersStart]: {
    kind: 'pointersStart',
    activity: 'pointers',
    area: 'heap',
    // The pass reads every live block, though only the pointers that it changes are steps.
    workWords: (liveWords, movingBlocks) => (movingBlocks > 0 ? liveWords : 0),
  },
  [CompactEvent.Update]: {
    kind: 'update',
    activity: 'pointers',
    routineIn: 'pointers',
    block: 'b',
    slot: 'a',
    workWords: 1,
    tag: 'not moved yet',
    arrows: (slot, block, address) => [
      { from: slot, to: address, isAhead: true, kind: 'pointer', was: block },
    ],
  },
  [CompactEvent.MovesStart]: { kind: 'movesStart', activity: 'moves', area: 'heap' },
  [CompactEvent.Move]: {
    kind: 'move',
    activity: 'moves',
    routineIn: 'moves',
    block: 'b',
    movedFrom: 'a',
    workWords: 'block',
    tag: 'moved',
    manner: 'slide',
  },
  [CompactEvent.Compacted]: { kind: 'compacted', activity: 'moves', area: 'heap' },
};
