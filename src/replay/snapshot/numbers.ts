import * as runtime from '../../runtime/collector/statistics';
import type { Runtime } from '../../runtime/runtime';
import { STAT_FIELDS, type ControlSettings, type GcStat, type Pacing } from '../../worker/protocol';
import { PHASE_NAMES } from '../recording/event-kinds';
import { RUNTIME_FIELDS } from '../settings';
import type { FrozenMoment } from './frozen-moment';

export function statOf(moment: FrozenMoment): GcStat {
  const canWalk = !moment.contentsOf('major').isDamaged;
  const stat = (canWalk ? runtime.statistics : runtime.quickStatistics)(moment.rt);
  const fields = STAT_FIELDS.map((name, index) => [name, stat[runtime.STAT_FIELDS[index]]]);
  return Object.fromEntries(fields);
}

export function controlOf({ control }: Runtime): ControlSettings {
  const fields = Object.entries(RUNTIME_FIELDS).map(([name, field]) => [name, control[field]]);
  return Object.fromEntries(fields);
}

export function pacingOf({ rt, recorder }: FrozenMoment): Pacing {
  const { buckets, currentBucket, credit, backlog, outsideShare } = rt.pacer;
  const { lastSlice, lastSliceStep } = recorder.tally;
  return {
    lastSlice: lastSlice && {
      ...lastSlice,
      phase: PHASE_NAMES[lastSlice.phase],
      step: lastSliceStep,
    },
    buckets: buckets.slice(0, rt.control.window),
    currentBucket,
    credit,
    backlog,
    allocatedWords: rt.major.recentWords,
    outsideShare,
  };
}
