import { useEffect, useRef, type JSX } from 'react';
import { subjectsOf, useRun } from '../../app';
import { useDetails } from '../../app/details';
import { usePalette, useSize, type Size } from '../common';
import { EventLog } from './EventLog';
import { MARGIN_REM } from './Figure';
import { FREE_SIZES_TITLE, FreeSizes, Sites, SITES_TITLE } from './StepCharts';
import { TimeChart } from './TimeChart';
import { useTimeCharts, type Comparison } from './use-time-charts';
import './charts.css';

const NARROWEST_REM = 10;
/** The most that a plot takes, when no caption talks about it. */
const FIRST_PLOT_REM = 10;
const OTHER_PLOT_REM = 6;

/** The charts that a caption talks about come first, and share the whole height. */
function ChartList({ size, ...comparison }: Partial<Comparison> & { size: Size }): JSX.Element {
  const { remPx } = usePalette();
  const widthPx = Math.max(size.widthPx - 2 * MARGIN_REM * remPx, NARROWEST_REM * remPx);
  const overTime = useTimeCharts(comparison);
  const isAlone = comparison.other === undefined;
  const ofStep = useDetails().counters.free_blocks
    ? [SITES_TITLE, FREE_SIZES_TITLE]
    : [SITES_TITLE];
  const titles = [...(overTime?.specs.map(({ title }) => title) ?? []), ...(isAlone ? ofStep : [])];
  const subjects = useRun(subjectsOf);
  const leading = subjects.flatMap((each) =>
    each.kind === 'chart' && titles.includes(each.title) ? [each.title] : [],
  );
  const top = useRef<HTMLSpanElement>(null);
  const isLed = leading.length > 0;
  useEffect(() => {
    if (isLed) top.current!.parentElement!.scrollTop = 0;
  }, [isLed, subjects]);

  function chart(title: string, index: number): JSX.Element {
    const spec = overTime?.specs.find((each) => each.title === title);
    if (!overTime || !spec) {
      const Bars = title === SITES_TITLE ? Sites : FreeSizes;
      return <Bars key={title} widthPx={widthPx} />;
    }
    const room =
      index < leading.length
        ? { roomPx: size.heightPx / leading.length, tallestRem: Infinity }
        : { roomPx: size.heightPx, tallestRem: index === 0 ? FIRST_PLOT_REM : OTHER_PLOT_REM };
    return <TimeChart key={title} spec={spec} widthPx={widthPx} {...room} {...overTime.shared} />;
  }

  return (
    <>
      <span ref={top} hidden />
      {[...new Set([...leading, ...titles])].map(chart)}
      {isAlone && <EventLog />}
    </>
  );
}

/** Given another run to compare with, it overlays that on the charts over time and shows no others. */
export default function Charts(comparison: Partial<Comparison>): JSX.Element {
  // Waiting here keeps the box from being measured, and then hidden, before it has its words.
  useDetails();
  const [ref, size] = useSize();
  const hasRun = useRun(({ snapshot }) => snapshot !== null);
  return (
    <div ref={ref} className="charts">
      {!hasRun && <p className="charts-log muted">The charts appear once a program has started.</p>}
      {hasRun && size.widthPx > 0 && <ChartList size={size} {...comparison} />}
    </div>
  );
}
