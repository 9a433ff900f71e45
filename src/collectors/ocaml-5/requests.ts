/** What each function of `Gc` has this collector do. */
import { Sequel, type Request } from '../../machine/collector';
import { GcCall } from '../../machine/events';
import { MinorReason, SliceReason } from './events';
import type { Ocaml5Parts } from './parts';
import { takeSlice } from './slice';
import { applyControl } from './tuning';

/** `Gc.major_slice` takes either for as much as is owed. */
const AUTOMATIC = [0, -1];
/** One to end the cycle that is under way, one to leave a dead block unmarked, one to sweep it. */
const FULL_CYCLES = 3;

export function serve(gc: Ocaml5Parts, { call, argument = 0, control }: Request): Sequel {
  switch (call) {
    case GcCall.Minor:
      gc.scheduler.collectMinorNow(MinorReason.Requested);
      return Sequel.Pending;
    case GcCall.MajorSlice:
      takeSlice(gc, SliceReason.Requested, AUTOMATIC.includes(argument) ? null : argument);
      gc.domains.running.sliceRound = gc.scheduler.sliceRound;
      return Sequel.Pending;
    case GcCall.Set:
      applyControl(gc, { ...gc.control, ...control });
      return Sequel.None;
    case GcCall.Major:
      gc.minorCollector.collect(MinorReason.Requested);
      gc.cycle.finish(MinorReason.Requested);
      return Sequel.Pending;
    case GcCall.FullMajor:
    case GcCall.Compact:
      return nextRound(gc, call, 0, false);
  }
}

/** Finalisers run after each cycle. One that raises cuts the rest short. */
export function nextRound(gc: Ocaml5Parts, call: GcCall, done: number, raised: boolean): Sequel {
  if (done < FULL_CYCLES && !raised) {
    gc.cycle.finish(MinorReason.Requested, call === GcCall.Compact && done === FULL_CYCLES - 1);
    return Sequel.Round;
  }
  if (!raised || call === GcCall.Compact) gc.domains.running.counts.forcedCollections++;
  return Sequel.None;
}
