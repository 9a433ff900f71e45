import type { ComponentProps, JSX, KeyboardEvent } from 'react';
import { usePalette } from '../common';
import type { Bar } from './bars';
import { Figure, TEXT_REM } from './Figure';
import { shortenCode, textWidthPx } from './text';

interface BarChartProps {
  title: string;
  note: string;
  /** Said when there are no bars. */
  empty: string;
  bars: Bar[];
  /** A design token. */
  colour: string;
  widthPx: number;
  /** The bars are of an earlier step, until the worker has counted this one. */
  isStale: boolean;
  chosen?: number | null;
  /** Null for a bar that cannot be chosen. */
  chooser?(bar: Bar): (() => void) | null;
}

const ROW_REM = 1.5;
const BAR_REM = 0.75;
const LABEL_SHARE = 0.42;

function asSwitch(choose: () => void, isChosen: boolean): ComponentProps<'g'> {
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    choose();
  }
  return { role: 'switch', tabIndex: 0, 'aria-checked': isChosen, onClick: choose, onKeyDown };
}

export function BarChart(props: BarChartProps): JSX.Element {
  const { title, note, empty, bars, colour, widthPx, isStale, chosen, chooser } = props;
  const { token, remPx } = usePalette();
  const [rowPx, barPx, textPx] = [ROW_REM * remPx, BAR_REM * remPx, TEXT_REM * remPx];
  const labelPx = widthPx * LABEL_SHARE;
  const valuePx = Math.max(0, ...bars.map(({ text }) => textWidthPx(text, textPx))) + textPx;
  const mostWords = Math.max(1, ...bars.map(({ words }) => words));
  const pxPerWord = Math.max(widthPx - labelPx - valuePx, textPx) / mostWords;
  return (
    <Figure
      aria-busy={isStale}
      title={title}
      note={note}
      widthPx={widthPx}
      heightPx={Math.max(bars.length, 1) * rowPx}
    >
      {bars.length === 0 && <text y={rowPx * 0.7}>{empty}</text>}
      {bars.map((bar, row) => {
        const choose = chooser?.(bar);
        const isChosen = bar.key === chosen;
        const lengthPx = Math.max(bar.words * pxPerWord, 1);
        const box = { x: labelPx, y: -barPx / 2, height: barPx };
        return (
          <g
            key={bar.key}
            className="chart-bar"
            role="img"
            aria-label={`${bar.label}: ${bar.text}`}
            transform={`translate(0 ${(row + 0.5) * rowPx})`}
            {...(choose && asSwitch(choose, isChosen))}
          >
            <title>{bar.label}</title>
            <rect
              x={-4}
              y={-rowPx / 2}
              width={widthPx + 8}
              height={rowPx}
              rx={4}
              fill={token(isChosen ? 'selection-wash' : 'surface')}
            />
            <text dy="0.34em" fontFamily={token('font-mono')} fill={token('ink')}>
              {shortenCode(bar.label, textPx, labelPx - textPx / 2)}
            </text>
            <rect {...box} width={lengthPx} fill="none" stroke={token(colour)} />
            <rect {...box} width={(bar.words - bar.hollowWords) * pxPerWord} fill={token(colour)} />
            <text x={labelPx + lengthPx + textPx / 2} dy="0.34em">
              {bar.text}
            </text>
          </g>
        );
      })}
    </Figure>
  );
}
