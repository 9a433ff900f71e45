import { Ocaml4Event, Phase } from '../../collectors/ocaml-4/events';
import { EVENT_LIMIT, GcEvent, type EventNumber } from '../../machine/events';
import { TRUE, type Block } from '../../memory/value';
import { EVENT_KINDS, type EventKind, type PhaseName } from '../../protocol';
import type { Runtime } from '../../runtime/runtime';
import type { RawEvent } from '../../explain/moment';
import { currentAddress } from './regions';

/** By `GcEvent`. The protocol's names are the runtime's, with a small first letter. */
const KIND_OF_EVENT = Array.from({ length: EVENT_LIMIT }, (_, event) => {
  const name = GcEvent[event] ?? Ocaml4Event[event] ?? 'none';
  return (name[0].toLowerCase() + name.slice(1)) as EventKind;
});

export const EVENT_COUNT = KIND_OF_EVENT.length;

/** An alarm's record starts with a `bool ref`, which `Gc.delete_alarm` sets to false. */
export const isAlarmActive = (rt: Runtime, record: Block): boolean =>
  rt.memory.load(currentAddress(rt, rt.memory.load(record))) === TRUE;

/** A deleted alarm's finaliser runs once more, and does nothing. */
export const isRing = (rt: Runtime, { kind, b, c }: RawEvent): boolean =>
  kind === GcEvent.FinaliserRun && c === 1 && isAlarmActive(rt, b);

export const kindOf = (rt: Runtime, event: RawEvent): EventKind =>
  isRing(rt, event) ? 'alarmRing' : KIND_OF_EVENT[event.kind];

/** The event that a kind of step comes from, or null for step 0. */
export function eventOf(kind: EventKind): EventNumber | null {
  if (!EVENT_KINDS.some((each) => each === kind))
    throw new Error(`No kind of step is called "${kind}".`);
  if (kind === 'start') return null;
  return kind === 'alarmRing' ? GcEvent.FinaliserRun : KIND_OF_EVENT.indexOf(kind);
}

export const PHASE_NAMES: Readonly<Record<Phase, PhaseName>> = {
  [Phase.Idle]: 'idle',
  [Phase.Mark]: 'mark',
  [Phase.Clean]: 'clean',
  [Phase.Sweep]: 'sweep',
};
