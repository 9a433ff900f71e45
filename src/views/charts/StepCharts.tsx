/** The charts of the step on show. */
import type { JSX } from 'react';
import { useActions, useStepQuery, useRun } from '../../app';
import { NO_SITE } from '../../protocol';
import { BarChart } from './BarChart';
import { freeSizeBars, OTHER_SITES, siteBars } from './bars';

export const SITES_TITLE = 'Words by allocation site';
export const FREE_SIZES_TITLE = 'Free blocks by size';

const COUNTING = 'Counting…';

export function Sites({ widthPx }: { widthPx: number }): JSX.Element {
  const { data, error, pending } = useStepQuery((api, step) => api.sites(step));
  const chosen = useRun((state) => state.highlightSite);
  const { setHighlightSite } = useActions();
  return (
    <BarChart
      title={SITES_TITLE}
      note="In both heaps at this step; the hollow part is garbage. Choose a site to light its blocks on the map."
      empty={error ?? (data ? 'The heaps hold no block.' : COUNTING)}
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
  return (
    <BarChart
      title={FREE_SIZES_TITLE}
      note="Words at this step, with headers. If no one block is large enough, the heap must grow."
      empty={error ?? (data ? 'The major heap has no free block.' : COUNTING)}
      bars={freeSizeBars(data ?? [])}
      colour="blue-line"
      widthPx={widthPx}
      isStale={pending}
    />
  );
}
