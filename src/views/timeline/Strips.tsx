/** The timeline's bands and marks. Neither depends on the playhead, so playing redraws neither. */
import { memo, useMemo, type JSX } from 'react';
import { collectorOf, useActions, useRun } from '../../app';
import type { Timeline } from '../../protocol';
import { formatNumber, usePalette } from '../common';
import { activityOf } from './activities';
import { layOutBands, layOutMarks, type PlacedMark, type Track } from './layout';
import { MarkGlyph } from './MarkGlyph';
import { markNamesOf, MARKS_BY_RANK, type MarkNames } from './names';

export interface StripProps extends Track {
  timeline: Timeline;
}

const MARK_REM = 0.8125;

export const stretched = (widthPx: number) =>
  ({ viewBox: `0 0 ${widthPx} 1`, preserveAspectRatio: 'none', 'aria-hidden': true }) as const;

export const Bands = memo(function Bands({ timeline, ...track }: StripProps): JSX.Element {
  const about = useRun(collectorOf);
  return (
    <svg className="timeline-bands" {...stretched(track.widthPx)}>
      {layOutBands(timeline, track).map(({ activity, path }) => (
        <path
          key={activity}
          data-band={activity}
          d={path}
          style={{ fill: `var(--${activityOf(about, activity).token})` }}
        />
      ))}
    </svg>
  );
});

function describe(mark: PlacedMark, names: MarkNames): string {
  const others = [{ ...mark, count: mark.count - 1 }, ...mark.hidden];
  const nearby = MARKS_BY_RANK.flatMap((kind) => {
    const count = others.reduce((sum, each) => sum + (each.kind === kind ? each.count : 0), 0);
    return count > 0 ? [`${names[kind]?.name ?? kind} × ${formatNumber(count)}`] : [];
  });
  const main = `Step ${formatNumber(mark.step)}: ${names[mark.kind]?.meaning ?? mark.kind}`;
  return nearby.length > 0 ? `${main} Zoom in for: ${nearby.join(', ')}.` : main;
}

export const Marks = memo(function Marks(props: StripProps): JSX.Element {
  const { timeline, from, to, widthPx } = props;
  const { seek } = useActions();
  const names = markNamesOf(useRun(collectorOf));
  const sizePx = usePalette().remPx * MARK_REM;
  const marks = useMemo(
    () => layOutMarks(timeline, { from, to, widthPx }, sizePx),
    [timeline, from, to, widthPx, sizePx],
  );
  const current = useRun(({ snapshot }) =>
    marks.find((mark) => [mark, ...mark.hidden].some(({ step }) => step === snapshot?.step)),
  );
  return (
    <svg className="timeline-marks" aria-hidden="true">
      {marks.map((mark) => (
        <g
          key={`${mark.kind} ${mark.step}`}
          data-mark={mark.kind}
          data-step={mark.step}
          data-now={mark === current || undefined}
          transform={`translate(${mark.xPx - sizePx / 2}) scale(${sizePx / 12})`}
          onClick={() => void seek(mark.step)}
        >
          <title>{describe(mark, names)}</title>
          <rect width={12} height={14} fill="transparent" />
          <MarkGlyph kind={mark.kind} />
        </g>
      ))}
    </svg>
  );
});
