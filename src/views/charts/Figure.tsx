import type { ComponentProps, JSX } from 'react';
import { subjectKey } from '../../app';
import { usePalette } from '../common';
import { wrapText } from './text';

export const TEXT_REM = 0.8125;
const LINE_REM = 1.0625;
const TITLE_REM = 1.25;
/** Kept clear on every side, so that a saved picture has a margin. */
export const MARGIN_REM = 0.75;

/** The height of a figure, apart from its body. */
export function framePx(note: string, widthPx: number, remPx: number): number {
  const lines = wrapText(note, TEXT_REM * remPx, widthPx).length;
  return (TITLE_REM + lines * LINE_REM + 0.25 + MARGIN_REM) * remPx;
}

interface FigureProps extends Omit<ComponentProps<'svg'>, 'width' | 'height'> {
  title: string;
  note: string;
  /** Of the body, which the children draw from its own top left corner. */
  widthPx: number;
  heightPx: number;
}

/**
 * A chart with its title and note. Everything in it is styled by attributes with plain values, so
 * the element can be saved as a file just as it is.
 */
export function Figure({
  title,
  note,
  widthPx,
  heightPx,
  children,
  ...svg
}: FigureProps): JSX.Element {
  const { token, remPx } = usePalette();
  const lines = wrapText(note, TEXT_REM * remPx, widthPx);
  const marginPx = MARGIN_REM * remPx;
  const headPx = framePx(note, widthPx, remPx) - marginPx;
  const [width, height] = [widthPx + 2 * marginPx, headPx + heightPx + marginPx];
  return (
    <svg
      className="chart"
      role="group"
      aria-label={title}
      width={width}
      height={height}
      viewBox={`${-marginPx} ${-marginPx / 2} ${width} ${height}`}
      fontFamily={token('font-sans')}
      fontSize={TEXT_REM * remPx}
      fill={token('ink-soft')}
      {...svg}
    >
      <rect x={-marginPx} y={-marginPx / 2} width={width} height={height} fill={token('surface')} />
      <text
        y={0.9 * remPx}
        fontSize={remPx}
        fontWeight={650}
        fill={token('ink')}
        data-names={subjectKey({ kind: 'chart', title })}
      >
        {title}
      </text>
      {lines.map((line, index) => (
        <text key={index} y={(TITLE_REM + 0.75 + index * LINE_REM) * remPx}>
          {line}
        </text>
      ))}
      <g transform={`translate(0 ${headPx})`}>{children}</g>
    </svg>
  );
}
