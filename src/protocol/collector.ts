/** What the page knows of a collector without loading it. `collectors/registry.ts` lists them. */
import type { CollectorDetails } from './collector-details';
import type { Glossary } from './glossary';
import type { LessonNames } from './collector-lessons';
import type { ControlSettings, ReleaseName, ScaleName } from './run';

export interface CollectorSetting {
  /** In links, in lessons, and on the command line. */
  key: string;
  title: string;
  /** The first is the default. */
  choices: {
    value: string;
    title: string;
    meaning: string;
    /** It can free a live block, to show why that must not happen. */
    isUnsafe?: true;
  }[];
}

export interface Named {
  /** A word or two, in lower case. */
  name: string;
  /** One sentence. */
  meaning: string;
}

/** OCaml's are amber for copying, black for marking, blue for freeing and green for sliding. */
export type BandColour = 'amber' | 'black' | 'violet' | 'blue' | 'green' | 'rose';

/** One kind of collector work, which is a band of the timeline. `name` is for its key. */
export interface ActivityAbout extends Named {
  /** Its `Activity`. */
  key: string;
  /** Beside the step's number: `Marking`. */
  title: string;
  colour: BandColour;
}

/** The timeline's marks that a collector may set: a flag, a plus, and two arrows that meet. */
export type CollectorMark = 'cycle' | 'growth' | 'compaction';

/** A stride of the playhead, which goes to the next step of one of these kinds. */
export interface GrainAbout {
  /** Its `Grain`. */
  key: string;
  /** `by collection` */
  title: string;
  events: string[];
}

/** `Plugin` is the worker's `CollectorPlugin`, of which the page knows nothing. */
export interface CollectorAbout<Plugin = unknown> {
  /** In links, in lessons, and after `run --collector`. It never changes. */
  name: string;
  title: string;
  /** The only release that it runs under. Two releases may each have a collector of one name. */
  release?: ReleaseName;
  /** One sentence, for whoever is choosing. */
  summary: string;
  /** Lists of collectors go by this, lowest first. */
  order: number;
  /** `() => import('./index')`. The page's own bundle is built without it. */
  load(): Promise<{ default: Plugin }>;
  settings: CollectorSetting[];

  // Every collector's `about` is in the first download. What can wait belongs in `details`.

  /** Without `program` and `finaliser`, which are everyone's. */
  activities?: ActivityAbout[];
  /** The kinds of its own events, which lessons may name. */
  eventKinds?: readonly string[];
  /** The titles of its panels, which lessons may name. */
  panels?: readonly string[];
  /** The marks that it sets. */
  marks?: Partial<Record<CollectorMark, Named>>;
  /** Besides by block, line, phase and call. */
  grains?: GrainAbout[];
  /** What `heap_words` measures; `heap` if left out. */
  heapName?: string;
  /** The range of the initial heap size, `h`, where it is not OCaml's. */
  heapWords?: Record<ScaleName, { min: number; default: number }>;
  /** The fields of `Gc.control` that it obeys; `spaceOverhead` and `stackLimit` if left out. */
  controls?: readonly (keyof ControlSettings)[];
  /** In a generational collector, the kind of the step that makes a block old. */
  promotionEvent?: string;
  /** `() => import('./glossary')`: its own terms, and its own meanings for shared ones. */
  glossary?(): Promise<{ default: Glossary }>;
  /** It is the collector of `ocamlrun`: the same counters, and finalisers at the same moments. */
  isOcamls?: true;
  lessons?: LessonNames;
  /** `() => import('./details')` */
  details?(): Promise<{ default: CollectorDetails }>;
}
