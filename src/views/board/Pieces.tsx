import type { CSSProperties, JSX } from 'react';
import type { Piece } from './layout';
import type { Point, Rect } from './layout/geometry';

/** What all the pieces of one drawing share. */
export interface Dress {
  scale: number;
  told: Map<string, string>;
  lit: readonly string[];
  /** The boxes that the pointers under the mouse lead to, or that a dragged one is over. */
  aimedAt: readonly string[];
  /** Spots with offers are buttons. */
  isLive: boolean;
  /** The spot whose offers are open. */
  openId?: string;
}

function placed({ x, y, width, height }: Rect, origin: Point, scale: number): CSSProperties {
  return {
    left: (x - origin.x) * scale,
    top: (y - origin.y) * scale,
    width: width * scale,
    height: height * scale,
  };
}

interface PieceProps {
  piece: Piece;
  origin: Point;
  dress: Dress;
}

export function PieceView({ piece, origin, dress }: PieceProps): JSX.Element {
  const { key, part, rect, spot, state, joins, step, labels = [], children = [] } = piece;
  const { scale } = dress;
  const offers = (dress.isLive && spot?.offers) || [];
  const wears = spot !== undefined && part !== 'face';
  const shared = {
    className: `board-piece board-${part}`,
    style: {
      ...placed(rect, origin, scale),
      ...(step && { backgroundSize: `${step * scale}px 20%` }),
    },
    'data-piece': key,
    'data-state': state,
    'data-joins': joins?.join(' ') || undefined,
    'data-look': wears ? spot.look : undefined,
    'data-lit': (wears && dress.lit.includes(spot.id)) || undefined,
    'data-aimed': (wears && dress.aimedAt.includes(spot.id)) || undefined,
    'data-pressable': offers.length > 0 || undefined,
  };
  const inside = (
    <>
      {labels.map(({ text, rect: place, align }, index) => (
        <span
          key={index}
          className="board-label"
          data-font={text.font}
          data-align={align}
          style={{ ...placed(place, rect, scale), fontSize: text.size * scale }}
        >
          {text.lines.join('\n')}
        </span>
      ))}
      {children.map((child) => (
        <PieceView key={child.key} piece={child} origin={rect} dress={dress} />
      ))}
    </>
  );

  if (!spot || part === 'box') {
    const isSaidElsewhere = part === 'badge' || part === 'ruler';
    return (
      <span {...shared} data-box={spot?.id} aria-hidden={isSaidElsewhere || undefined}>
        {inside}
      </span>
    );
  }
  const named = { ...shared, 'data-spot': spot.id, 'aria-label': dress.told.get(spot.id) };
  if (offers.length === 0) {
    return (
      <span {...named} role="img">
        {inside}
      </span>
    );
  }
  const opens = offers.length > 1 || offers[0].asks !== undefined;
  return (
    <button {...named} type="button" aria-expanded={opens ? dress.openId === spot.id : undefined}>
      {inside}
    </button>
  );
}
