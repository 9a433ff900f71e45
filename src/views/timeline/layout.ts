/** Where the timeline's bands and marks go. */
import type { Activity, MarkKind, Step, Timeline, TimelineMark } from '../../protocol';
import { MARKS_BY_RANK } from './names';
import type { StepRange } from './range';

export interface Track extends StepRange {
  widthPx: number;
}

/** All the bands of one activity, as a path from y = 0 to y = 1. */
export interface BandShape {
  activity: Activity;
  path: string;
}

export interface PlacedMark extends TimelineMark {
  xPx: number;
  /** The marks that there was no room to draw beside this one. */
  hidden: TimelineMark[];
}

export const xOfStep = ({ from, to, widthPx }: Track, step: number): number =>
  ((step - from) / (to - from || 1)) * widthPx;

export function stepAtX({ from, to, widthPx }: Track, xPx: number): Step {
  const fraction = Math.max(0, Math.min(xPx / (widthPx || 1), 1));
  return from + Math.round(fraction * (to - from));
}

export const clampedX = (track: Track, step: number): number =>
  Math.max(0, Math.min(xOfStep(track, step), track.widthPx));

/** A step is drawn from half a step before to half a step after, so the playhead is inside it. */
export function layOutBands({ bands }: Timeline, track: Track): BandShape[] {
  const paths = new Map<Activity, string>();
  for (const { from, to, activity } of bands) {
    const [left, right] = [from, to].map((step) => clampedX(track, step - 0.5).toFixed(1));
    if (left === right) continue;
    paths.set(activity, `${paths.get(activity) ?? ''}M${left},0H${right}V1H${left}z`);
  }
  return Array.from(paths, ([activity, path]) => ({ activity, path }));
}

/** The last row at or before a step, or the first row. */
export const rowAt = ({ series }: Timeline, step: Step): number =>
  Math.max(
    series.step.findLastIndex((each) => each <= step),
    0,
  );

/** Kinds that are worth moving a little to keep in sight, since they often come together. */
const NUDGED: readonly MarkKind[] = ['intervention', 'alarm', 'finaliser', 'compaction'];

/** No two marks come closer than `gapPx`: the more notable is drawn, and stands for the other. */
export function layOutMarks({ marks }: Timeline, track: Track, gapPx: number): PlacedMark[] {
  const rank = ({ kind }: TimelineMark): number => MARKS_BY_RANK.indexOf(kind);
  const inView = marks.filter(({ step }) => step >= track.from && step <= track.to);
  const placed: PlacedMark[] = [];
  const within = (xPx: number): PlacedMark[] =>
    placed.filter((other) => Math.abs(other.xPx - xPx) < gapPx - 0.01);
  for (const mark of inView.sort((a, b) => rank(a) - rank(b) || a.step - b.step)) {
    const xPx = xOfStep(track, mark.step);
    const near = within(xPx);
    if (near.length === 0) {
      placed.push({ ...mark, xPx, hidden: [] });
      continue;
    }
    const besidePx = near[0].xPx + (mark.step < near[0].step ? -gapPx : gapPx);
    const neighbours = [...near, ...within(besidePx)];
    const twin = neighbours.find(({ kind }) => kind === mark.kind);
    const hasRoom = neighbours.length === near.length && besidePx >= 0 && besidePx <= track.widthPx;
    if (hasRoom && !twin && NUDGED.includes(mark.kind))
      placed.push({ ...mark, xPx: besidePx, hidden: [] });
    else (twin ?? near[0]).hidden.push(mark);
  }
  return placed.sort((a, b) => a.step - b.step);
}

export const activityAt = ({ bands }: Timeline, step: Step): Activity | undefined =>
  bands.find(({ from, to }) => step >= from && step < to)?.activity;
