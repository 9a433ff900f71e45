/** Which moments of a run become frames. */
import {
  stepOf,
  type Instant,
  type PlayheadGrain,
  type RunApi,
  type Step,
} from '../../../protocol';

/** Several minutes at a speed that can be followed, and a file of a few megabytes. */
export const MOST_FRAMES = 200;

export interface Range {
  from: Step;
  to: Step;
}

export interface Plan {
  /** In order. The first and the last are the ends of the range. */
  moments: Instant[];
  /** The range has too many boundaries of its grain, and these are spread evenly over its steps. */
  isThinned: boolean;
}

type Run = Pick<RunApi, 'stepBy' | 'findWaypoint' | 'find' | 'progress'>;

/** Null if the range ends first. */
type Next = (after: Instant) => Promise<Instant | null>;

async function boundaries(run: Run, grain: PlayheadGrain, to: Step): Promise<Next> {
  if (grain === 'line' || grain === 'call') {
    // A waypoint comes after its step, but the program's last step is shown after them all.
    const last = to === (await run.progress()).programEnd ? to : to - 1;
    return async (after) => {
      const found = await run.findWaypoint(after, grain, 'forward');
      return found && found.step <= last ? found : null;
    };
  }
  return async (after) => {
    const step = stepOf(after);
    const found = grain === 'block' ? step + 1 : await run.stepBy(step, grain, 'forward');
    return found > step && found < to ? found : null;
  };
}

/** Throws the signal's reason once it is aborted. */
export async function planFrames(
  run: Run,
  { from, to }: Range,
  grain: PlayheadGrain,
  signal: AbortSignal,
  most = MOST_FRAMES,
): Promise<Plan> {
  const next = await boundaries(run, grain, to);
  async function walk(notBefore: (frame: number) => Step): Promise<Instant[]> {
    const moments: Instant[] = [from];
    while (moments.length < most) {
      signal.throwIfAborted();
      const [last, skipped] = [moments.at(-1)!, notBefore(moments.length) - 1];
      const found = await next(skipped > stepOf(last) ? skipped : last);
      if (found === null) break;
      moments.push(found);
    }
    return moments;
  }
  const every = await walk(() => from);
  if (every.length < most) return { moments: [...every, to], isThinned: false };
  const spread = await walk((frame) => from + Math.round((frame * (to - from)) / (most - 1)));
  return { moments: [...spread.slice(0, most - 1), to], isThinned: true };
}

export interface Collection extends Range {
  which: 'this' | 'next' | 'last';
}

/**
 * The unbroken stretch of the collector's work that a step is in, with the step before it. Outside
 * one it is the next, or else the last. `activities` are the collector's.
 */
export async function collectionAt(
  run: Run,
  step: Step,
  lastStep: Step,
  activities: readonly string[],
): Promise<Collection | null> {
  const find = (names: readonly string[], from: Step, until: Step): Promise<Step | null> => {
    const filters = names.map((activity) => ({ activity }));
    return run.find({ from, until, filters, direction: until < from ? 'backward' : 'forward' });
  };
  if (activities.length === 0) return null;
  const ahead = await find(activities, Math.max(step - 1, 0), lastStep);
  const inside = ahead ?? (await find(activities, step, 0));
  if (inside === null) return null;
  const others = ['program', 'finaliser'];
  const [before, after] = [await find(others, inside, 0), await find(others, inside, lastStep)];
  const which = ahead === null ? 'last' : ahead === step ? 'this' : 'next';
  return { which, from: before ?? 0, to: after === null ? lastStep : after - 1 };
}
