import * as runtime from '../../machine/statistics';
import { STAT_FIELDS, type ControlSettings, type GcStat } from '../../protocol';
import type { FrozenRuntime } from '../../explain/frozen-runtime';
import { RUNTIME_FIELDS } from '../settings';
import type { FrozenMoment } from './frozen-moment';

export function statOf(moment: FrozenMoment): GcStat {
  const canWalk = !moment.collector.spaces.some(({ area }) => moment.contentsOf(area).isDamaged);
  const stat = moment.rt.collector.statistics(canWalk);
  const fields = STAT_FIELDS.map((name, index) => [name, stat[runtime.STAT_FIELDS[index]]]);
  return Object.fromEntries(fields);
}

export function controlOf({ control }: FrozenRuntime): ControlSettings {
  const fields = Object.entries(RUNTIME_FIELDS).map(([name, field]) => [name, control[field]]);
  return Object.fromEntries(fields);
}
