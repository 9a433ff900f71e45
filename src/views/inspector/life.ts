/** Turns the steps that concern a block into a line of a few milestones. */
import type { EventKind, Life, Step } from '../../protocol';

const NAMES: Readonly<Partial<Record<EventKind, string>>> = {
  start: 'there at the start',
  allocate: 'born',
  outsideAllocate: 'born',
  write: 'written',
  remember: 'written',
  promote: 'promoted',
  redirect: 'pointer updated',
  shortCut: 'bypassed',
  minorSurvivors: 'died young',
  barrierMark: 'found',
  markRoot: 'found',
  markFind: 'found',
  weakMark: 'found',
  ephemeronKeep: 'found',
  markPause: 'partly scanned',
  markScanned: 'scanned',
  markOutside: 'left alone',
  weakClear: 'weak pointer cleared',
  sweepKeep: 'kept',
  sweepFree: 'freed',
  compactMove: 'moved',
  finaliserWatch: 'given a finaliser',
  finaliserQueue: 'finaliser queued',
  finaliserRevive: 'revived',
  finaliserRun: 'finaliser called',
  finaliserRelease: 'finaliser released',
  finaliserDone: 'finaliser done',
  alarmRing: 'alarm rang',
  customFinalise: 'finalised',
  memprofSample: 'sampled',
  memprofCall: 'Memprof told',
};

/** What happens to a block again and again, in the one word that a short line has for it. */
const ROUTINE: Readonly<Record<string, string | null>> = {
  found: 'marked',
  'partly scanned': null,
  scanned: null,
  kept: null,
  'pointer updated': null,
  'finaliser done': null,
  written: 'written',
};

export interface Milestone {
  name: string;
  /** Of its first time. */
  step: Step;
  times: number;
  time: 'past' | 'now' | 'future';
}

function milestone(name: string, step: Step, now: Step): Milestone {
  if (step === now) return { name, step, times: 1, time: 'now' };
  return { name, step, times: 1, time: step < now ? 'past' : 'future' };
}

export const everyMilestone = ({ events }: Life, now: Step): Milestone[] =>
  events.map(({ kind, step }) => milestone(NAMES[kind] ?? kind, step, now));

/** Routine work is counted in one entry, or left out, so that a long life still fits a line or two. */
export function mainMilestones(life: Life, now: Step): Milestone[] {
  const line: Milestone[] = [];
  for (const each of everyMilestone(life, now)) {
    const name = each.name in ROUTINE ? ROUTINE[each.name] : each.name;
    if (name === null) continue;
    const earlier = line.find((other) => other.name === name);
    if (earlier) earlier.times++;
    else line.push({ ...each, name });
  }
  return line;
}
