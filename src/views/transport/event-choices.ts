/** What a breakpoint can wait for. */
import type { EventKind, EventWords } from '../../protocol';

export interface EventChoice {
  title: string;
  events: EventKind[];
}

/** By group and title. A collector's events may join these. */
const EVERYONES: Readonly<Record<string, Readonly<Record<string, string[]>>>> = {
  'The program': {
    Allocation: ['allocate'],
    'Write barrier': [],
    Printing: ['output'],
    'A call to Gc': ['request'],
    'Outside memory': ['outsideAllocate', 'outsideFree'],
    Hazard: ['hazard'],
    'Memprof sample': ['memprofSample'],
  },
  'The collector': {},
  'Finalisers and weak pointers': {
    'Finaliser queued': ['finaliserQueue'],
    'Finaliser called': ['finaliserRun', 'customFinalise'],
    'Alarm rings': ['alarmRing'],
    'Weak pointer cleared': ['weakClear'],
  },
};

const OF_THREADS: typeof EVERYONES = {
  'Domains and threads': {
    'One starts or ends': ['threadStart', 'threadEnd'],
    'Another’s turn': ['threadSwitch'],
    'One waits or wakes': ['threadWait', 'threadWake'],
    'A mutex is used': ['lock', 'unlock', 'lockRefused'],
  },
};

/** A choice with no event is left out, and so is a group with no choice. */
export function eventChoices(
  words: Readonly<Record<string, EventWords>>,
  hasThreads = false,
): { group: string; choices: EventChoice[] }[] {
  const groups = structuredClone({ ...EVERYONES, ...(hasThreads && OF_THREADS) }) as Record<
    string,
    Record<string, string[]>
  >;
  for (const [kind, { breakpoint: title }] of Object.entries(words)) {
    if (title === undefined) continue;
    const group = Object.values(groups).find((each) => title in each) ?? groups['The collector'];
    (group[title] ??= []).push(kind);
  }
  return Object.entries(groups)
    .map(([group, titles]) => ({
      group,
      choices: Object.entries(titles)
        .map(([title, events]) => ({ title, events }))
        .filter(({ events }) => events.length > 0),
    }))
    .filter(({ choices }) => choices.length > 0);
}
