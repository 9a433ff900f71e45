/** What each of `../events.ts` is to replay. Changing a count is one word of work. */
import {
  WHOEVER_IS_RUNNING,
  type EventArrow,
  type EventType,
} from '../../../explain/collector-events';
import { GcEvent } from '../../../machine/events';
import { NULL, type Block, type Slot } from '../../../memory/value';
import { TextbookEvent } from '../../textbook/events';
import { collectionEvents } from '../../textbook/view/events';
import type { ReferenceCounting } from '../collector';
import { CountEvent, TrialPass } from '../events';

const gain = { block: 'a', slot: 'b', workWords: 1, tag: '+1' } as const;
const loss = {
  block: 'a',
  slot: 'b',
  workWords: 1,
  tag: '−1',
  arrows: (to: Block, from: Slot): EventArrow[] => [{ from, to, kind: 'lost' }],
} as const;
/** The program counts as it goes, and is not paused for it. */
const inline = { routineIn: 'program' } as const;
const recounted = { ...inline, activity: WHOEVER_IS_RUNNING } as const;
const freeing = { activity: 'free', routineIn: 'free' } as const;
const tried = { activity: 'trial', routineIn: 'trial', block: 'a' } as const;

export function eventsOf(gc: ReferenceCounting): Record<number, EventType> {
  const shared = collectionEvents('recount', WHOEVER_IS_RUNNING);
  return {
    [TextbookEvent.CollectionStart]: shared[TextbookEvent.CollectionStart],
    [TextbookEvent.CollectionEnd]: shared[TextbookEvent.CollectionEnd],
    [TextbookEvent.HeapGrow]: shared[TextbookEvent.HeapGrow],
    [TextbookEvent.HeapShrink]: shared[TextbookEvent.HeapShrink],

    [CountEvent.GainNewField]: { kind: 'gainNewField', ...gain, ...inline },
    [CountEvent.GainStore]: { kind: 'gainStore', ...gain, ...inline },
    [CountEvent.GainRoot]: { kind: 'gainRoot', ...gain, ...recounted },
    [CountEvent.GainData]: { kind: 'gainData', ...gain, ...inline },
    [CountEvent.GainCaptured]: { kind: 'gainCaptured', ...gain, ...inline },
    [CountEvent.LoseResumed]: { kind: 'loseResumed', ...gain, ...inline, tag: '−1' },
    [CountEvent.LoseStore]: { kind: 'loseStore', ...loss, ...inline },
    [CountEvent.LoseRoot]: { kind: 'loseRoot', ...recounted, block: 'a', workWords: 1, tag: '−1' },
    [CountEvent.LoseField]: { kind: 'loseField', ...loss, ...freeing },
    [CountEvent.LoseData]: {
      kind: 'loseData',
      ...loss,
      activity: () => (gc.cascade.dying === NULL ? 'program' : 'free'),
    },
    [CountEvent.Free]: {
      kind: 'free',
      activity: 'free',
      endsPause: () => !gc.isCollecting && gc.counts.workList.length === 0,
      block: 'a',
      frees: true,
      workWords: 'block',
      tag: 'freed',
    },

    [CountEvent.TrialPass]: {
      kind: 'trialPass',
      activity: (pass: TrialPass) => (pass === TrialPass.Free ? 'free' : 'trial'),
    },
    [CountEvent.TrialSuspect]: { kind: 'trialSuspect', ...tried, workWords: 1, tag: 'on trial' },
    [CountEvent.TrialSubtract]: { kind: 'trialSubtract', ...loss, ...tried },
    [CountEvent.TrialAcquit]: { kind: 'trialAcquit', ...tried, workWords: 1, tag: 'alive' },
    [CountEvent.TrialRestore]: { kind: 'trialRestore', ...gain, ...tried },
    [CountEvent.TrialCondemn]: { kind: 'trialCondemn', ...freeing, block: 'a', tag: 'dead' },
  };
}

/** These come only as a block is being freed. */
export const MACHINE_EVENTS = {
  [GcEvent.WeakClear]: { activity: 'free' },
  [GcEvent.CustomFinalise]: { activity: 'free' },
};
