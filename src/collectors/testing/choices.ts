import type { CollectorAbout, CollectorChoice } from '../../protocol';
import { choiceOf } from '../choice';

export interface WholeChoice extends CollectorChoice {
  collector: string;
  collectorSettings: Record<string, string>;
}

/** Every combination of a collector's settings, the default first, but for those that lose blocks. */
export function everyChoiceOf(about: CollectorAbout<unknown>): WholeChoice[] {
  const { name, settings } = about;
  let combinations: Record<string, string>[] = [{}];
  for (const { key, choices } of settings) {
    const safe = choices.filter(({ isUnsafe }) => !isUnsafe);
    combinations = combinations.flatMap((others) =>
      safe.map(({ value }) => ({ ...others, [key]: value })),
    );
  }
  return combinations.map((collectorSettings) => ({
    ...choiceOf(about),
    collector: name,
    collectorSettings,
  }));
}
