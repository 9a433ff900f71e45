import type { JSX } from 'react';
import type { Spot } from '../../practice/core/board';
import type { Arrow, BoardLayout } from './layout';
import { HEAD_LENGTH, towards } from './layout/curves';
import type { Point } from './layout/geometry';
import { withChildren } from './layout/pieces';

const DOT_RADIUS = 3.2;
const HEAD_HALF_WIDTH = 3.8;

const pathOf = (points: Point[]): string =>
  `M${points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;

/** The line stops inside the head, so that the tip is sharp. */
export function Line({ points }: { points: Point[] }): JSX.Element {
  const [before, tip] = points.slice(-2);
  const neck = towards(tip, before, HEAD_LENGTH);
  const ratio = HEAD_HALF_WIDTH / HEAD_LENGTH;
  const [x, y] = [(neck.y - tip.y) * ratio, (tip.x - neck.x) * ratio];
  const line = pathOf([...points.slice(0, -1), towards(tip, before, HEAD_LENGTH / 2)]);
  return (
    <>
      <path className="board-casing" d={line} />
      <path className="board-line" d={line} />
      <path
        className="board-tip"
        d={`${pathOf([tip, { x: neck.x + x, y: neck.y + y }, { x: neck.x - x, y: neck.y - y }])}Z`}
      />
    </>
  );
}

interface ArrowsProps {
  layout: BoardLayout;
  arrows: Arrow[];
  lit: readonly string[];
  /** The spot under the mouse, or with the focus. */
  pointedAt?: string;
}

/** The dots are apart from the lines, since they lie on a box and take its ink. */
export function Arrows({ layout, arrows, lit, pointedAt }: ArrowsProps): JSX.Element {
  const pieces = new Map(withChildren(layout.pieces).map((piece) => [piece.spot?.id, piece]));
  const states = new Map(layout.pieces.map(({ key, state }) => [key, state]));
  const lookOf = (id: string): Spot['look'] => pieces.get(id)?.spot?.look;
  const dressed = arrows.map((arrow) => {
    const { from, owner, kind } = arrow;
    const isFaint = lookOf(owner) === 'struck' || lookOf(owner) === 'quiet';
    const marks = {
      className: 'board-arrow',
      'data-kind': kind,
      'data-look':
        (kind === 'forwarding' ? undefined : lookOf(from)) ?? (isFaint ? 'quiet' : undefined),
      'data-lit': lit.includes(from) || undefined,
      'data-pointed': pointedAt === from || pointedAt === owner || undefined,
    };
    return { arrow, marks };
  });
  const frame = { viewBox: `0 0 ${layout.width} ${layout.height}`, 'aria-hidden': true };
  return (
    <>
      <svg className="board-arrows" {...frame}>
        {dressed.map(
          ({ arrow: { from, points }, marks }) =>
            points.length > 0 && (
              <g
                key={`${from} ${pathOf([points[0], points.at(-1)!])}`}
                data-arrow={from}
                {...marks}
              >
                <Line points={points} />
              </g>
            ),
        )}
      </svg>
      <svg className="board-dots" {...frame}>
        {dressed.map(({ arrow: { from, owner, dot, points }, marks }) => {
          if (!dot) return null;
          const edge = points[0] ?? dot;
          // The dot sits on the line that its arrow takes.
          const isUpright = Math.abs(edge.x - dot.x) < Math.abs(edge.y - dot.y);
          const start = isUpright ? { x: edge.x, y: dot.y } : { x: dot.x, y: edge.y };
          return (
            <g key={`${from} ${pathOf([edge])}`} data-state={states.get(owner)} {...marks}>
              <path className="board-line" d={pathOf([start, edge])} />
              <circle className="board-tip" cx={start.x} cy={start.y} r={DOT_RADIUS} />
            </g>
          );
        })}
      </svg>
    </>
  );
}
