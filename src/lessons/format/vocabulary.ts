/** The words that a lesson's facts can use. `reading/quantities.ts` says what each one measures. */
import { BLOCK_STATES, EVENT_KINDS, STAT_FIELDS } from '../../protocol';

export const MEASURES = [
  ...STAT_FIELDS,
  'event',
  'phase',
  'output',
  'narration',
  'ending',
  'young_words',
  'minor_heap_size',
  'outside_words',
  'remembered',
  'grey_blocks',
  'chosen_words',
  'watching',
  'queued',
  'running',
  'done',
  'slice_allocated',
  'slice_percent',
  'slice_outside_percent',
  'slice_work',
  'credit_percent',
  'credit_spent_percent',
] as const;
export type Measure = (typeof MEASURES)[number];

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
] as const;
export type BlockProperty = (typeof BLOCK_PROPERTIES)[number];

export const PHASES = ['idle', 'mark', 'clean', 'sweep'] as const;

/** Values that need no quotation marks. */
export const BARE_VALUES: readonly string[] = [
  ...BLOCK_STATES,
  ...EVENT_KINDS,
  ...PHASES,
  ...['unborn', 'gone', 'reachable', 'garbage', 'permanent', 'exit', 'exception', 'crash'],
];

/** The titles of the panels. */
export const PANELS = [
  'Remembered set',
  'Copies to scan',
  'Mark stack',
  'Free lists',
  'Weak pointers',
  'Finalisers',
  'Alarms',
  'Pacing',
  'Gc.stat',
  'Inspector',
  'Pointed at by',
  'Address and bits',
  'Fields',
  'Size in words',
] as const;

/** The titles of the charts. */
export const CHARTS = [
  'Major heap',
  'Outside the heap',
  'Promotion rate',
  'Work per pause',
  'Words by allocation site',
  'Free blocks by size',
] as const;

export const isOneOf = <Word extends string>(words: readonly Word[], word?: string): word is Word =>
  words.includes(word as Word);
