import { GcEvent, Phase } from '../../runtime/events';
import { EVENT_KINDS, type EventKind, type PhaseName } from '../../worker/protocol';
import type { RawEvent } from '../moment';

/** By `GcEvent`. The protocol's names are the runtime's, with a small first letter. */
const KIND_OF_EVENT = Object.keys(GcEvent)
  .filter((key) => Number.isNaN(Number(key)))
  .map((name) => (name[0].toLowerCase() + name.slice(1)) as EventKind);

export const EVENT_COUNT = KIND_OF_EVENT.length;

export function kindOf(event: RawEvent | null): EventKind {
  if (event === null) return 'start';
  return event.kind === GcEvent.FinaliserRun && event.c === 1
    ? 'alarmRing'
    : KIND_OF_EVENT[event.kind];
}

/** The event that a kind of step comes from, or null for step 0. */
export function eventOf(kind: EventKind): GcEvent | null {
  if (!EVENT_KINDS.includes(kind)) throw new Error(`No kind of step is called "${kind}".`);
  if (kind === 'start') return null;
  return kind === 'alarmRing' ? GcEvent.FinaliserRun : KIND_OF_EVENT.indexOf(kind);
}

export const PHASE_NAMES: Readonly<Record<Phase, PhaseName>> = {
  [Phase.Idle]: 'idle',
  [Phase.Mark]: 'mark',
  [Phase.Clean]: 'clean',
  [Phase.Sweep]: 'sweep',
};
