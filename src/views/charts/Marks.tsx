/** The parts of a chart over time that do not move with the playhead. */
import { memo, type JSX } from 'react';
import { usePalette } from '../common';
import type { Frame, Shape, TimeLayout } from './time-layout';
import { TEXT_REM } from './Figure';
import { textWidthPx } from './text';

/** The second run is dashed and hollow. */
export function Mark({
  shape,
}: {
  shape: Pick<Shape, 'trace' | 'run' | 'line' | 'fill'>;
}): JSX.Element {
  const { token } = usePalette();
  const { trace, run, line, fill } = shape;
  const colour = token(trace.colour);
  const isLevel = trace.shape === 'level';

  return (
    <g data-trace={trace.name} data-run={run}>
      {line && (
        <path
          d={line}
          fill="none"
          stroke={colour}
          strokeWidth={2}
          strokeDasharray={run ? '4 3' : undefined}
        />
      )}
      {fill && (
        <path
          d={fill}
          fill={run ? token('surface') : colour}
          fillOpacity={isLevel ? 0.14 : 1}
          stroke={isLevel ? 'none' : colour}
        />
      )}
    </g>
  );
}

interface PlotProps {
  layout: TimeLayout;
  frame: Frame;
  axisName: string;
}

export const Plot = memo(function Plot({ layout, frame, axisName }: PlotProps): JSX.Element {
  const { token } = usePalette();
  const { widthPx, heightPx, remPx } = frame;
  const textPx = TEXT_REM * remPx;
  const labelY = heightPx + 1.25 * textPx;
  const roomPx = widthPx - textWidthPx(axisName, textPx) - textPx / 2;
  const xTicks = layout.xTicks.filter(
    ({ atPx, text }) => atPx + textWidthPx(text, textPx) / 2 < roomPx,
  );
  return (
    <>
      <g aria-hidden="true">
        {layout.yTicks.map(({ atPx, text }, index) => (
          <g key={atPx} transform={`translate(0 ${atPx})`}>
            <line x2={widthPx} stroke={token(index === 0 ? 'line-strong' : 'line')} />
            <text x={-textPx / 2} dy="0.32em" textAnchor="end">
              {text}
            </text>
          </g>
        ))}
        {xTicks.map(({ atPx, text }) => (
          <g key={atPx} transform={`translate(${atPx})`}>
            <line y1={heightPx} y2={heightPx + 3} stroke={token('line-strong')} />
            <text y={labelY} textAnchor="middle">
              {text}
            </text>
          </g>
        ))}
        <text x={widthPx} y={labelY} textAnchor="end" fontStyle="italic">
          {axisName}
        </text>
      </g>
      {layout.shapes.map((shape) => (
        <Mark key={`${shape.run} ${shape.trace.name}`} shape={shape} />
      ))}
    </>
  );
});
