/** The start and end of slices and cycles, and why a slice has the size that it has. */
import type { Narrators } from '../../../../explain/collector-words';
import type { Scene } from '../../../../explain/scene';
import { code, percent, say, words } from '../../../../protocol/sentence';
import type { Sentence } from '../../../../protocol';
import { Ocaml4Event, Phase } from '../../events';
import { ocaml4Of } from '../../of';
import type { SlicePlan } from '../../pacing';
import { calledOff, preparation } from './compaction';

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
  const exceeds = (a: number, b: number): boolean => a - b > 1e-6;
  if (!exceeds(plan.share, earned) && !exceeds(earned, plan.share)) return [];
  const dueShare = plan.share + plan.creditSpent;
  const causes: string[] = [];
  if (exceeds(earned, plan.addedShare)) causes.push(`capped at ${percent(plan.addedShare)}`);
  if (window > 1) causes.push(`averaged over ${window} slices`);
  else if (exceeds(dueShare, Math.min(earned, plan.addedShare))) {
    causes.push(`plus ${percent(dueShare - Math.min(earned, plan.addedShare))} put off earlier`);
  }
  if (plan.creditSpent > 0) causes.push(`less ${percent(plan.creditSpent)} done in advance`);
  return causes.length > 0 ? say` (${causes.join(', ')})` : [];
}

function sliceStart({ rt }: Scene, workWords: number, phase: Phase): Sentence {
  const plan = ocaml4Of(rt).pacer.lastSlice!;
  const work =
    workWords > 0 ? say`may ${VERBS[phase]} about ${words(workWords)}` : say`has nothing to do`;
  if (plan.trigger === 'forced') {
    return say`${code('Gc.major_slice')} asked for ${percent(plan.share)} of a cycle, so this [[slice]] ${work}; what it does counts as credit against later slices.`;
  }
  return say`${earning(plan)}${adjustment(plan, rt.control.window)}, so this [[slice]] ${work}.`;
}

function sliceEnd({ rt }: Scene, phase: Phase): Sentence {
  const before = ocaml4Of(rt).pacer.lastSlice?.phase;
  if (phase === Phase.Idle) return say`The [[slice]] ends with the cycle.`;
  if (phase !== before)
    return say`A [[slice]] stops at the end of its phase, so the program goes on, and the next slice will ${VERBS[phase]}.`;
  return say`The [[slice]] has used up its allowance of work, so the program goes on with ${VERBS[phase]}ing unfinished.`;
}

function cycleStart(scene: Scene, atOnce: number): Sentence {
  const purpose = preparation(scene);
  if (purpose) return say`${purpose}, so first a whole [[major cycle]] is run, without a break.`;
  return say`A [[major cycle]] starts${atOnce ? ', to be run without a break' : ''}: every block in the major heap is
    [[white]], and those that [[marking]] does not reach from the roots will be freed.`;
}

const cycleEnd = ({ rt }: Scene): Sentence =>
  say`The sweeper has reached the end of the heap, which ends the [[major cycle]]: ${ocaml4Of(rt).major.freeWords} of its
    ${words(ocaml4Of(rt).major.sizeWords)} are free.`;

export const pacingNarrators = {
  [Ocaml4Event.SliceStart]: sliceStart,
  [Ocaml4Event.SliceEnd]: sliceEnd,
  [Ocaml4Event.CycleStart]: cycleStart,
  [Ocaml4Event.CycleEnd]: (scene) => calledOff(scene) ?? cycleEnd(scene),
} satisfies Narrators;
