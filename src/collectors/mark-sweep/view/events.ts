/** What each of `../events.ts` is to replay. */
import {
  WHOEVER_IS_RUNNING,
  type EventArrow,
  type EventType,
} from '../../../explain/collector-events';
import type { Recording } from '../../../explain/collector-view';
import { headerSlot, type Block } from '../../../memory/value';
import { MARKING_EVENTS, collectionEvents } from '../../textbook/view/events';
import type { MarkSweep } from '../collector';
import { MarkSweepEvent } from '../events';
import { lossOf } from './reading';

type Events = Record<number, EventType>;

function sweepEvents(gc: MarkSweep, recording: Recording): Events {
  const sweeping = { activity: 'sweep', routineIn: 'sweep' } as const;
  const passing = { ...sweeping, block: 'a', workWords: 'block', manner: 'walk' } as const;
  // What has no id is the end that `Obj.truncate` has cut off a block.
  const isNoise = (block: Block): boolean => !recording.hasId(block);
  return {
    [MarkSweepEvent.SweepStart]: { kind: 'sweepStart', activity: 'sweep', area: 'heap' },
    [MarkSweepEvent.SweepKeep]: { kind: 'sweepKeep', ...passing, tag: 'survives', isNoise },
    [MarkSweepEvent.SweepFree]: {
      kind: 'sweepFree',
      ...passing,
      frees: true,
      tag: 'freed',
      isNoise,
    },
    [MarkSweepEvent.Merge]: {
      kind: 'sweepMerge',
      ...sweeping,
      tag: 'merged',
      manner: 'spread',
      focus: (hole) => ({ start: headerSlot(hole) }),
    },
    [MarkSweepEvent.Fragmented]: {
      kind: 'fragmented',
      activity: WHOEVER_IS_RUNNING,
      area: 'heap',
      tag: 'largest hole: too small',
      focus: () => ({ start: headerSlot(gc.freeList.largest()) }),
    },
  };
}

const turn = { activity: 'mark', area: 'heap' } as const;
const barrier = { block: 'a', slot: 'b', workWords: 1 } as const;
const tag = 'greyed by the barrier';

const TURN_EVENTS: Events = {
  [MarkSweepEvent.TurnStart]: { kind: 'turnStart', ...turn, startsPause: true },
  [MarkSweepEvent.TurnEnd]: { kind: 'turnEnd', ...turn, endsPause: true },
  [MarkSweepEvent.Hurry]: { kind: 'hurry', ...turn, startsPause: true },
  [MarkSweepEvent.Rescan]: { kind: 'rescan', ...turn },
  [MarkSweepEvent.ShadeStored]: { kind: 'insertionMark', ...barrier, tag },
  [MarkSweepEvent.ShadeInitial]: { kind: 'initialMark', ...barrier, tag },
  [MarkSweepEvent.ShadeCaptured]: { kind: 'capturedMark', ...barrier, tag },
  [MarkSweepEvent.ShadeResumed]: { kind: 'resumedMark', ...barrier, tag },
  [MarkSweepEvent.ShadeOverwritten]: {
    kind: 'deletionMark',
    ...barrier,
    tag,
    arrows: (old, slot) => [{ from: slot, to: old, kind: 'lost' }],
  },
  [MarkSweepEvent.ShadeWeak]: {
    kind: 'weakMark',
    block: 'a',
    other: 'b',
    workWords: 1,
    tag: 'greyed on use',
    arrows: (block, holder) => [{ from: headerSlot(holder), to: block, kind: 'weak' }],
  },
};

function lossEvents(gc: MarkSweep): Events {
  const lost = { activity: 'mark', block: 'a' } as const;
  const hiding = (): EventArrow[] => {
    const { slot, block } = lossOf(gc)!;
    return [{ from: slot, to: block, kind: 'pointer' }];
  };
  return {
    [MarkSweepEvent.Lost]: { kind: 'lost', ...lost, mark: 'hazard', tag: 'lost', arrows: hiding },
    [MarkSweepEvent.LostBehind]: {
      kind: 'lostBehind',
      ...lost,
      slot: 'b',
      tag: 'behind a black block',
      arrows: hiding,
    },
    [MarkSweepEvent.LostPath]: {
      kind: 'lostPath',
      ...lost,
      slot: 'b',
      tag: 'cut off',
      arrows: (old, slot) => [{ from: slot, to: old, kind: 'lost' }, ...hiding()],
    },
  };
}

export const eventsOf = (gc: MarkSweep, recording: Recording): Events => ({
  ...collectionEvents('mark', 'sweep'),
  ...MARKING_EVENTS,
  ...sweepEvents(gc, recording),
  ...TURN_EVENTS,
  ...lossEvents(gc),
});
