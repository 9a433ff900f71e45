import { useLayoutEffect, useRef, type RefObject } from 'react';
import { useReducedMotion } from '../common';
import type { BoardLayout } from './layout';
import type { Point } from './layout/geometry';

const TIMING: KeyframeAnimationOptions = { duration: 320, easing: 'ease-in-out' };

/** Slides each piece from where it was, and a copy from its ghost. Whatever else is new fades in. */
export function useMotion(
  drawing: RefObject<HTMLElement | null>,
  layout: BoardLayout | null,
): void {
  const isStill = useReducedMotion();
  const before = useRef<Map<string, Point> | null>(null);
  useLayoutEffect(() => {
    if (!layout) return;
    const { pieces, scale } = layout;
    const old = before.current;
    const places = new Map(
      pieces.map(({ key, rect }) => [key, { x: rect.x * scale, y: rect.y * scale }]),
    );
    before.current = places;
    if (!old || isStill) return;
    pieces.forEach(({ key }, index) => {
      const element = drawing.current?.children[index];
      const ghost = pieces.find(
        ({ pointer }) => pointer?.kind === 'forwarding' && pointer.to === key,
      );
      const from = old.get(key) ?? (ghost && places.get(ghost.key));
      const to = places.get(key)!;
      if (!from) element?.animate({ opacity: [0, 1] }, TIMING);
      else if (Math.hypot(from.x - to.x, from.y - to.y) > 1) {
        element?.animate({ translate: [`${from.x - to.x}px ${from.y - to.y}px`, '0 0'] }, TIMING);
      }
    });
  }, [drawing, layout, isStill]);
}
