import type { CollectorAbout } from '../../protocol';

export interface WholeChoice {
  collector: string;
  collectorSettings: Record<string, string>;
}

/** Every combination of a collector's settings, the default first, but for those that lose blocks. */
export function everyChoiceOf({ name, settings }: CollectorAbout<unknown>): WholeChoice[] {
  let combinations: Record<string, string>[] = [{}];
  for (const { key, choices } of settings) {
    const safe = choices.filter(({ isUnsafe }) => !isUnsafe);
    combinations = combinations.flatMap((others) =>
      safe.map(({ value }) => ({ ...others, [key]: value })),
    );
  }
  return combinations.map((collectorSettings) => ({ collector: name, collectorSettings }));
}
