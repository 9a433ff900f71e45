import { memo, type JSX } from 'react';
import { useRun } from '../../app';
import { largestHeap, layOutHeap } from './heap-layout';
import { stretched, type StripProps } from './Strips';

export default memo(function HeapCurve({ timeline, ...track }: StripProps): JSX.Element {
  // The scale is the whole run's, as the key says, however far the timeline is zoomed.
  const whole = useRun((state) => state.timeline) ?? timeline;
  const { heapPath, livePath } = layOutHeap(timeline, track, largestHeap(whole));
  return (
    <svg className="timeline-heap" {...stretched(track.widthPx)}>
      <path data-band="heap" d={heapPath} />
      <path data-band="live" d={livePath} />
    </svg>
  );
});
