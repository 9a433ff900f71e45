import { useRef, useState, type ComponentProps, type PointerEvent } from 'react';
import type { BoardLayout } from './layout';
import { centreOf, grown, holds, type Point } from './layout/geometry';
import { withChildren } from './layout/pieces';

/** A pointer on its way from a slot to a box. */
export interface Band {
  slotId: string;
  from: Point;
  to: Point;
  boxId?: string;
}

/** A press that moves less than this is still a press. */
const DRAG_UNITS = 8;

/** Dragging a root's or a field's pointer onto a box. The handlers are for the drawing. */
export function useJoin(
  layout: BoardLayout | null,
  onJoin: ((slotId: string, boxId: string) => void) | undefined,
): [Band | null, ComponentProps<'div'>] {
  const [band, setBand] = useState<Band | null>(null);
  const grip = useRef<{ slotId: string; from: Point; start: Point; isDrag: boolean } | null>(null);
  const hasDragged = useRef(false);
  if (!layout || !onJoin) return [null, {}];

  const pointOf = ({ currentTarget, clientX, clientY }: PointerEvent): Point => {
    const { left, top } = currentTarget.getBoundingClientRect();
    return { x: (clientX - left) / layout.scale, y: (clientY - top) / layout.scale };
  };
  const boxAt = (point: Point): string | undefined =>
    layout.pieces.find(({ part, rect }) => part === 'box' && holds(grown(rect, 4), point))?.spot
      ?.id;
  function letGo(): void {
    grip.current = null;
    setBand(null);
  }

  const handlers: ComponentProps<'div'> = {
    onPointerDown(event) {
      hasDragged.current = false;
      const start = pointOf(event);
      const slot = withChildren(layout.pieces).find(
        ({ part, rect }) => (part === 'slot' || part === 'root') && holds(rect, start),
      );
      if (!slot || event.button !== 0 || !event.isPrimary) return letGo();
      grip.current = {
        slotId: slot.spot!.id,
        from: slot.pointer?.dot ?? centreOf(slot.rect),
        start,
        isDrag: false,
      };
    },
    onPointerMove(event) {
      const held = grip.current;
      if (!held) return;
      if (event.buttons === 0) return letGo();
      const to = pointOf(event);
      if (!held.isDrag && Math.hypot(to.x - held.start.x, to.y - held.start.y) < DRAG_UNITS) return;
      held.isDrag = hasDragged.current = true;
      event.currentTarget.setPointerCapture(event.pointerId);
      setBand({ slotId: held.slotId, from: held.from, to, boxId: boxAt(to) });
    },
    onPointerUp(event) {
      const held = grip.current;
      const boxId = boxAt(pointOf(event));
      letGo();
      if (held?.isDrag && boxId !== undefined) onJoin(held.slotId, boxId);
    },
    onPointerCancel: letGo,
    onClickCapture(event) {
      // A click that a key makes has no detail.
      if (hasDragged.current && event.detail > 0) event.stopPropagation();
    },
  };
  return [band, handlers];
}
