/** OCaml 4.14's collector, in the terms that the map draws from. */
import type {
  Area,
  Cursor,
  EventKind,
  FinaliserCard,
  HeapDescription,
  Listing,
  PhaseName,
  Snapshot,
  Space,
  StateDescription,
  StepDescription,
  Token,
  Tray,
} from '../../protocol';
import { count } from '../../explain/sentence';

type Facts = Pick<Snapshot, 'heap' | 'event' | 'activity' | 'phase' | 'finalisers'>;

const TAGS: Readonly<Partial<Record<EventKind, string>>> = {
  allocate: 'new',
  write: 'written',
  remember: 'remembered',
  barrierMark: 'saved by the barrier',
  promote: 'copied',
  redirect: 'already copied',
  shortCut: 'short-cut',
  fitSkip: 'too small',
  fitChosen: 'fits',
  heapGrow: 'new chunk',
  markRoot: 'found from a root',
  markFind: 'found',
  markScanned: 'scanned',
  markPause: 'paused',
  markRescan: 'rescanned',
  markOutside: 'left alone',
  ephemeronKeep: 'kept by its keys',
  weakMark: 'marked on use',
  weakClear: 'weak pointer cleared',
  sweepKeep: 'survives',
  sweepFree: 'freed',
  sweepMerge: 'merged',
  compactMove: 'moved',
  finaliserWatch: 'gets a finaliser',
  finaliserQueue: 'dead: finaliser queued',
  finaliserRevive: 'revived',
  finaliserRun: 'finaliser runs',
  alarmRing: 'alarm rings',
  finaliserDone: 'finaliser done',
  finaliserRelease: 'released',
  customFinalise: 'finalised',
  memprofSample: 'sampled',
  memprofCall: 'reported',
  outsideAllocate: 'new',
  outsideFree: 'freed',
  hazard: 'hazard',
};

const MANNERS: Readonly<Partial<Record<EventKind, StepDescription['manner']>>> = {
  fitSkip: 'walk',
  fitChosen: 'walk',
  sweepKeep: 'walk',
  sweepFree: 'walk',
  sweepMerge: 'spread',
  heapGrow: 'spread',
  compactMove: 'slide',
};

/** Steps that concern a whole area. */
const AREA_OF_EVENT: Readonly<Partial<Record<EventKind, Area>>> = {
  minorStart: 'minor',
  minorStage: 'minor',
  minorSurvivors: 'minor',
  minorEnd: 'minor',
  sliceStart: 'major',
  sliceEnd: 'major',
  cycleStart: 'major',
  markOverflow: 'major',
  cleanStart: 'major',
  sweepStart: 'major',
  cycleEnd: 'major',
  heapShrink: 'major',
  compactStart: 'major',
  compactUpdate: 'major',
  compactEnd: 'major',
};

/** What white means depends on where the major cycle stands. */
const WHITE: Readonly<Record<PhaseName, Pick<StateDescription, 'names' | 'meaning'>>> = {
  idle: { names: ['old'], meaning: 'in the major heap, and white until it is next marked' },
  mark: { names: ['white: not seen yet', 'white'], meaning: 'not seen yet in this cycle' },
  clean: { names: ['white: not reached', 'white'], meaning: 'marking did not reach it' },
  sweep: {
    names: ['white: dead, or already swept', 'white'],
    meaning: 'dead if the sweep has yet to reach it; otherwise ready for the next cycle',
  },
};

function statesIn(phase: PhaseName): HeapDescription['states'] {
  const state = (
    look: StateDescription['look'],
    holds: StateDescription['holds'],
    names: string[],
    meaning: string,
  ): StateDescription => ({ look, holds, names, meaning });
  const black = phase === 'mark' ? 'black: scanned' : 'black: marked';
  return {
    young: state('young', 'value', ['young'], 'in the minor heap'),
    forwarded: state(
      'forwarded',
      'ghost',
      ['forwarded: moved away', 'forwarded'],
      'copied to the major heap; this is what it left behind',
    ),
    white: state('white', 'value', WHITE[phase].names, WHITE[phase].meaning),
    grey: state(
      'grey',
      'value',
      ['grey: found', 'grey'],
      'found, but not fully scanned (no header is really grey)',
    ),
    black: state('black', 'value', [black, 'black'], 'marked, so it survives this cycle'),
    free: state('free', 'space', ['free'], 'room for new blocks; its header is blue'),
    fragment: state('fragment', 'space', ['fragment'], 'one word, too small for a free list'),
    outside: state(
      'outside',
      'value',
      ['outside the heap', 'outside'],
      'the collector never frees or moves it',
    ),
    used: state('used', 'value', ['in use'], 'allocated, and not yet freed'),
    leaked: state('leaked', 'value', ['leaked'], 'garbage that will never be freed'),
    suspect: state('suspect', 'value', ['suspect'], 'it may be garbage'),
    unused: state('unused', 'nothing', ['empty'], 'no block is here'),
  };
}

/** The allocation pointer is near the trigger when less than this share of the heap lies between. */
const NEAR_TRIGGER = 1 / 16;

function youngCursors({ heap, activity, event }: Facts): Cursor[] {
  const { allocationWord, triggerWord, areas } = heap;
  // At 0 the trigger is only the end of the room. Half-way, it explains a slice.
  const isNear =
    triggerWord > 0 && allocationWord - triggerWord <= areas.minor.totalWords * NEAR_TRIGGER;
  const telling = isNear && (activity === 'program' || event.kind === 'sliceStart');
  return [
    {
      key: 'allocation',
      name: 'allocation pointer',
      meaning: 'The next block goes just before the allocation pointer',
      word: allocationWord,
      look: 'frontier',
      direction: 'down',
      telling,
    },
    {
      key: 'trigger',
      name: 'trigger',
      meaning: 'When the allocation pointer reaches the trigger, the collector gets a turn',
      word: triggerWord,
      look: 'limit',
      direction: 'down',
      telling,
    },
  ];
}

function oldCursors({ heap: { sweepWord } }: Facts): Cursor[] {
  if (sweepWord === null) return [];
  const meaning = 'The blocks before the cursor have been swept';
  const name = 'sweep cursor';
  return [
    {
      key: 'sweep',
      name,
      meaning,
      word: sweepWord,
      look: 'progress',
      direction: 'up',
      telling: true,
    },
  ];
}

function doingToYoung({ activity, event }: Facts): string | null {
  if (event.kind === 'minorSurvivors') return 'what was not copied is garbage';
  if (event.kind === 'minorEnd') return 'emptied';
  return activity === 'minor' ? 'being collected' : null;
}

const AT_WORK: Record<string, string> = { mark: 'being marked', clean: 'being cleaned', sweep: 'being swept' };
const PAUSED: Record<string, string> = { mark: 'marking paused', clean: 'cleaning paused', sweep: 'sweeping paused' };

function doingToOld({ activity, phase, event }: Facts): string | null {
  if (event.kind === 'compactEnd') return 'compacted';
  if (event.kind === 'cycleEnd') return 'cycle finished';
  if (activity === 'compact') return 'being compacted';
  if (activity === 'minor' && event.kind !== 'minorEnd') return 'taking in survivors';
  if (phase === 'idle') return null;
  return activity in AT_WORK ? AT_WORK[phase] : PAUSED[phase];
}

function spacesOf(facts: Facts): Space[] {
  const { heap, event } = facts;
  const size = (area: Area): string => count(heap.areas[area].totalWords, 'word');
  const heapNotes = (area: Area, doing: string | null, purpose: string): string[] => {
    const used = `${heap.areas[area].usedWords.toLocaleString('en')} of ${size(area)}`;
    return doing ? [`${doing} · ${used}`, doing] : [`${used} · ${purpose}`, used];
  };
  const space = (area: Area, title: string, role: Space['role'], notes: string[]): Space => {
    const concerned = AREA_OF_EVENT[event.kind] === area;
    return {
      area,
      title,
      role,
      notes,
      concerned,
      regionsApart: false,
      cursors: [],
      condemned: null,
    };
  };
  const other = (area: Area, title: string, role: Space['role'], purpose: string): Space =>
    space(area, title, role, [`${size(area)} · ${purpose}`, size(area)]);

  const young = heapNotes('minor', doingToYoung(facts), 'new blocks start here');
  // Beside those words, the count of words in use would read as the amount of garbage.
  if (event.kind === 'minorSurvivors') young.shift();
  const old = heapNotes('major', doingToOld(facts), 'survivors move here');
  return [
    {
      ...space('minor', 'Minor heap', 'heap', young),
      cursors: youngCursors(facts),
      condemned: event.kind === 'minorSurvivors' ? 'young' : null,
    },
    {
      ...space('major', 'Major heap', 'heap', old),
      cursors: oldCursors(facts),
      regionsApart: true,
    },
    other('outside', 'Outside the heap', 'aside', 'the collector neither scans nor moves them'),
    other('static', 'Static area', 'background', 'the program’s constants, never freed'),
    other('library', 'Library data', 'background', 'set aside at classroom scale'),
  ];
}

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

export function describeHeap(facts: Facts): HeapDescription {
  const { kind } = facts.event;
  return {
    spaces: spacesOf(facts),
    states: statesIn(facts.phase),
    step: { tag: TAGS[kind] ?? null, manner: MANNERS[kind] ?? null },
    trays: traysOf(facts),
  };
}
