/** Where the timeline's curve of the heap goes. */
import { area, curveStepAfter } from 'd3';
import type { Timeline } from '../../protocol';
import { clampedX, rowAt, type Track } from './layout';

/** Paths from y = 0, which is the largest heap, to y = 1, which is no words. */
export interface HeapShape {
  heapPath: string;
  livePath: string;
}

export const largestHeap = ({ series }: Timeline): number => Math.max(1, ...series.heapWords);

export function layOutHeap(timeline: Timeline, track: Track, topWords: number): HeapShape {
  const { step, heapWords, liveWords } = timeline.series;
  const first = rowAt(timeline, track.from);
  const last = Math.min(rowAt(timeline, track.to) + 1, step.length - 1);
  const rows = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const pathOf = (words: Float64Array): string =>
    area<number>()
      .curve(curveStepAfter)
      .x((row) => clampedX(track, step[row]))
      .y0(1)
      .y1((row) => Math.max(1 - words[row] / topWords, 0))(rows) ?? '';
  return { heapPath: pathOf(heapWords), livePath: pathOf(liveWords) };
}
