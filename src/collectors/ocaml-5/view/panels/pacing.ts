import type { Step } from '../../../../protocol';
import { SliceReason } from '../../events';
import type { Ocaml5Pacing, SliceFigures } from '../../ledger/figures';
import type { Ocaml5Parts } from '../../parts';
import type { Memo } from '../memo';
import { hasDomains, taskOf } from '../reading';

/** Of the slice that is starting. */
export function sliceFigures(gc: Ocaml5Parts, step: Step): SliceFigures {
  const { id, lastSlice } = gc.domains.acting;
  const {
    reason,
    orderedWork,
    heapWords,
    cycleWork,
    allocatedWords,
    allocationWork,
    outsideWork,
    work,
  } = lastSlice!;
  const limit = orderedWork === null ? 'owed' : 'ordered';
  return {
    step,
    domain: hasDomains(gc) ? id : null,
    size: reason === SliceReason.FinishCycle ? 'whole' : limit,
    task: taskOf(gc),
    spaceOverhead: gc.control.spaceOverhead,
    ...{ heapWords, cycleWork, allocatedWords, allocationWork, outsideWork, work },
  };
}

export const describePacing = (
  { domains, pacer }: Ocaml5Parts,
  { lastSlice }: Memo,
): Ocaml5Pacing => ({
  lastSlice,
  sliceEvent: 'sliceStart',
  allocatedWords: domains.all.reduce((sum, { recentWords }) => sum + recentWords, 0),
  outsideShare: domains.all.reduce((sum, { outsideShare }) => sum + outsideShare, 0),
  workOwed: pacer.workOwed,
  workDone: pacer.workDone,
});
