/** Which of the panels a step is about. */
import type { StepOnShow, WorkDescription } from '../../../../explain/collector-panels';
import { PACING_PANEL, WEAK_PANEL } from '../../../../protocol';
import { COPIES, REMEMBERED } from '../../../generational/view/panels';

export const MARKING = 'Mark stack';
export const FREE = 'Free lists';

type ByName<Value> = Readonly<Record<string, Value | undefined>>;

const PANEL_OF_EVENT: ByName<string> = {
  remember: REMEMBERED,
  barrierMark: MARKING,
  fitSkip: FREE,
  fitChosen: FREE,
  heapGrow: FREE,
  heapShrink: FREE,
  ephemeronKeep: WEAK_PANEL,
  weakMark: WEAK_PANEL,
  weakClear: WEAK_PANEL,
};

const PANEL_OF_ACTIVITY: ByName<string> = {
  minor: COPIES,
  mark: MARKING,
  clean: WEAK_PANEL,
  sweep: FREE,
};

const FREE_ROLES: ByName<WorkDescription['freeRole']> = {
  fitSkip: 'skipped',
  fitChosen: 'chosen',
  sweepFree: 'made',
  sweepMerge: 'made',
  heapGrow: 'made',
};

const PROGRAM_WORK = ['remember', 'fitSkip', 'fitChosen'];
/** The grey blocks may run out for a step or two in the middle of marking. */
const MARKINGS = ['markRoot', 'markFind', 'markScanned'];

function openPanels({ kind, activity }: StepOnShow, hasRemembered: boolean): string[] {
  const showsRemembered = hasRemembered && (activity === 'program' || activity === 'minor');
  const ofEvent = PANEL_OF_EVENT[kind];
  const others = [showsRemembered ? REMEMBERED : undefined, PANEL_OF_ACTIVITY[activity]];
  return [...others.filter((title) => title !== ofEvent), ofEvent].filter(
    (title) => title !== undefined,
  );
}

/** It goes by who is working more than by the event, so that it holds still through a phase. */
function dockedPanel({ kind, activity }: StepOnShow): Omit<WorkDescription, 'panels'> {
  if (kind === 'sliceStart') return { ofStep: PACING_PANEL };
  if (PANEL_OF_EVENT[kind] === WEAK_PANEL) return { ofStep: WEAK_PANEL, isPressing: true };
  if (activity === 'mark' && MARKINGS.includes(kind)) return { ofStep: MARKING };
  if (activity === 'program' && PROGRAM_WORK.includes(kind)) {
    return { ofStep: PANEL_OF_EVENT[kind], unlessEmpty: true };
  }
  // The copies to scan come and go at nearly every step, and the stage shows them.
  const ofStep = activity === 'minor' ? REMEMBERED : PANEL_OF_ACTIVITY[activity];
  return { ofStep, unlessEmpty: true };
}

export const relevanceAt = (
  step: StepOnShow,
  hasRemembered: boolean,
): Omit<WorkDescription, 'panels'> => ({
  ...dockedPanel(step),
  open: openPanels(step, hasRemembered),
  freeRole: FREE_ROLES[step.kind],
});
