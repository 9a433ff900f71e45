/** The stretch of a run that is in view. Null stands for the whole run, however it grows. */
import type { Step } from '../../protocol';

/** Both ends are in view. */
export interface StepRange {
  from: Step;
  to: Step;
}

export const FEWEST_STEPS = 20;
/** How far in from the edge the playhead lands when the range turns a page to follow it. */
const FOLLOW_MARGIN = 0.1;

function placed(from: number, steps: number, lastStep: Step): StepRange | null {
  if (steps >= lastStep) return null;
  const start = Math.max(0, Math.min(Math.round(from), lastStep - steps));
  return { from: start, to: start + steps };
}

/** Magnifies by `factor`, keeping the step `around` where it is on the screen. */
export function zoomRange(
  range: StepRange | null,
  factor: number,
  around: Step,
  lastStep: Step,
): StepRange | null {
  const { from, to } = range ?? { from: 0, to: lastStep };
  // Rounding away from the old length lets the smallest turn of a wheel have an effect.
  const round = factor > 1 ? Math.floor : Math.ceil;
  const steps = Math.max(round((to - from) / factor), FEWEST_STEPS);
  const fraction = around >= from && around <= to ? (around - from) / (to - from || 1) : 0.5;
  return placed(around - fraction * steps, steps, lastStep);
}

/** Moves later in the run by a fraction of the range's own length. */
export function panRange(
  range: StepRange | null,
  fraction: number,
  lastStep: Step,
): StepRange | null {
  if (!range) return null;
  const steps = range.to - range.from;
  const shift = Math.sign(fraction) * Math.ceil(Math.abs(fraction) * steps);
  return placed(range.from + shift, steps, lastStep);
}

/** The same range if it shows `step`, or else one of the same length that does. */
export function followStep(range: StepRange | null, step: Step, lastStep: Step): StepRange | null {
  if (!range) return null;
  if (step >= range.from && step <= range.to && range.to <= lastStep) return range;
  const steps = range.to - range.from;
  const fraction = step < range.from ? 1 - FOLLOW_MARGIN : FOLLOW_MARGIN;
  return placed(step - fraction * steps, steps, lastStep);
}
