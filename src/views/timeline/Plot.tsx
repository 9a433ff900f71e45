import {
  lazy,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
  type JSX,
  type PointerEvent,
} from 'react';
import { collectorOf, lastStepOf, useActions, useRun } from '../../app';
import type { Step, Timeline } from '../../protocol';
import { formatCount, formatNumber, useSize, ViewBoundary } from '../common';
import { activityOf } from './activities';
import { ExitShade } from './ExitFold';
import { activityAt, rowAt, stepAtX, xOfStep, type Track } from './layout';
import { Slider } from './Slider';
import { Bands, Marks } from './Strips';
import { useTimelineOf, useZoom } from './zoom';

const HeapCurve = lazy(() => import('./HeapCurve'));

/** How far the wheel turns to double the zoom. */
const WHEEL_PX_PER_DOUBLING = 240;
const WHEEL_PX_PER_LINE = 30;

function Playhead({ track }: { track: Track }): JSX.Element | null {
  const step = useRun((state) => state.step);
  if (step < track.from || step > track.to) return null;
  const xPx = xOfStep(track, step);
  return (
    <>
      <div className="timeline-future" style={{ left: xPx }} />
      <div className="timeline-playhead" style={{ translate: `${xPx}px` }} />
    </>
  );
}

function Tip(props: { timeline: Timeline; track: Track; step: Step }): JSX.Element {
  const { timeline, track, step } = props;
  const { heapWords, liveWords } = timeline.series;
  const collector = useRun(collectorOf);
  const row = rowAt(timeline, step);
  const activity = activityAt(timeline, step);
  const xPx = xOfStep(track, step);
  const about = timeline.series.step[row] === step ? '' : 'about ';
  return (
    <div className="timeline-hover" style={{ translate: `${xPx}px` }}>
      <span className="numeric" style={{ translate: `${(-100 * xPx) / track.widthPx}%` }}>
        <b>step {formatNumber(step)}</b>
        {activity && ` · ${activityOf(collector, activity).name}`} · {about}
        {formatNumber(liveWords[row])} of {formatCount(heapWords[row], 'word')} in use
      </span>
    </div>
  );
}

/** The whole run in little, with the part in view framed. */
function Overview({ timeline, track }: { timeline: Timeline; track: Track }): JSX.Element {
  const whole = { from: 0, to: useRun(lastStepOf), widthPx: track.widthPx };
  const [left, right] = [xOfStep(whole, track.from), xOfStep(whole, track.to)];
  return (
    <div className="timeline-overview">
      <Bands timeline={timeline} {...whole} />
      <div className="timeline-window" style={{ left, width: right - left }} />
    </div>
  );
}

/** The strips and the playhead. Dragging moves the playhead, and the wheel zooms and pans. */
export function Plot({ showsHeap }: { showsHeap: boolean }): JSX.Element {
  const whole = useRun((state) => state.timeline);
  const lastStep = useRun(lastStepOf);
  const { seek } = useActions();
  const { range, zoomBy, panBy } = useZoom();
  const timeline = useTimelineOf(range);
  const [measure, { widthPx }] = useSize();
  const plot = useRef<HTMLDivElement>(null);
  const [hoverPx, setHoverPx] = useState<number | null>(null);
  const track: Track = { ...(range ?? { from: 0, to: lastStep }), widthPx };
  const xOf = ({ clientX }: { clientX: number }): number =>
    clientX - plot.current!.getBoundingClientRect().left;

  const onWheel = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    const unitPx = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_PX_PER_LINE;
    const [acrossPx, downPx] = [event.deltaX * unitPx, event.deltaY * unitPx];
    if (event.shiftKey || Math.abs(acrossPx) > Math.abs(downPx)) {
      panBy((acrossPx || downPx) / widthPx);
    } else {
      zoomBy(2 ** (-downPx / WHEEL_PX_PER_DOUBLING), stepAtX(track, xOf(event)));
    }
  });
  useEffect(() => {
    // React's wheel listeners are passive, so they could not keep the page from scrolling.
    const element = plot.current!;
    const listener = (event: WheelEvent): void => onWheel(event);
    element.addEventListener('wheel', listener, { passive: false });
    return () => element.removeEventListener('wheel', listener);
  }, []);

  function scrub(event: PointerEvent<HTMLElement>): void {
    const { currentTarget, pointerId, type, button } = event;
    if (type === 'pointerdown' && button === 0) currentTarget.setPointerCapture(pointerId);
    if (currentTarget.hasPointerCapture(pointerId)) void seek(stepAtX(track, xOf(event)));
  }

  function hover(event: PointerEvent): void {
    const target = event.target as Element;
    const isOnTrack = target.closest(range ? '.timeline-track' : '.timeline-slider') !== null;
    setHoverPx(isOnTrack && event.pointerType === 'mouse' ? xOf(event) : null);
  }

  const drawn = timeline && widthPx > 0 ? timeline : null;
  return (
    <div
      ref={plot}
      className="timeline-plot"
      data-zoomed={range !== null || undefined}
      onPointerMove={hover}
      onPointerLeave={() => setHoverPx(null)}
    >
      {drawn && <Marks timeline={drawn} {...track} />}
      <div ref={measure} className="timeline-track" onPointerDown={scrub} onPointerMove={scrub}>
        {drawn && showsHeap && (
          <ViewBoundary name="The curve">
            <HeapCurve timeline={drawn} {...track} />
          </ViewBoundary>
        )}
        {drawn && <Bands timeline={drawn} {...track} />}
        {drawn && <ExitShade track={track} />}
        {drawn && <Playhead track={track} />}
        {drawn && hoverPx !== null && (
          <Tip timeline={drawn} track={track} step={stepAtX(track, hoverPx)} />
        )}
      </div>
      {range && whole && <Overview timeline={whole} track={track} />}
      <Slider markSteps={timeline?.marks.map(({ step }) => step) ?? []} />
    </div>
  );
}
