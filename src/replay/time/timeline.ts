import type { Timeline, TimelineRequest } from '../../protocol';
import type { Watcher } from '../recording/player';
import type { FirstPass } from './first-pass';
import { TimelineIndex } from './timeline-index';
import type { Viewer } from './viewer';

/** The first pass's index will do if it has one row for this many that are asked for. */
const COARSEST = 4;

/** Reads the first pass's index or, zoomed in too far for that, indexes the range afresh. */
export async function readTimeline(
  { from, to, resolution }: Required<TimelineRequest>,
  pass: FirstPass,
  viewer: Viewer,
  signal: AbortSignal,
): Promise<Timeline> {
  const coarse = pass.index.read(from, to, resolution);
  const stride = 2 ** Math.max(Math.ceil(Math.log2((to - from + 1) / resolution)), 0);
  if (pass.index.stride < stride * COARSEST || to === 0) return coarse;

  const first = Math.max(from - 1, 0);
  const index = new TimelineIndex(pass.index.activities, first, stride);
  if (first === 0) await viewer.seek(0, (player) => index.visit(null, player));
  const watcher: Watcher = {
    due: index.due,
    visit(event, player) {
      index.visit(event, player);
      watcher.due = Math.min(index.due, to);
      return player.step >= to;
    },
    onPause: (step, activity, workWords) => index.onPause(step, activity, workWords),
  };
  await viewer.scan(first, watcher, signal);
  return signal.aborted ? coarse : index.read(from, to, resolution);
}
