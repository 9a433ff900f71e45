/**
 * What lessons can say of a collector, beyond what its `about` and its snapshots tell them. All of
 * it is optional. The names are needed to parse a lesson; the words are fetched to read one.
 */
import type { Area } from './basics';
import type { Snapshot } from './snapshot';

/** The English for an event. One that has none is called by its name in the format. */
export interface EventPhrases {
  /** In the plural, for a count: `promotions`. */
  many: string;
  /** Finishes “when …”, for the next one. */
  when?: string;
  /** Finishes “the block is …”: what is done to the event's block. */
  done?: string;
  /** Whether that is done to a block because it is in use, or because it is garbage. */
  cause?: 'reachable' | 'garbage';
}

/** A quantity that a lesson's facts can name. */
export interface Gauge {
  /** Starts a sentence: `the number of grey blocks`. */
  words: string;
  /** Undefined where the run has no such thing. */
  read(snapshot: Snapshot): number | string | undefined;
  /** The title of the chart that shows it. */
  chart?: string;
}

export interface LessonWords {
  /** By kind. They are added to those for everyone's events. */
  events?: Record<string, EventPhrases>;
  /** One for each of `LessonNames.measures`. */
  measures?: Record<string, Gauge>;
  /** Finishes “the collector …”, of garbage that is still there; `has not freed it` by default. */
  lingering?: string;
  /** The area to show at a step that is about no block, when a stop names no subject. */
  areaOf?(snapshot: Snapshot): Area;
}

export interface LessonNames {
  /** The values of `Snapshot.phase`; by default, `idle` and the keys of its activities. */
  phases?: readonly string[];
  /** Subjects that always mean one area. Any space can also be named by its title at the step. */
  areas?: Record<string, Area>;
  measures?: readonly string[];
  /** The titles of charts that not every collector has. */
  charts?: readonly string[];
  /** `() => import('./lesson-words')` */
  words?(): Promise<{ default: LessonWords }>;
}
