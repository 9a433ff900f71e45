/** Reads the dialog's range, and says what will be made of it. */
import type { PlayheadGrain, Step } from '../../../protocol';
import { count, formatNumber } from '../../../protocol/sentence';
import { MOST_FRAMES, type Plan, type Range } from './plan';

/** A range, or what is wrong with it. */
export function readRange(fromText: string, toText: string, lastStep: Step): Range | string {
  const [from, to] = [fromText, toText].map((text) =>
    /^\d[\d,]*$/.test(text.trim()) ? Number(text.replaceAll(',', '')) : NaN,
  );
  if (Number.isNaN(from)) return '“From step” must be a whole number, 0 or more.';
  if (Number.isNaN(to)) return '“To step” must be a whole number, 0 or more.';
  if (Math.max(from, to) > lastStep) return `The last step is ${formatNumber(lastStep)}.`;
  return from < to ? { from, to } : '“To step” must come after “From step”.';
}

export function lengthText(frames: number, lengthMs: number): string {
  const seconds = Math.round(lengthMs / 1000);
  const parts = [
    seconds >= 60 && count(Math.floor(seconds / 60), 'minute'),
    seconds % 60 > 0 && count(seconds % 60, 'second'),
  ];
  return `${count(frames, 'frame')}, which play for ${parts.filter(Boolean).join(' ')}.`;
}

export function thinningText({ from, to }: Range, { moments }: Plan, grain: PlayheadGrain): string {
  const what =
    grain === 'block'
      ? `This range has ${count(to - from + 1, 'step')}, and an animation at most ${MOST_FRAMES} frames.`
      : `At this grain the range has more than the ${MOST_FRAMES} frames that an animation may have.`;
  return `${what} It will take ${moments.length}, spread over the range, and skip the rest. To skip none, choose a shorter range or a coarser grain.`;
}
