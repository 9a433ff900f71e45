/** Puts a collector's account of its heap in the terms that the map draws from. */
import type { FromEvent } from '../../explain/collector-events';
import type { ShownStep, SpaceView } from '../../explain/collector-spaces';
import { count } from '../../protocol/sentence';
import type {
  Area,
  Cursor,
  FinaliserCard,
  HeapDescription,
  Listing,
  Snapshot,
  Space,
  Token,
  Tray,
} from '../../protocol';
import type { FrozenMoment } from './frozen-moment';
import { describeStates } from './state-words';

type Facts = Pick<Snapshot, 'heap' | 'event' | 'activity' | 'finalisers'>;

const MACHINE_SPACES: [area: Area, title: string, role: Space['role'], purpose: string][] = [
  ['outside', 'Outside the heap', 'aside', 'the collector neither scans nor moves them'],
  ['static', 'Static area', 'background', 'the program’s constants, never freed'],
  ['library', 'Library data', 'background', 'set aside at classroom scale'],
];

function ofEvent({ event }: FrozenMoment, what?: string | FromEvent<string | null>): string | null {
  if (event === null || what === undefined) return null;
  return typeof what === 'string' ? what : what(event.a, event.b, event.c);
}

export function cursorsOf(moment: FrozenMoment, space: SpaceView, step: ShownStep): Cursor[] {
  const contents = moment.contentsOf(space.area);
  return (space.cursors?.(step) ?? []).map(({ address, ...cursor }) => ({
    telling: true,
    direction: 'up',
    ...cursor,
    // At the end of a region, a cursor is just past its last word.
    word:
      (cursor.isAtEnd ? null : contents.wordOf(address)) ??
      (contents.wordOf(address - 1) ?? -1) + 1,
  }));
}

function heapSpace(
  moment: FrozenMoment,
  space: SpaceView,
  { heap }: Facts,
  step: ShownStep,
): Space {
  const { area, title, purpose } = space;
  const { usedWords, totalWords, regions } = heap.areas[area];
  const used = `${usedWords.toLocaleString('en')} of ${count(totalWords, 'word')}`;
  const doing = space.doing?.(step);
  const condemned = space.condemned?.(step) ?? null;
  const notes = doing ? [`${doing} · ${used}`, doing] : [`${used} · ${purpose}`, used];
  return {
    area,
    title,
    role: 'heap',
    // Beside talk of garbage, the count of words in use would read as the amount of it.
    notes: doing && condemned ? [doing] : notes,
    concerned: ofEvent(moment, moment.eventType?.area) === area,
    regionsApart: space.regionNoun !== undefined || regions.length > 1,
    ...(space.isNumbered && { isNumbered: true }),
    ...(regions[0]?.label && { isLabelled: true }),
    cursors: cursorsOf(moment, space, step),
    condemned,
  };
}

const machineSpaces = ({ heap }: Facts): Space[] =>
  MACHINE_SPACES.map(([area, title, role, purpose]) => {
    const size = count(heap.areas[area].totalWords, 'word');
    const notes = [`${size} · ${purpose}`, size];
    return {
      area,
      title,
      role,
      notes,
      concerned: false,
      regionsApart: false,
      cursors: [],
      condemned: null,
    };
  });

function traysOf({ finalisers, event }: Facts): Tray[] {
  const { watching, queued, running, alarms } = finalisers;
  const tray = (title: string, { items, total }: Listing<FinaliserCard>): Tray => ({
    title,
    total,
    tokens: items.map(({ id, value, valueId }) => ({
      key: `finaliser ${id}`,
      look: 'finaliser',
      label: value?.label ?? 'value gone',
      block: valueId,
      active: id === event.finaliser,
    })),
  });
  const bells = alarms
    .filter(({ state }) => state !== 'deleted')
    .map(({ id, state, rings }): Token => ({
      key: `alarm ${id}`,
      look: 'bell',
      label: state === 'waiting' ? count(rings, 'ring') : state,
      block: id,
      active: state === 'ringing' && event.kind === 'alarmRing',
    }));
  const hasFinalisers = watching.total + queued.total + running.total > 0;
  return [
    ...(hasFinalisers ? [tray('Finaliser queue', queued), tray('Running', running)] : []),
    ...(bells.length > 0 ? [{ title: 'Alarms', tokens: bells, total: bells.length }] : []),
  ];
}

export function describeHeap(moment: FrozenMoment, facts: Facts): HeapDescription {
  const { collector, eventType } = moment;
  const step = { kind: facts.event.kind, activity: facts.activity };
  const heaps = collector.spaces.map((space) => heapSpace(moment, space, facts, step));
  return {
    spaces: [...heaps, ...machineSpaces(facts)],
    states: describeStates(collector.states?.(step)),
    step: { tag: ofEvent(moment, eventType?.tag), manner: eventType?.manner ?? null },
    trays: traysOf(facts),
  };
}
