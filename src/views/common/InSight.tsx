import { useEffect, useRef, type JSX } from 'react';

function scrollerOf(element: HTMLElement): HTMLElement | null {
  let at = element.parentElement;
  while (at && !/auto|scroll/.test(getComputedStyle(at).overflowY)) at = at.parentElement;
  return at?.matches('.panel') ? at : null;
}

function reveal(scroller: HTMLElement, element: HTMLElement): void {
  const view = scroller.getBoundingClientRect();
  const box = element.getBoundingClientRect();
  // A card may be part of the way through a journey. It is where it will stop that counts.
  const [, travelPx = 0] = getComputedStyle(element).translate.split(' ').map(parseFloat);
  const belowPx = Math.max(box.bottom - travelPx - view.bottom + 4, 0);
  scroller.scrollTop += Math.min(belowPx, box.top - travelPx - view.top - 4);
}

/**
 * Put inside a `Fold`. Whenever `cue` takes a new value other than null, it scrolls the fold's
 * panel, and never the page, to show the fold and its `data-now` element.
 */
export function InSight({ cue }: { cue: string | number | null }): JSX.Element {
  const anchor = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    const fold = cue === null ? null : anchor.current!.closest<HTMLElement>('.fold');
    const scroller = fold && scrollerOf(fold);
    if (!fold || !scroller) return;
    reveal(scroller, fold);
    const now = fold.querySelector<HTMLElement>('[data-now]');
    if (now) reveal(scroller, now);
  }, [cue]);
  return <span ref={anchor} hidden />;
}
