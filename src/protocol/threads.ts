/** Domains and threads. A domain is drawn as its threads, of which it starts with one. */
import type { Listing, Sentence, SourceSpan, Step } from './basics';
import type { Activity } from './events';

/** Counts up over all domains, from 0 for the one that runs the program's first line. */
export type ThreadId = number;

/** Made by `explain`. */
export interface ThreadName {
  id: ThreadId;
  /** "domain 1", "thread 2", "the main thread". */
  title: string;
  /** The function of the program's that it was started with, if that has a name. */
  name: string | null;
  domain: number;
  startedAt: Step;
}

/** Made by `explain`. */
export interface ThreadStatus extends ThreadName {
  state: 'running' | 'ready' | 'waiting' | 'ended';
  /** Where the program's own code has got to in it. */
  span: SourceSpan | null;
  /** What it waits for and who holds that; or what it has in hand. It may be empty. */
  note: Sentence;
  /** What its own work has been interrupted for. */
  callback: 'finaliser' | 'alarm' | null;
}

export interface ThreadBoard {
  /** In order of id. Of many, those that the step is about are among the listed. */
  threads: Listing<ThreadStatus>;
  /** Those that the step is about, most important first. */
  concerned: ThreadId[];
}

/** The steps from `from` up to but not including `to`, in one lane. */
export interface LaneStretch {
  from: Step;
  to: Step;
  /** `stopped` is at a barrier, while another domain does its share of a collection. */
  state: 'working' | 'ready' | 'waiting' | 'stopped';
  /** One of the collector's only while it is `working`. */
  activity: Activity;
}

export interface LaneMark {
  step: Step;
  kind: 'start' | 'end' | 'lock' | 'unlock' | 'refusal' | 'leaves' | 'adopts';
  /** To follow the lane's title: "takes a mutex", "adopts 3 pools". */
  text: string;
}

export interface Lane extends ThreadName {
  stretches: LaneStretch[];
  marks: LaneMark[];
}

/** Who ran when, from one step to another, both included. */
export interface Lanes {
  from: Step;
  to: Step;
  /** In order of id: those that are alive at some time in it, and the run's first few. */
  lanes: Lane[];
  /** Where every domain has stopped. `to` is not included. */
  barriers: { from: Step; to: Step }[];
}
