import type { Step } from './basics';
import type { Activity } from './events';

export interface TimelineRequest {
  /** The whole run so far, if left out. */
  from?: Step;
  to?: Step;
  /** At most this many samples, and about as many bands, marks and pauses; 1,000 if left out. */
  resolution?: number;
}

/** The steps from `from` up to but not including `to`. */
export interface Band {
  from: Step;
  to: Step;
  /** Where several steps share a sample, the activity that took most of them. */
  activity: Activity;
}

export const MARK_KINDS = [
  'cycle',
  'finaliser',
  'alarm',
  'intervention',
  'request',
  'growth',
  'compaction',
  'hazard',
] as const;
export type MarkKind = (typeof MARK_KINDS)[number];

export interface TimelineMark {
  kind: MarkKind;
  /** The step of the last one. */
  step: Step;
  /** More than 1 where several share a sample. */
  count: number;
}

/** One stretch of collector work. Where several share a sample, the largest stands for them. */
export interface Pause {
  step: Step;
  activity: Exclude<Activity, 'program' | 'finaliser'>;
  /** Words promoted, marked, swept or moved. */
  workWords: number;
}

export const SERIES_NAMES = [
  'step',
  'position',
  'heapWords',
  /** The major heap less its free lists, so garbage included. */
  'liveWords',
  'freeWords',
  /** Held by bigarrays and `Out_of_heap`. */
  'outsideWords',
  /** In use in the minor heap. */
  'youngWords',
  // The rest are totals since the runtime started, as in `Gc.stat`.
  'minorWords',
  'promotedWords',
  'majorWords',
  'minorCollections',
  'majorCollections',
  'compactions',
] as const;
export type SeriesName = (typeof SERIES_NAMES)[number];

/** Columns of equal length. Each row is exact at its `step`. */
export type Series = Record<SeriesName, Float64Array>;

export interface Timeline {
  from: Step;
  to: Step;
  /** 1 when nothing has been merged. */
  stepsPerSample: number;
  bands: Band[];
  marks: TimelineMark[];
  pauses: Pause[];
  series: Series;
}
