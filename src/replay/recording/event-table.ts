/** The machine's events and the collector's together, checked once and laid out by number. */
import { WHOEVER_IS_RUNNING, type EventType } from '../../explain/collector-events';
import type { CollectorView } from '../../explain/collector-view';
import { ALARM_RING, MACHINE_EVENTS } from '../../explain/machine-events';
import {
  EVENT_LIMIT,
  FIRST_COLLECTOR_EVENT,
  GcEvent,
  type EventNumber,
} from '../../machine/events';
import type { Activity, CollectorAbout, EventKind } from '../../protocol';
import { effectsOf, hooksOf, shortPathOf, type Hooks } from './effects';
import { PROGRAM, type Doing } from './tally';

const NOT_ON_THE_SHORT_PATH = [
  'startsPause',
  'endsPause',
  'mark',
  'freesEvery',
  'discards',
] as const;
const NEEDS_A_BLOCK = ['copiedFrom', 'movedFrom', 'frees'] as const;

function faultOf(event: EventNumber, type: EventType): string | null {
  if (event < FIRST_COLLECTOR_EVENT || event >= EVENT_LIMIT) {
    return `must have a number from ${FIRST_COLLECTOR_EVENT} to ${EVENT_LIMIT - 1}, not ${event}`;
  }
  const slow = NOT_ON_THE_SHORT_PATH.find((name) => type[name]);
  if (type.routineIn !== undefined && slow) return `cannot have both routineIn and ${slow}`;
  const needy = type.workWords === 'block' ? 'workWords' : NEEDS_A_BLOCK.find((name) => type[name]);
  if (needy && type.block === undefined) return `needs a block for its ${needy}`;
  return type.isStore && type.slot === undefined ? 'is a store, and so needs a slot' : null;
}

export const pathIndex = (doing: Doing, event: EventNumber): number => doing * EVENT_LIMIT + event;

export class EventTable {
  /** A `Doing` is an index into this. */
  readonly activities: readonly Activity[];
  readonly finaliser: Doing;
  /** The `Path` of each event in each activity, at `pathIndex`. */
  readonly paths: Uint8Array;
  /** By event, as `effects.ts` packs them. */
  readonly effects = new Int32Array(EVENT_LIMIT);
  readonly hooks = new Array<Hooks>(EVENT_LIMIT).fill(hooksOf({}));
  private readonly types = new Array<EventType | null>(EVENT_LIMIT).fill(null);
  private readonly numbers = new Map<EventKind, EventNumber>();

  /** Throws, naming the event, if the collector has described one wrongly. */
  constructor(
    private readonly about: Pick<CollectorAbout, 'name' | 'activities'>,
    { events, machineEvents = {} }: Pick<CollectorView, 'events' | 'machineEvents'>,
  ) {
    this.activities = ['program', ...(about.activities ?? []).map(({ key }) => key), 'finaliser'];
    this.finaliser = this.activities.length - 1;
    this.paths = new Uint8Array(this.activities.length * EVENT_LIMIT);
    for (const [key, type] of Object.entries(MACHINE_EVENTS)) {
      const event: GcEvent = Number(key);
      this.add(event, { ...type, ...machineEvents[event] });
    }
    this.numbers.set(ALARM_RING.kind, GcEvent.FinaliserRun);
    for (const [key, type] of Object.entries(events)) {
      const fault = this.numbers.has(type.kind) ? 'has a name that is taken' : faultOf(+key, type);
      if (fault !== null) throw new Error(`The event "${type.kind}" of ${about.name} ${fault}.`);
      this.add(Number(key), type);
    }
  }

  typeOf(event: EventNumber): EventType {
    const type = this.types[event];
    if (type) return type;
    throw new Error(
      `${this.about.name} reported event ${event}, which its view does not describe.`,
    );
  }

  /** The event that a kind of step comes from, or null for step 0. */
  numberOf(kind: EventKind): EventNumber | null {
    if (kind === 'start') return null;
    const event = this.numbers.get(kind);
    if (event !== undefined && event !== GcEvent.Watchpoint) return event;
    throw new Error(`No kind of step is called "${kind}".`);
  }

  doingOf(activity: Activity): Doing {
    const doing = this.activities.indexOf(activity);
    if (doing >= 0) return doing;
    throw new Error(`${this.about.name} has no activity called "${activity}".`);
  }

  isCollectors(doing: Doing): boolean {
    return doing !== PROGRAM && doing !== this.finaliser;
  }

  private add(event: EventNumber, type: EventType): void {
    const { activity, routineIn } = type;
    if (typeof activity === 'string' && activity !== WHOEVER_IS_RUNNING) this.doingOf(activity);
    this.effects[event] = effectsOf(type);
    if (routineIn !== undefined) {
      this.paths[pathIndex(this.doingOf(routineIn), event)] = shortPathOf(
        event,
        this.effects[event],
      );
    }
    this.types[event] = type;
    this.hooks[event] = hooksOf(type);
    this.numbers.set(type.kind, event);
  }
}
