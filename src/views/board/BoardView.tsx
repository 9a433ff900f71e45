import { useEffect, useMemo, useRef, useState, type JSX, type KeyboardEvent } from 'react';
import { moveOf, spotsOf, type Board, type Move, type Offer } from '../../practice/core/board';
import { useSize } from '../common';
import { Line } from './Arrows';
import { describeSpots } from './describe';
import { Drawing } from './Drawing';
import { focusTowards, HEADINGS, spotElement, useKeptFocus } from './focus';
import { arrowsOnDemand } from './layout';
import { Offers } from './Offers';
import { useJoin } from './use-join';
import { useLayout } from './use-layout';
import { useMotion } from './use-motion';
import './stage.css';

export type BoardTone = 'right' | 'wrong' | 'hint' | 'plain';

export interface BoardViewProps {
  board: Board;
  /** The spots that stand out, with the arrows that leave them. */
  lit?: readonly string[];
  tone?: BoardTone;
  /** Without it, nothing can be pressed. */
  onMove?: (move: Move) => void;
  /** Lets the pointer of a root or a field be dragged onto a box. */
  onJoin?: (slotId: string, boxId: string) => void;
  /** A board that comes back to the stage for the same owner keeps its places. */
  owner?: object;
}

const NONE: readonly string[] = [];

function idAt(target: EventTarget): string | undefined {
  const { spot, box } =
    (target as Element).closest<HTMLElement>('[data-spot], [data-box]')?.dataset ?? {};
  return spot ?? box;
}

/** A board that fills its parent, and scrolls if it cannot fit there. */
export function BoardView({
  board,
  lit = NONE,
  tone = 'plain',
  onMove,
  onJoin,
  owner,
}: BoardViewProps): JSX.Element {
  const [measure, size] = useSize();
  const stage = useRef<HTMLDivElement>(null);
  const drawing = useRef<HTMLDivElement>(null);
  const layout = useLayout(board, size, owner);
  const told = useMemo(() => describeSpots(board), [board]);
  const [openId, setOpenId] = useState<string>();
  const [pointedAt, setPointedAt] = useState<string>();
  const [band, dragging] = useJoin(layout, onJoin);
  const keptFocus = useKeptFocus(stage);
  useMotion(drawing, layout);

  const offersOf = (id: string | undefined): Offer[] =>
    (onMove && spotsOf(board).find((spot) => spot.id === id)?.offers) || [];
  const open = offersOf(openId);
  if (openId !== undefined && open.length === 0) setOpenId(undefined);

  const scrolls =
    layout !== null &&
    (layout.width * layout.scale > size.widthPx + 1 ||
      layout.height * layout.scale > size.heightPx + 1);
  const firstLit = lit[0];
  useEffect(() => {
    if (scrolls && firstLit !== undefined)
      spotElement(stage.current, firstLit)?.scrollIntoView({ block: 'nearest' });
  }, [scrolls, firstLit]);

  function close(): void {
    if (openId !== undefined) spotElement(stage.current, openId)?.focus({ preventScroll: true });
    setOpenId(undefined);
  }

  function press(id: string | undefined): void {
    const offers = offersOf(id);
    if (offers.length === 1 && !offers[0].asks) onMove?.(moveOf(offers[0], id));
    else if (offers.length > 0) setOpenId(id === openId ? undefined : id);
  }

  /** The page has shortcuts for these keys too, which must not act as well. */
  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const { key, currentTarget, target, altKey, ctrlKey, metaKey } = event;
    if (altKey || ctrlKey || metaKey) return;
    const heading = currentTarget.querySelector('button[data-spot]') && HEADINGS[key];
    if (heading) focusTowards(currentTarget, target as Element, heading);
    else if (key === 'Escape' && openId !== undefined) close();
    else {
      if (key === ' ' || key in HEADINGS) event.stopPropagation();
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  const asked = layout
    ? arrowsOnDemand(layout, pointedAt === undefined ? lit : [...lit, pointedAt])
    : [];
  const aimedAt = band
    ? [band.boxId ?? band.slotId]
    : asked
        .filter((arrow) => arrow.from === pointedAt || arrow.owner === pointedAt)
        .map(({ to }) => to);

  return (
    <div ref={measure} className="board-view">
      <div
        ref={stage}
        className="board-stage"
        role="group"
        aria-label="The heap"
        tabIndex={scrolls ? 0 : -1}
        data-tone={tone}
        data-scrolls={scrolls || undefined}
        data-joins-pointers={onJoin ? true : undefined}
        onKeyDown={onKeyDown}
        {...keptFocus}
      >
        {layout && (
          <Drawing
            ref={drawing}
            layout={layout}
            arrows={[...layout.arrows, ...asked].filter(({ from }) => from !== band?.slotId)}
            dress={{
              scale: layout.scale,
              told,
              lit,
              aimedAt,
              isLive: onMove !== undefined,
              openId,
            }}
            pointedAt={band ? undefined : pointedAt}
            onClick={({ target }) => press(idAt(target))}
            onPointerOver={({ target }) => setPointedAt(idAt(target))}
            onPointerLeave={({ pointerType }) => pointerType === 'mouse' && setPointedAt(undefined)}
            onFocus={({ target }) => target.matches(':focus-visible') && setPointedAt(idAt(target))}
            onBlur={() => setPointedAt(undefined)}
            {...dragging}
          >
            {band && (
              <svg
                className="board-band"
                viewBox={`0 0 ${layout.width} ${layout.height}`}
                aria-hidden
              >
                <g className="board-arrow" data-pointed>
                  <Line points={[band.from, band.to]} />
                </g>
              </svg>
            )}
          </Drawing>
        )}
        {openId !== undefined && open.length > 0 && (
          <Offers
            key={openId}
            offers={open}
            about={told.get(openId) ?? ''}
            anchor={() => spotElement(stage.current, openId)}
            onClose={close}
            onChoose={(offer, typed) => {
              close();
              onMove?.(moveOf(offer, openId, typed));
            }}
          />
        )}
      </div>
    </div>
  );
}
