import type { ComponentProps, CSSProperties, JSX } from 'react';
import { Arrows } from './Arrows';
import type { Arrow, BoardLayout } from './layout';
import { PieceView, type Dress } from './Pieces';
import './board.css';

interface DrawingProps extends ComponentProps<'div'> {
  layout: BoardLayout;
  arrows: Arrow[];
  dress: Dress;
  pointedAt?: string;
}

const ORIGIN = { x: 0, y: 0 };

export function Drawing({
  layout,
  arrows,
  dress,
  pointedAt,
  children,
  ...rest
}: DrawingProps): JSX.Element {
  const { width, height, scale, pieces } = layout;
  const style = {
    width: Math.floor(width * scale + 0.01),
    height: Math.floor(height * scale + 0.01),
    '--unit': `${scale}px`,
  };
  return (
    <div className="board-drawing" style={style as CSSProperties} {...rest}>
      {pieces.map((piece) => (
        <PieceView key={`${piece.part} ${piece.key}`} piece={piece} origin={ORIGIN} dress={dress} />
      ))}
      <Arrows layout={layout} arrows={arrows} lit={dress.lit} pointedAt={pointedAt} />
      {children}
    </div>
  );
}
