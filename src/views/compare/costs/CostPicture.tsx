import type { JSX } from 'react';
import type { Costs } from '../../../protocol';
import type { NamedSide } from '../sides';
import { extentOf, type Measure } from './measures';
import { Paths } from './Plot';
import { PLOT_SIZE, shapesOf } from './shapes';

const NAME_PX = 150;
const COLUMN_PX = 260;
const GAP_PX = 20;
const LINE_PX = 20;
const PLOT_PX = 70;
const HEAD_PX = 2.5 * LINE_PX;
const ROW_PX = 1.5 * LINE_PX + PLOT_PX + GAP_PX / 2;

interface Props {
  sides: NamedSide[];
  runs: Costs[];
  measures: readonly Measure[];
  footnote: string;
}

/** The table of costs as one drawing, kept out of sight, for Share to save as a picture. */
export function CostPicture({ sides, runs, measures, footnote }: Props): JSX.Element {
  const namePx = Math.max(NAME_PX, ...sides.map(({ title }) => (title.length * LINE_PX) / 2.4));
  const footPx = HEAD_PX + sides.length * ROW_PX + LINE_PX;
  return (
    <div className="cost-picture" aria-hidden>
      <svg
        className="chart"
        width={namePx + Math.max(measures.length, 2) * (COLUMN_PX + GAP_PX)}
        height={footPx + LINE_PX / 2}
      >
        {sides.map(({ key, title, index }) => (
          <text key={key} y={HEAD_PX + (index + 0.5) * ROW_PX} fontWeight={650}>
            {title}
          </text>
        ))}
        {measures.map((measure, column) => (
          <g key={measure.key} transform={`translate(${namePx + column * (COLUMN_PX + GAP_PX)} 0)`}>
            <text y={LINE_PX} fontWeight={650}>
              {measure.title}
            </text>
            <text y={2 * LINE_PX}>{measure.note}</text>
            {runs.map((costs, row) => (
              <g key={row} transform={`translate(0 ${HEAD_PX + row * ROW_PX})`}>
                <text y={LINE_PX} fontWeight={650}>
                  {measure.figure(costs.totals)}
                </text>
                <text x={COLUMN_PX} y={LINE_PX} textAnchor="end">
                  {measure.detail(costs)}
                </text>
                <g
                  transform={`translate(0 ${1.5 * LINE_PX}) scale(${COLUMN_PX / PLOT_SIZE} ${PLOT_PX / PLOT_SIZE})`}
                >
                  <Paths shapes={shapesOf(measure.key, costs, extentOf(measure, runs))} />
                </g>
              </g>
            ))}
          </g>
        ))}
        <text y={footPx}>{footnote}</text>
      </svg>
    </div>
  );
}
