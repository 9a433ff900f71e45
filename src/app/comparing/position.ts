/** Keeps one run at another's place in the program. */
import { releaseOf, type Itinerary } from '../../protocol';
import type { RunState } from '../state';
import type { RunStore } from '../store';
import { align, translate, type Anchor } from './alignment';

/**
 * A position, or an end: what the collector does after the program's last allocation belongs to
 * its end. A run that has crashed is at no end, since the others may go further.
 */
type Whereabouts = number | 'program end' | 'exit end';

export function whereaboutsOf({ snapshot, progress }: RunState): Whereabouts | null {
  if (!snapshot) return null;
  const programEnd = progress?.programEnd ?? null;
  if (programEnd === null || snapshot.waypoint) return snapshot.position;
  if (snapshot.step === programEnd) return 'program end';
  return snapshot.step === progress!.lastStep ? 'exit end' : snapshot.position;
}

export const isSameRelease = (a: RunStore, b: RunStore): boolean => {
  const [one, other] = [a, b].map((store) => releaseOf(store.getState().loaded?.settings ?? {}));
  return one === other;
};

const itineraries = new WeakMap<RunStore, { key: string; itinerary: Promise<Itinerary> }>();
const alignments = new WeakMap<Itinerary, WeakMap<Itinerary, Anchor[]>>();

/** It is asked for again if the run has changed, or may have come further. */
function itineraryOf(store: RunStore): Promise<Itinerary> {
  const { revision, progress } = store.getState();
  const key = `${revision} ${progress?.state}`;
  if (itineraries.get(store)?.key !== key) {
    itineraries.set(store, { key, itinerary: store.api.itinerary() });
  }
  return itineraries.get(store)!.itinerary;
}

/** The leader's whereabouts, as the follower counts positions. */
export async function whereaboutsFor(
  follower: RunStore,
  leader: RunStore,
): Promise<Whereabouts | null> {
  const whereabouts = whereaboutsOf(leader.getState());
  if (typeof whereabouts !== 'number' || whereabouts === 0) return whereabouts;
  if (isSameRelease(follower, leader)) return whereabouts;
  const [from, to] = await Promise.all([leader, follower].map(itineraryOf));
  const known = alignments.get(from) ?? new WeakMap<Itinerary, Anchor[]>();
  alignments.set(from, known);
  if (!known.has(to)) known.set(to, align(from, to));
  return translate(known.get(to)!, whereabouts);
}

/** `isWanted` is asked again after each wait, as the follower may have taken the lead. */
export async function catchUp(
  follower: RunStore,
  leading: RunStore,
  isWanted: () => boolean,
): Promise<void> {
  const { actions, api } = follower;
  const leader = leading.getState();
  const whereabouts = await whereaboutsFor(follower, leading);
  if (whereabouts === null) return;
  let step = Infinity;
  if (typeof whereabouts === 'number') {
    step = await api.stepAtPosition(whereabouts);
    const progress = await api.progress();
    follower.setState({ progress });
    if (!leader.isExitOpen) step = Math.min(step, progress.programEnd ?? step);
  }
  if (!isWanted()) return;
  await actions.setExitOpen(leader.isExitOpen && whereabouts !== 'program end');
  await actions.seek(step);
}
