/** Which work lists matter at a step, and so open by themselves. */
import type { EventKind, Snapshot } from '../../protocol';

export type ListName = 'remembered' | 'copies' | 'marking' | 'free' | 'weak';

const LIST_OF_EVENT: Partial<Record<EventKind, ListName>> = {
  remember: 'remembered',
  barrierMark: 'marking',
  fitSkip: 'free',
  fitChosen: 'free',
  heapGrow: 'free',
  heapShrink: 'free',
  ephemeronKeep: 'weak',
  weakMark: 'weak',
  weakClear: 'weak',
};

type Moment = Pick<Snapshot, 'activity' | 'work'> & { event: { kind: EventKind } };

function listsOfActivity({ activity, work }: Moment): ListName[] {
  const remembered: ListName[] = work.rememberedSet.total > 0 ? ['remembered'] : [];
  switch (activity) {
    case 'program':
      return remembered;
    case 'minor':
      return [...remembered, 'copies'];
    case 'mark':
      return ['marking'];
    case 'clean':
      return ['weak'];
    case 'sweep':
      return ['free'];
    default:
      return [];
  }
}

/** The last is the one to bring into sight. */
export function relevantLists(moment: Moment): ListName[] {
  const ofEvent = LIST_OF_EVENT[moment.event.kind];
  const others = listsOfActivity(moment).filter((name) => name !== ofEvent);
  return ofEvent ? [...others, ofEvent] : others;
}
