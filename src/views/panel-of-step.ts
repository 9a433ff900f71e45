/** The one panel that a step is about. It never names a panel that has nothing to show. */
import { PACING_PANEL, type Snapshot } from '../protocol';
import { isAboutStack, type StackMoment } from './call-stack/relevance';

type Moment = StackMoment & Pick<Snapshot, 'activity' | 'event' | 'work' | 'finalisers'>;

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

function panelOfWork({ work, finalisers }: Moment): string | null {
  // The queue stays out until it is empty, so that each card is seen to leave it.
  return finalisers.queued.total > 0 && !work.isPressing ? 'Finalisers' : work.ofStep;
}

/** The panel's title, or null. */
export function panelOfStep(moment: Moment): string | null {
  if (isAboutStack(moment)) return 'Call stack';
  if (moment.work.ofStep === PACING_PANEL) return PACING_PANEL;
  return panelOfFinaliser(moment) ?? panelOfWork(moment);
}
