/** Turns the steps that concern a block into a line of a few milestones. */
import type { EventWords, Life, Step } from '../../protocol';

/** By kind of event. */
type Words = Readonly<Record<string, EventWords | undefined>>;

export interface Milestone {
  name: string;
  /** Of its first time. */
  step: Step;
  times: number;
  time: 'past' | 'now' | 'future';
}

function milestone(name: string, step: Step, now: Step): Milestone {
  if (step === now) return { name, step, times: 1, time: 'now' };
  return { name, step, times: 1, time: step < now ? 'past' : 'future' };
}

export const everyMilestone = ({ events }: Life, now: Step, words: Words): Milestone[] =>
  events.map(({ kind, step }) => milestone(words[kind]?.life ?? kind, step, now));

/** Routine work is counted in one entry, or left out, so that a long life still fits a line or two. */
export function mainMilestones({ events }: Life, now: Step, words: Words): Milestone[] {
  const line: Milestone[] = [];
  for (const { kind, step } of events) {
    const { life = kind, inBrief: name = life } = words[kind] ?? {};
    if (name === null) continue;
    const earlier = line.find((other) => other.name === name);
    if (earlier) earlier.times++;
    else line.push(milestone(name, step, now));
  }
  return line;
}
