/** The ways of looking at a run that all sides of a comparison have in common. */
import { subjectsOf, type RunState } from '../state';
import type { RunStore } from '../store';

const LOOKS = ['view', 'grain', 'speed', 'showGarbage', 'highlightSite'] as const;

export const looksDiffer = (a: RunState, b: RunState): boolean =>
  LOOKS.some((look) => a[look] !== b[look]) || a.breakpoints.lines !== b.breakpoints.lines;

/** Other breakpoints are on events, which each collector has its own of. */
export function shareLooks(from: RunState, to: RunStore): void {
  const before = to.getState();
  if (!looksDiffer(from, before)) return;
  const { view, grain, speed, showGarbage, highlightSite } = from;
  const breakpoints = { ...before.breakpoints, lines: from.breakpoints.lines };
  to.setState({ view, grain, speed, showGarbage, highlightSite, breakpoints });
  // Either of these two takes a new snapshot.
  if (showGarbage !== before.showGarbage || highlightSite !== before.highlightSite) {
    to.actions.setShowGarbage(showGarbage);
  }
}

/** A lesson's blocks are its own run's, but an area or a chart may be in any. */
export function shareSubjects(from: RunState, to: RunStore): void {
  const { snapshot, staged } = to.getState();
  const subjects = subjectsOf(from).filter(
    (subject) =>
      subject.kind !== 'block' &&
      (subject.kind !== 'area' || snapshot?.heap.areas[subject.area] !== undefined),
  );
  if (subjects.length === 0 && staged === null) return;
  to.setState({ staged: subjects.length === 0 ? null : { step: snapshot?.step ?? 0, subjects } });
}
