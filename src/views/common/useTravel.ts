import { useLayoutEffect, useRef, type RefCallback } from 'react';
import { useRunStore } from '../../app';

interface Spot {
  xPx: number;
  yPx: number;
}

/** Layout offsets, which neither scrolling nor a journey under way can disturb. */
function spotOf(element: HTMLElement, container: HTMLElement): Spot {
  const spot = { xPx: 0, yPx: 0 };
  let at: Element | null = element;
  for (; at instanceof HTMLElement && at !== container; at = at.offsetParent) {
    spot.xPx += at.offsetLeft;
    spot.yPx += at.offsetTop;
  }
  return spot;
}

/**
 * When the step changes, each element with a `data-travel` key glides from where the element with
 * that key was, and a new one fades in. Stepping back therefore plays the journey in reverse. Give
 * the ref to a positioned ancestor, in a component that renders at each step.
 */
export function useTravel(): RefCallback<HTMLElement> {
  const store = useRunStore();
  const container = useRef<HTMLElement>(null);
  const last = useRef<{ runId: number; step?: number; spots: Map<string, Spot> }>(null);

  useLayoutEffect(() => {
    const { snapshot, motionMs, runId, playing } = store.getState();
    const before = last.current;
    last.current = null;
    // Measuring forces a layout, which fast play cannot afford.
    if (!container.current || (playing && motionMs === 0)) return;
    const travellers = [...container.current.querySelectorAll<HTMLElement>('[data-travel]')];
    const spots = new Map<string, Spot>();
    for (const each of travellers) spots.set(each.dataset.travel!, spotOf(each, container.current));
    last.current = { runId, step: snapshot?.step, spots };
    if (before?.runId !== runId || before.step === snapshot?.step || motionMs === 0) return;

    const timing = { duration: motionMs, easing: 'ease-in-out' };
    for (const each of travellers) {
      const [from, to] = [before.spots.get(each.dataset.travel!), spots.get(each.dataset.travel!)!];
      for (const earlier of each.getAnimations()) earlier.finish();
      if (!from) each.animate({ opacity: [0, 1] }, timing);
      else if (from.xPx !== to.xPx || from.yPx !== to.yPx) {
        const offset = `${from.xPx - to.xPx}px ${from.yPx - to.yPx}px`;
        each.animate({ translate: [offset, '0 0'] }, timing);
      }
    }
  });
  return (element) => void (container.current = element);
}
