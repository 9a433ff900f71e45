/** The start and end of slices and cycles, and why a slice has the size that it has. */
import type { SlicePlan } from '../../../runtime/collector/pacing';
import { GcEvent, Phase } from '../../../runtime/events';
import type { Sentence } from '../../../worker/protocol';
import type { Scene } from '../scene';
import { code, percent, say, words } from '../sentence';
import type { Narrators } from './narrator';

const VERBS: Record<Phase, string> = {
  [Phase.Idle]: 'handle',
  [Phase.Mark]: 'mark',
  [Phase.Clean]: 'clean',
  [Phase.Sweep]: 'sweep',
};

function earning(plan: SlicePlan): Sentence {
  if (plan.outsideShare > plan.allocationShare) {
    return say`Memory that [[custom blocks|custom-block]] hold outside the heap calls for ${percent(plan.outsideShare)} of a cycle`;
  }
  if (plan.allocatedWords === 0)
    return say`Nothing has entered the major heap since the last slice`;
  return say`${words(plan.allocatedWords)} entered the ${plan.heapWords}-word major heap since the last slice, which at
    [[space_overhead|space-overhead]] ${plan.spaceOverhead} calls for ${percent(plan.allocationShare)} of a cycle`;
}

/** What makes this slice's share differ from what was earned. */
function adjustment(plan: SlicePlan, window: number): Sentence {
  const earned = Math.max(plan.allocationShare, plan.outsideShare);
  const causes: string[] = [];
  if (plan.addedShare < earned + plan.backlogShare - 1e-9) causes.push('the cap on one slice');
  else if (plan.backlogShare > 0) causes.push('work left over from earlier');
  if (window > 1) causes.push(`smoothing over ${window} slices`);
  if (plan.creditSpent > 0) causes.push('credit for work done ahead');
  if (percent(plan.share) === percent(earned)) return [];
  if (causes.length === 0) causes.push('work put off earlier');
  return say` (${percent(plan.share)} after ${causes.join(' and ')})`;
}

function sliceStart({ rt }: Scene, workWords: number, phase: Phase): Sentence {
  const plan = rt.pacer.lastSlice!;
  const work =
    workWords > 0 ? say`may ${VERBS[phase]} about ${words(workWords)}` : say`has nothing to do`;
  if (plan.trigger === 'forced') {
    return say`${code('Gc.major_slice')} asked for ${percent(plan.share)} of a cycle, so this [[slice]] ${work}; what it does counts as credit against later slices.`;
  }
  return say`${earning(plan)}${adjustment(plan, rt.control.window)}, so this [[slice]] ${work}.`;
}

function sliceEnd({ rt }: Scene, phase: Phase): Sentence {
  const before = rt.pacer.lastSlice?.phase;
  if (phase === Phase.Idle) return say`The [[slice]] ends with the cycle.`;
  if (phase !== before)
    return say`A [[slice]] stops at the end of its phase, so the program goes on, and the next slice will ${VERBS[phase]}.`;
  return say`The [[slice]] has used up its allowance of work, so the program goes on with ${VERBS[phase]}ing unfinished.`;
}

export const pacingNarrators = {
  [GcEvent.SliceStart]: sliceStart,
  [GcEvent.SliceEnd]: sliceEnd,
  [GcEvent.CycleStart]: (_scene, atOnce) =>
    say`A [[major cycle]] starts${atOnce ? ', to be run without a break' : ''}: every block in the major heap is
      [[white]], and those that [[marking]] does not reach from the roots will be freed.`,
  [GcEvent.CycleEnd]: ({ rt }) =>
    say`The sweeper has reached the end of the heap, which ends the [[major cycle]]: ${rt.major.freeWords} of its
      ${words(rt.major.sizeWords)} are free.`,
} satisfies Partial<Narrators>;
