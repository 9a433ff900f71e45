/** The start and end of a slice, and why it has the size that it has. */
import type { Narrators } from '../../../../explain/collector-words';
import type { Scene } from '../../../../explain/scene';
import type { Sentence } from '../../../../protocol';
import { code, say, words } from '../../../../protocol/sentence';
import type { SlicePlan } from '../../domain-state';
import { Ocaml5Event, Phase, SliceReason } from '../../events';
import { gcOf, hasDomains, taskOf } from '../reading';
import { worker, workers } from './phrases';

const TASKS = {
  sweep: say`starting with the unswept [[pools|pool]]`,
  mark: say`going on with [[marking]]`,
  clean: say`going on with the cycle’s last phase`,
};

function occasionOf(scene: Scene, { reason }: SlicePlan): Sentence {
  switch (reason) {
    case SliceReason.HalfFull:
      return say`${hasDomains(gcOf(scene)) ? 'A' : 'The'} minor heap has passed half-way, or been collected sooner`;
    case SliceReason.LargeBlocks:
      return say`Over a fifth of a minor heap’s worth has gone straight to the major heap`;
    case SliceReason.OutsideMemory:
      return say`[[Custom blocks|custom-block]] have taken much memory outside the heap`;
    case SliceReason.Stress:
      return say`Stress mode is on`;
    default:
      return say`${code('Gc.major_slice')} has been called`;
  }
}

/** Why the work is as much as it is. */
function reckoning({ allocatedWords, allocationWork, outsideWork, work }: SlicePlan): Sentence {
  const earned = Math.max(allocationWork, outsideWork);
  if (earned === 0) return say`owed from before`;
  const source =
    outsideWork > allocationWork
      ? 'outside memory'
      : `${words(allocatedWords)} new to the major heap`;
  if (work === earned) return say`earned by ${source}`;
  return say`${earned} earned by ${source}, ${work > earned ? say`plus ${work - earned} owed` : say`less ${earned - work} done ahead`}`;
}

function sliceStart(scene: Scene): Sentence {
  const gc = gcOf(scene);
  const plan = gc.domains.acting.lastSlice!;
  const task = TASKS[taskOf(gc)];
  const who = worker(scene, 'the collector');
  if (plan.reason === SliceReason.FinishCycle) {
    return say`The [[major cycle]] is to be finished now, so ${who} takes a [[slice]] with no limit, ${task}.`;
  }
  if (plan.orderedWork !== null) {
    return say`${code('Gc.major_slice')} asked for ${words(plan.orderedWork)} of work, so ${who} takes a [[slice]] of that size, ${task}.`;
  }
  if (plan.work <= 0) {
    const chore = gc.domains.hasOrphans
      ? say`there are [[orphans|orphan]] to adopt`
      : 'a phase is ready to end';
    return say`${occasionOf(scene, plan)}, so ${who} takes a [[slice]]; no work is owed, but ${chore}.`;
  }
  return say`${occasionOf(scene, plan)}, so ${who} takes a [[slice]] of ${words(plan.work)} of work: ${reckoning(plan)}.`;
}

function whatIsLeft(scene: Scene, phase: Phase): string | null {
  const { domains } = gcOf(scene);
  const { acting } = domains;
  if (acting.isSweeping) return 'sweeping is not finished';
  if (acting.isMarking) return 'marking is not finished';
  const other = domains.all.find(({ isSweeping, isMarking }) => isSweeping || isMarking);
  if (other)
    return `domain ${other.id} has ${other.isSweeping ? 'sweeping' : 'marking'} left to do`;
  if (phase !== Phase.SweepEphemerons)
    return 'the finalisers and weak cells have yet to be settled';
  const isDone = domains.all.every(
    ({ owesFinaliseLast, ephemerons }) =>
      !owesFinaliseLast && !ephemerons.mustClean && ephemerons.waiting.length === 0,
  );
  return isDone ? null : 'the last phase is not finished';
}

function sliceEnd(scene: Scene, workWords: number, phase: Phase): Sentence {
  const left = whatIsLeft(scene, phase);
  const ends = say`${workers(scene)} [[slice]] ends after ${words(workWords)} of work`;
  return left === null
    ? say`${ends}, and nothing is left to do in this cycle.`
    : say`${ends}; ${left}.`;
}

export const sliceNarrators = {
  [Ocaml5Event.SliceStart]: sliceStart,
  [Ocaml5Event.SliceEnd]: sliceEnd,
} satisfies Narrators;
