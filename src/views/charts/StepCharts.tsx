/** The charts of the step on show. */
import type { JSX } from 'react';
import { collectorOf, heapNameOf, useActions, useStepQuery, useRun } from '../../app';
import { useDetails } from '../../app/details';
import { NO_SITE } from '../../protocol';
import { BarChart } from './BarChart';
import { freeSizeBars, OTHER_SITES, siteBars } from './bars';

export const SITES_TITLE = 'Words by allocation site';
export const FREE_SIZES_TITLE = 'Free blocks by size';

const COUNTING = 'Counting…';

export function Sites({ widthPx }: { widthPx: number }): JSX.Element {
  const { data, error, pending } = useStepQuery((api, step) => api.sites(step));
  const { chartNotes } = useDetails();
  const hasTwo = useRun(collectorOf).promotionEvent !== undefined;
  const none = hasTwo ? 'The heaps hold no block.' : 'The heap holds no block.';
  const chosen = useRun((state) => state.highlightSite);
  const { setHighlightSite } = useActions();
  return (
    <BarChart
      title={SITES_TITLE}
      note={chartNotes.sites}
      empty={error ?? (data ? none : COUNTING)}
      bars={siteBars(data ?? [])}
      colour="success"
      widthPx={widthPx}
      isStale={pending}
      chosen={chosen}
      chooser={({ key }) =>
        key === OTHER_SITES || key === NO_SITE
          ? null
          : () => setHighlightSite(key === chosen ? null : key)
      }
    />
  );
}

export function FreeSizes({ widthPx }: { widthPx: number }): JSX.Element {
  const { data, error, pending } = useStepQuery((api, step) => api.freeSizes(step));
  const { chartNotes } = useDetails();
  const heapName = heapNameOf(useRun(collectorOf));
  return (
    <BarChart
      title={FREE_SIZES_TITLE}
      note={chartNotes.freeSizes}
      empty={error ?? (data ? `The ${heapName} has no free block.` : COUNTING)}
      bars={freeSizeBars(data ?? [])}
      colour="blue-line"
      widthPx={widthPx}
      isStale={pending}
    />
  );
}
