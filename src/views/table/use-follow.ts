import { useEffect, useRef, type RefObject } from 'react';

/** Clear of the sticky head of a table. */
const MARGIN_PX = 40;

/** At each new `cue`, scrolls the table, and never the page, to the first row that the step is about. */
export function useFollow(cue: string): RefObject<HTMLDivElement | null> {
  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const table = scroller.current;
    const row = ['.heap-table-subjects', '.heap-table-blocks [aria-current]', '[aria-current]']
      .map((selector) => table?.querySelector(selector))
      .find(Boolean);
    if (!table || !row) return;
    const [view, box] = [table.getBoundingClientRect(), row.getBoundingClientRect()];
    const belowPx = Math.max(box.bottom + MARGIN_PX - view.bottom, 0);
    table.scrollTop += Math.min(belowPx, box.top - MARGIN_PX - view.top);
  }, [cue]);
  return scroller;
}
