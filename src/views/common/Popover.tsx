import { useId, useLayoutEffect, useRef, useState, type JSX, type ReactNode } from 'react';
import { Button, type ButtonProps } from './Button';

const GAP_PX = 6;

/** Puts `popover` on the roomier side of `anchor`, inside the window. */
export function placeBeside(popover: HTMLElement, anchor: Element): void {
  const { left, top, bottom } = anchor.getBoundingClientRect();
  const below = innerHeight - bottom > top;
  const maxLeft = document.documentElement.clientWidth - popover.offsetWidth - GAP_PX;
  Object.assign(popover.style, {
    left: `${Math.max(GAP_PX, Math.min(left, maxLeft))}px`,
    top: below ? `${bottom + GAP_PX}px` : 'auto',
    bottom: below ? 'auto' : `${innerHeight - top + GAP_PX}px`,
    maxHeight: `${(below ? innerHeight - bottom : top) - 2 * GAP_PX}px`,
  });
}

interface PopoverProps extends Omit<ButtonProps, 'children'> {
  /** What the button says. */
  text?: ReactNode;
  /** Mounted only while open. */
  children: ReactNode | ((close: () => void) => ReactNode);
}

/** A button that opens a small floating card. Escape or a click elsewhere closes it. */
export function Popover({ text, children, ...button }: PopoverProps): JSX.Element {
  const id = useId();
  const anchor = useRef<HTMLButtonElement>(null);
  const card = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);
  const close = (): void => document.getElementById(id)?.hidePopover();

  useLayoutEffect(() => {
    if (!open) return;
    const place = (): void => placeBeside(card.current!, anchor.current!);
    place();
    const observer = new ResizeObserver(place);
    observer.observe(card.current!);
    return () => observer.disconnect();
  }, [open]);

  return (
    <>
      <Button ref={anchor} popoverTarget={id} aria-expanded={open} {...button}>
        {text}
      </Button>
      <div
        ref={card}
        id={id}
        popover="auto"
        className="popover"
        style={{ visibility: open ? undefined : 'hidden' }}
        onToggle={(event) => {
          if (event.target === event.currentTarget) setOpen(event.newState === 'open');
        }}
      >
        {open && (typeof children === 'function' ? children(close) : children)}
      </div>
    </>
  );
}
