/**
 * The one panel that a step is about. It goes by who is working more than by the event, so that it
 * holds still through a phase, and it never names a panel that has nothing to show.
 */
import type { EventKind, Snapshot } from '../protocol';
import { isAboutStack, type StackMoment } from './call-stack/relevance';

type Moment = StackMoment & Pick<Snapshot, 'activity' | 'event' | 'work' | 'finalisers' | 'pacing'>;

const SEARCHES: readonly EventKind[] = ['fitSkip', 'fitChosen'];
const WEAK_EVENTS: readonly EventKind[] = ['weakClear', 'weakMark', 'ephemeronKeep'];
/** The grey blocks may run out for a step or two in the middle of marking. */
const MARKINGS: readonly EventKind[] = ['markRoot', 'markFind', 'markScanned'];

function panelOfFinaliser({ activity, event, finalisers }: Moment): string | null {
  const { watching, queued, running, done, alarms } = finalisers;
  const cards = [watching, queued, running, done].flatMap(({ items }) => items);
  if (cards.some(({ id }) => id === event.finaliser)) return 'Finalisers';
  if (alarms.some(({ state }) => state === 'ringing')) return 'Alarms';
  if (activity === 'finaliser' && running.total > 0) return 'Finalisers';
  if (event.finaliser === null) return null;
  // A card beyond the end of a long lane is not listed.
  const isUnlisted = cards.length < watching.total + queued.total + running.total;
  if (isUnlisted) return 'Finalisers';
  return alarms.length > 0 ? 'Alarms' : null;
}

function panelOfWork({ activity, event, work, finalisers }: Moment): string | null {
  const { rememberedSet, markQueue, markStack, freeLists, weak } = work;
  const unlessEmpty = (title: string, count: number): string | null => (count > 0 ? title : null);
  if (WEAK_EVENTS.includes(event.kind)) return unlessEmpty('Weak pointers', weak.total);
  // The queue stays out until it is empty, so that each card is seen to leave it.
  if (finalisers.queued.total > 0) return 'Finalisers';
  switch (activity) {
    case 'program':
      if (event.kind === 'remember') return unlessEmpty('Remembered set', rememberedSet.total);
      return SEARCHES.includes(event.kind) ? unlessEmpty('Free lists', freeLists.blockCount) : null;
    // The copies to scan come and go at nearly every step, and the stage shows them.
    case 'minor':
      return unlessEmpty('Remembered set', rememberedSet.total);
    case 'mark':
      if (MARKINGS.includes(event.kind)) return 'Mark stack';
      return unlessEmpty('Mark stack', markQueue.total + markStack.total);
    case 'clean':
      return unlessEmpty('Weak pointers', weak.total);
    case 'sweep':
      return unlessEmpty('Free lists', freeLists.blockCount);
    case 'compact':
    default:
      return null;
  }
}

/** The panel's title, or null. */
export function panelOfStep(moment: Moment): string | null {
  if (isAboutStack(moment)) return 'Call stack';
  if (moment.event.kind === 'sliceStart' && moment.pacing.lastSlice) return 'Pacing';
  return panelOfFinaliser(moment) ?? panelOfWork(moment);
}
