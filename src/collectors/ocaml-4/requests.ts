/** What each function of `Gc` has this collector do. */
import { Sequel, type Request } from '../../machine/collector';
import { GcCall } from '../../machine/events';
import { Verbose } from '../../machine/log';
import { compactIfMostlyFree } from './compaction-policy';
import { MinorReason } from './events';
import type { Ocaml4Parts } from './parts';
import { applyControl } from './tuning';

type Parts = Pick<
  Ocaml4Parts,
  | 'compactor'
  | 'control'
  | 'counters'
  | 'cycle'
  | 'eventLog'
  | 'log'
  | 'major'
  | 'marker'
  | 'memprof'
  | 'minor'
  | 'minorCollector'
  | 'pacer'
  | 'scale'
  | 'scheduler'
  | 'stack'
  | 'youngTables'
>;

/** `Gc.major_slice (-1)` is a slice like those that the collector takes by itself. */
const AUTOMATIC = -1;

export function serve(gc: Parts, { call, argument = 0, control }: Request): Sequel {
  const { cycle, log, scheduler } = gc;
  switch (call) {
    case GcCall.Minor:
      scheduler.requestMinor(MinorReason.Requested);
      return Sequel.Pending;
    case GcCall.MajorSlice:
      if (cycle.isIdle) {
        scheduler.requestSlice();
        return Sequel.Pending;
      }
      // A slice in the middle of a cycle is the one request that runs no finalisers.
      cycle.slice(argument === AUTOMATIC ? null : argument);
      return Sequel.None;
    case GcCall.Set:
      applyControl(gc, { ...gc.control, ...control });
      return Sequel.Pending;
    case GcCall.Major:
      log.message(Verbose.Cycles, 'Finishing major GC cycle (requested by user)\n');
      finishCycle(gc);
      compactIfMostlyFree(gc);
      return Sequel.Pending;
    case GcCall.FullMajor:
      log.message(Verbose.Cycles, 'Full major GC cycle (requested by user)\n');
      finishCycle(gc);
      return Sequel.Again;
    case GcCall.Compact:
      log.message(Verbose.Compaction, 'Heap compaction requested\n');
      gc.minorCollector.collect(MinorReason.Requested);
      log.message(Verbose.Cycles, 'Full major GC cycle (compaction)\n');
      cycle.finish();
      return Sequel.Again;
  }
}

/** The first cycle may have begun long ago, and its finalisers may have let go of more. */
export function secondCycle(gc: Parts, call: GcCall): void {
  finishCycle(gc);
  gc.counters.forcedMajorCollections++;
  if (call === GcCall.Compact) gc.compactor.compact({ kind: 'requested' });
  else compactIfMostlyFree(gc);
}

function finishCycle(gc: Parts): void {
  gc.minorCollector.collect(MinorReason.Requested);
  gc.cycle.finish();
}
