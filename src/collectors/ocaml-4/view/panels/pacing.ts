import type { StepOnShow } from '../../../../explain/collector-panels';
import type { Ocaml4Pacing } from '../../ledger/figures';
import type { SlicePlan } from '../../pacing';
import type { Ocaml4Parts } from '../../parts';
import { PHASE_NAMES } from '../phases';

/** The runtime clears what it owes only at the end of the slice that has counted it. */
const IN_SLICE = ['mark', 'clean', 'sweep'];

export function describePacing(
  { pacer, major, control }: Pick<Ocaml4Parts, 'pacer' | 'major' | 'control'>,
  { lastSlice, lastSliceStep }: { lastSlice: Readonly<SlicePlan> | null; lastSliceStep: number },
  { activity }: StepOnShow,
): Ocaml4Pacing {
  const { buckets, currentBucket, credit, backlog, outsideShare } = pacer;
  const isCounted = IN_SLICE.includes(activity);
  return {
    lastSlice: lastSlice && {
      ...lastSlice,
      phase: PHASE_NAMES[lastSlice.phase],
      step: lastSliceStep,
    },
    sliceEvent: 'sliceStart',
    buckets: buckets.slice(0, control.window),
    currentBucket,
    credit,
    backlog,
    allocatedWords: isCounted ? 0 : major.recentWords,
    outsideShare: isCounted ? 0 : outsideShare,
  };
}
