/**
 * The words that a lesson can use: everyone's, and those in the `about` of the collector that runs.
 * `reading/quantities.ts` says what each quantity measures.
 */
import { aboutOf } from '../../collectors/choice';
import {
  BLOCK_STATES,
  COST_CHARTS,
  EVENT_KINDS,
  STAT_FIELDS,
  WEAK_PANEL,
  type Area,
  type CollectorAbout,
  type CollectorChoice,
  type RunSettings,
} from '../../protocol';

export const LESSON_VERSION = 4;

export const SHARED_MEASURES = [
  'event',
  'phase',
  'output',
  'narration',
  'ending',
  'outside_words',
  'watching',
  'queued',
  'running',
  'done',
  'thread',
  'threads',
  'waiting_threads',
] as const;
export type SharedMeasure = (typeof SHARED_MEASURES)[number];

const PROPERTIES_SINCE_3 = ['note', 'legend', 'area'] as const;

export const BLOCK_PROPERTIES = [
  'state',
  'size',
  'tag',
  'position',
  'liveness',
  'root',
  'line',
  'reachable_words',
  'retained_words',
  'field',
  'bits',
  ...PROPERTIES_SINCE_3,
] as const;
export type BlockProperty = (typeof BLOCK_PROPERTIES)[number];

/** Of something that goes by its title: a list, a cursor, a space. */
export const PART_PROPERTIES = ['length', 'cursor', 'used_words'] as const;
export type PartProperty = (typeof PART_PROPERTIES)[number];

const FATES = [
  'unborn',
  'gone',
  'reachable',
  'garbage',
  'permanent',
  'exit',
  'exception',
  'crash',
  'deadlock',
];

const SHARED_PANELS = [
  WEAK_PANEL,
  'Finalisers',
  'Alarms',
  'Gc.stat',
  'Counters',
  'Call stack',
  'Inspector',
  'Pointed at by',
  'Address and bits',
  'Bytes',
  'Fields',
  'Size in words',
];

export const OUTSIDE_CHART = 'Outside the heap';
export const PROMOTION_CHART = 'Promotion rate';

export interface Vocabulary {
  /** Of the lesson's format. */
  version: number;
  events: readonly string[];
  phases: readonly string[];
  measures: readonly string[];
  properties: readonly BlockProperty[];
  /** Values that need no quotation marks. */
  bareValues: readonly string[];
  areas: ReadonlyMap<string, Area>;
  /** Titles. */
  panels: readonly string[];
  /** Titles, that of the heap's own chart first. */
  charts: readonly string[];
  /** The runs beside the stop's own. */
  compared: readonly { title: string; settings: RunSettings }[];
}

function chartsOf({ heapName = 'heap', lessons }: CollectorAbout): string[] {
  return [
    heapName[0].toUpperCase() + heapName.slice(1),
    OUTSIDE_CHART,
    ...(lessons?.charts ?? []),
    'Work per pause',
    'Words by allocation site',
    'Free blocks by size',
  ];
}

export function vocabularyOf(
  choice: CollectorChoice,
  version = LESSON_VERSION,
  compared: Vocabulary['compared'] = [],
): Vocabulary {
  const about = aboutOf(choice);
  const { activities = [], eventKinds = [], panels = [], lessons = {} } = about;
  const events = [...new Set([...eventKinds, ...EVENT_KINDS])];
  const phases = lessons.phases ?? ['idle', ...activities.map(({ key }) => key)];
  const areas = { ...lessons.areas, 'static area': 'static', 'outside the heap': 'outside' };
  return {
    version,
    events,
    phases,
    measures: [...STAT_FIELDS, ...SHARED_MEASURES, ...(lessons.measures ?? [])],
    properties: BLOCK_PROPERTIES.filter(
      (each) => version >= 3 || !isOneOf(PROPERTIES_SINCE_3, each),
    ),
    bareValues: [...BLOCK_STATES, ...events, ...phases, ...FATES],
    areas: new Map(Object.entries(areas) as [string, Area][]),
    panels: [...panels, ...SHARED_PANELS],
    charts: [...chartsOf(about), ...(compared.length > 0 ? Object.values(COST_CHARTS) : [])],
    compared,
  };
}

export const isOneOf = <Word extends string>(words: readonly Word[], word?: string): word is Word =>
  words.includes(word as Word);
