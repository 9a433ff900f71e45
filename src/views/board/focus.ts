/** The keyboard's way round a board. */
import { useLayoutEffect, useRef, type FocusEvent, type RefObject } from 'react';
import { centreOf, type Point } from './layout/geometry';

export const spotElement = (within: Element | null, id: string): HTMLElement | null =>
  within?.querySelector(`[data-spot="${CSS.escape(id)}"]`) ?? null;

const middleOf = (element: Element): Point => centreOf(element.getBoundingClientRect());

/** The button for which `distance` is least and finite. */
function nearest(
  within: Element,
  from: Point,
  distance: (offset: Point) => number,
): HTMLElement | undefined {
  let best: { button?: HTMLElement; distance: number } = { distance: Infinity };
  for (const button of within.querySelectorAll<HTMLElement>('button[data-spot]')) {
    const { x, y } = middleOf(button);
    const far = distance({ x: x - from.x, y: y - from.y });
    if (far < best.distance) best = { button, distance: far };
  }
  return best.button;
}

export const HEADINGS: Record<string, Point> = {
  ArrowRight: { x: 1, y: 0 },
  ArrowLeft: { x: -1, y: 0 },
  ArrowDown: { x: 0, y: 1 },
  ArrowUp: { x: 0, y: -1 },
};

export function focusTowards(within: Element, from: Element, heading: Point): void {
  const next = nearest(within, middleOf(from), ({ x, y }) => {
    const ahead = x * heading.x + y * heading.y;
    const aside = Math.abs(x * heading.y + y * heading.x);
    if (from === within) return Math.hypot(x, y);
    return ahead > 2 ? ahead + 2.5 * aside : Infinity;
  });
  next?.focus();
}

/**
 * When the control with the focus goes, the focus passes to its spot, or the nearest that can be
 * pressed, or the board itself. Gives the handlers for the board's element.
 */
export function useKeptFocus(board: RefObject<HTMLElement | null>): {
  onFocus(event: FocusEvent): void;
  onBlur(event: FocusEvent): void;
} {
  const last = useRef<{ element: Element; id?: string; at: Point } | null>(null);
  useLayoutEffect(() => {
    const was = last.current;
    if (!was || was.element.isConnected || !board.current) return;
    last.current = null;
    if (document.activeElement !== document.body) return;
    const same = was.id === undefined ? null : spotElement(board.current, was.id);
    const next = same?.matches('button')
      ? same
      : nearest(board.current, was.at, ({ x, y }) => Math.hypot(x, y));
    (next ?? board.current).focus({ preventScroll: true });
  });
  return {
    onFocus({ target }) {
      const id = target.getAttribute('data-spot') ?? last.current?.id;
      last.current = { element: target, id, at: middleOf(target) };
    },
    onBlur({ relatedTarget, currentTarget }) {
      if (relatedTarget && !currentTarget.contains(relatedTarget)) last.current = null;
    },
  };
}
