import { useLayoutEffect, useRef, type JSX } from 'react';
import { createPortal } from 'react-dom';
import type { Description } from './layout/describe';
import type { Point } from './layout/geometry';

const OFFSET_PX = 16;

/** Beside the pointer, at `client`, on whichever side keeps it in the window. */
export function Tooltip(props: { description: Description; client: Point }): JSX.Element {
  const { title, code, lines } = props.description;
  const { x, y } = props.client;
  const card = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const { offsetWidth, offsetHeight, style } = card.current!;
    const beside = (at: number, size: number, room: number): string =>
      `${Math.max(0, at + OFFSET_PX + size > room ? at - OFFSET_PX - size : at + OFFSET_PX)}px`;
    style.translate = `${beside(x, offsetWidth, innerWidth)} ${beside(y, offsetHeight, innerHeight)}`;
  });
  return createPortal(
    <div ref={card} className="map-tooltip" role="tooltip">
      <strong>{code ? <code>{title}</code> : title}</strong>
      {lines.map((line) => (
        <div key={line}>{line}</div>
      ))}
    </div>,
    document.body,
  );
}
