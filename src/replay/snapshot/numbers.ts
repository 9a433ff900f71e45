import * as runtime from '../../machine/statistics';
import { ocaml4Of } from '../../collectors/ocaml-4/of';
import {
  ACTIVITIES,
  STAT_FIELDS,
  type ControlSettings,
  type GcStat,
  type Pacing,
} from '../../protocol';
import type { Runtime } from '../../runtime/runtime';
import { PHASE_NAMES } from '../../collectors/ocaml-4/view/phases';
import { RUNTIME_FIELDS } from '../settings';
import type { FrozenMoment } from './frozen-moment';

export function statOf(moment: FrozenMoment): GcStat {
  const canWalk = !moment.contentsOf('major').isDamaged;
  const stat = moment.rt.collector.statistics(canWalk);
  const fields = STAT_FIELDS.map((name, index) => [name, stat[runtime.STAT_FIELDS[index]]]);
  return Object.fromEntries(fields);
}

export function controlOf({ control }: Runtime): ControlSettings {
  const fields = Object.entries(RUNTIME_FIELDS).map(([name, field]) => [name, control[field]]);
  return Object.fromEntries(fields);
}

export function pacingOf({ rt, recorder }: FrozenMoment): Pacing {
  const { buckets, currentBucket, credit, backlog, outsideShare } = ocaml4Of(rt).pacer;
  const { lastSlice, lastSliceStep } = recorder.tally;
  const isCounted = ['mark', 'clean', 'sweep'].includes(ACTIVITIES[recorder.tally.doing]);
  return {
    sliceEvent: 'sliceStart',
    lastSlice: lastSlice && {
      ...lastSlice,
      phase: PHASE_NAMES[lastSlice.phase],
      step: lastSliceStep,
    },
    buckets: buckets.slice(0, rt.control.window),
    currentBucket,
    credit,
    backlog,
    allocatedWords: isCounted ? 0 : ocaml4Of(rt).major.recentWords,
    outsideShare: isCounted ? 0 : outsideShare,
  };
}
