import type { RunState } from '../../app';
import type { Snapshot } from '../../protocol';

export type StackMoment = Pick<
  Snapshot,
  'waypoint' | 'hasOverflowed' | 'event' | 'roots' | 'finalisers'
>;

const FIBER_STEPS = ['fiberStart', 'perform', 'resume', 'fiberEnd', 'fiberDrop', 'unhandled'];

/** The program asks for a collection while a spent or captured variable holds up a finaliser. */
function holdsUpFinaliser({ event, roots, finalisers }: StackMoment): boolean {
  if (event.kind !== 'request') return false;
  const watched = new Set(finalisers.watching.items.map(({ value }) => value?.id));
  return roots
    .flatMap((group) => group.roots)
    .some(
      ({ kind, dead, captured, target }) =>
        kind === 'local' && (dead || captured) && watched.has(target),
    );
}

/** Whether the stack is what a moment is about. */
export const isAboutStack = (moment: StackMoment): boolean =>
  moment.waypoint !== null ||
  moment.hasOverflowed ||
  FIBER_STEPS.includes(moment.event.kind) ||
  holdsUpFinaliser(moment);

/** Whether the user is stepping by call, or has just stepped by call or line to an end of the run. */
export function isWalking({ grain, previous, snapshot }: RunState): boolean {
  const isAtAnEnd = snapshot !== null && (snapshot.step === 0 || snapshot.outcome !== null);
  return grain === 'call' || Boolean(snapshot?.waypoint ?? (isAtAnEnd && previous?.waypoint));
}
