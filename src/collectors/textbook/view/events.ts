/** What each of `../events.ts` is to replay. */
import { WHOEVER_IS_RUNNING, type EventType } from '../../../explain/collector-events';
import { headerSlot } from '../../../memory/value';
import type { Activity } from '../../../protocol';
import { TextbookEvent } from '../events';

type Events = Record<number, EventType>;

/** A collection begins in the activity `first`, which also traces, and ends in `last`. */
export const collectionEvents = (first: Activity, last: Activity): Events => ({
  [TextbookEvent.CollectionStart]: {
    kind: 'collectionStart',
    activity: first,
    startsPause: true,
    mark: 'cycle',
  },
  [TextbookEvent.CollectionEnd]: { kind: 'collectionEnd', activity: last, endsPause: true },
  [TextbookEvent.HeapGrow]: {
    kind: 'heapGrow',
    activity: WHOEVER_IS_RUNNING,
    mark: 'growth',
    tag: 'new chunk',
    manner: 'spread',
    focus: (start, words) => ({ start, words }),
  },
  [TextbookEvent.HeapShrink]: { kind: 'heapShrink', activity: WHOEVER_IS_RUNNING },
  [TextbookEvent.EphemeronKeep]: {
    kind: 'ephemeronKeep',
    activity: first,
    block: 'a',
    other: 'b',
    tag: 'kept by its keys',
    arrows: (data, ephemeron) => [{ from: headerSlot(ephemeron), to: data, kind: 'weak' }],
  },
});

const marking = { activity: 'mark', block: 'a' } as const;

/** Those of `ThreeColourMarker`, in the activity `mark`. */
export const MARKING_EVENTS: Events = {
  [TextbookEvent.MarkRoot]: { kind: 'markRoot', ...marking, slot: 'b', tag: 'found from a root' },
  [TextbookEvent.MarkFind]: {
    kind: 'markFind',
    ...marking,
    routineIn: 'mark',
    slot: 'b',
    tag: 'found',
  },
  [TextbookEvent.MarkScanned]: {
    kind: 'markScanned',
    ...marking,
    routineIn: 'mark',
    workWords: 'block',
    tag: 'scanned',
    arrows: (block) => [{ fieldsOf: block }],
  },
};
