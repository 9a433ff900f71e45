/** Keeps one run at another's place in the program. */
import type { RunState } from '../state';
import type { RunStore } from '../store';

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

/** `isWanted` is asked again after each wait, as the follower may have taken the lead. */
export async function catchUp(
  follower: RunStore,
  leader: RunState,
  isWanted: () => boolean,
): Promise<void> {
  const { actions, api } = follower;
  const whereabouts = whereaboutsOf(leader);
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
