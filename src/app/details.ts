/** A collector's words for the panels, charts and menus. The first screen must not import this. */
import { use } from 'react';
import type { CollectorAbout, CollectorDetails } from '../protocol';
import { collectorOf } from './collector';
import { useRun } from './context';
import { PLAIN_DETAILS } from './plain-details';

export type Details = Required<CollectorDetails> & {
  chartNotes: Required<NonNullable<CollectorDetails['chartNotes']>>;
};

/** With the plain words wherever the collector has none of its own. */
export const completed = (own: CollectorDetails): Details => ({
  ...PLAIN_DETAILS,
  ...own,
  events: { ...PLAIN_DETAILS.events, ...own.events },
  counters: { ...PLAIN_DETAILS.counters, ...own.counters },
  chartNotes: { ...PLAIN_DETAILS.chartNotes, ...own.chartNotes },
});

const fetched = new Map<CollectorAbout, Promise<Details>>();

/** Always the same promise, as React's `use` needs. */
export function detailsOf(about: CollectorAbout): Promise<Details> {
  if (!fetched.has(about)) {
    const own = about.details?.() ?? Promise.resolve({ default: {} });
    fetched.set(
      about,
      own.then((module) => completed(module.default)),
    );
  }
  return fetched.get(about)!;
}

/** Of the run on show. It suspends until they have arrived. */
export const useDetails = (): Details => use(detailsOf(useRun(collectorOf)));
