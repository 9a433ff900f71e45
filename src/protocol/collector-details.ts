/**
 * A collector's words for the panels, charts and menus, which are fetched when one is opened.
 * Whatever is left out is as in `app/plain-details.ts`, which suits a collector with one heap.
 */
import type { Pacing, PacingAccount } from './pacing';
import type { InterventionAction } from './run';
import type { StatField } from './statistics';

export interface EventWords {
  /** On the life line of the step's block: `found`, `freed`. */
  life?: string;
  /** Another word for the short life line, where repeats count as one; null to leave it out. */
  inBrief?: string | null;
  /**
   * The title of a breakpoint that stops here. Events may share one, and may join one of
   * everyone's, such as `Write barrier`. They are listed in the order of the events.
   */
  breakpoint?: string;
}

export interface CounterWords {
  meaning: string;
  /** What it is called in tables and exports, if OCaml's name would mislead: `allocated_words`. */
  name?: string;
}

/** A function of `Gc` that "Do it now" can call. */
export type GcAction = Exclude<InterventionAction['kind'], 'set' | 'choose'>;

/** What is said of blocks that grow old, under a collector with a `promotionEvent`. */
export interface PromotionWords {
  /** The chart of the share of young words that survive. */
  chart: { title: string; note: string; empty: string };
  /** "… came upon it", with [[links]]. */
  collection: string;
  /** The inspector's headings, for a block that was promoted and one that was born old. */
  promoted: string;
  bornOld: string;
}

export interface CollectorDetails {
  /** By kind. They are added to the words for everyone's events. */
  events?: Record<string, EventWords>;
  /** What each button of "Do it now" does. They replace the plain one, `fullMajor`. */
  actions?: Partial<Record<GcAction, string>>;
  /**
   * Changes to the plain counters: null hides one. A chart or a column of the exported statistics
   * is shown only if its counter is. The plain ones lack `compactions`.
   */
  counters?: Partial<Record<StatField, CounterWords | null>>;
  /** By name in `Gc.control`, what a parameter does, where that is not what it does in OCaml. */
  parameters?: Record<string, string>;
  /** The line under a chart's title. */
  chartNotes?: Partial<Record<'heap' | 'pauses' | 'sites' | 'freeSizes', string>>;
  /** At the real scale, its counters are those of `ocamlrun`. */
  hasRealCounters?: boolean;
  /** The first sentence of the panel of counters, with `code`. */
  statCaption?: string;
  promotion?: PromotionWords | null;
  /** Given what its view's `pacing` gave. */
  pacing?: ((figures: Pacing) => PacingAccount) | null;
}
