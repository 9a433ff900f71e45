/** Which collectors there are, and what a choice of one means. It loads none of them. */
import type { CollectorAbout, CollectorChoice, CollectorSetting } from '../protocol';
import * as registry from './registry';

export const DEFAULT_COLLECTOR = 'ocaml';

export const COLLECTORS: readonly CollectorAbout[] = Object.values<CollectorAbout>(registry).sort(
  (a, b) => a.order - b.order || a.name.localeCompare(b.name),
);

/** Its message is for the user, and says what there is to choose from. */
export class ChoiceError extends Error {}

const oneOf = (words: string[]): string =>
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(words);

export function aboutOf({ collector = DEFAULT_COLLECTOR }: CollectorChoice): CollectorAbout {
  const about = COLLECTORS.find(({ name }) => name === collector);
  if (about) return about;
  const names = oneOf(COLLECTORS.map(({ name }) => name));
  throw new ChoiceError(`There is no collector called “${collector}”. Choose ${names}.`);
}

function checkSetting({ name, settings }: CollectorAbout, key: string, value: string): void {
  const setting = settings.find((each) => each.key === key);
  if (!setting) {
    const keys = settings.map((each) => each.key);
    const advice = keys.length === 0 ? 'It has none.' : `Choose ${oneOf(keys)}.`;
    throw new ChoiceError(`The collector ${name} has no setting called “${key}”. ${advice}`);
  }
  const values = setting.choices.map((choice) => choice.value);
  if (values.includes(value)) return;
  throw new ChoiceError(
    `The setting ${key} of ${name} cannot be “${value}”. Choose ${oneOf(values)}.`,
  );
}

/** Every setting of the chosen collector, defaults included. Throws a `ChoiceError`. */
export function collectorSettingsOf(choice: CollectorChoice): Record<string, string> {
  const about = aboutOf(choice);
  const given = choice.collectorSettings ?? {};
  for (const [key, value] of Object.entries(given)) checkSetting(about, key, value);
  const defaults = about.settings.map(({ key, choices }) => [key, choices[0].value] as const);
  return { ...Object.fromEntries(defaults), ...given };
}

/** Why the choice cannot be run, or null if it can. */
export function faultOfChoice(choice: CollectorChoice): string | null {
  try {
    collectorSettingsOf(choice);
    return null;
  } catch (error) {
    if (error instanceof ChoiceError) return error.message;
    throw error;
  }
}

interface Departure {
  setting: CollectorSetting;
  chosen: CollectorSetting['choices'][number];
}

/** The settings that are not at their defaults, in the collector's own order. */
function departures(choice: CollectorChoice): Departure[] {
  const values = collectorSettingsOf(choice);
  return aboutOf(choice).settings.flatMap((setting) => {
    const chosen = setting.choices.find(({ value }) => value === values[setting.key])!;
    return chosen === setting.choices[0] ? [] : [{ setting, chosen }];
  });
}

/** `settings` under another collector. Defaults are left out, so that equal choices are equal. */
export function withCollector<Settings extends CollectorChoice>(
  settings: Settings,
  choice: CollectorChoice,
): Settings {
  const changed = { ...settings };
  delete changed.collector;
  delete changed.collectorSettings;
  const { name } = aboutOf(choice);
  if (name !== DEFAULT_COLLECTOR) changed.collector = name;
  const entries = departures(choice).map(({ setting, chosen }) => [setting.key, chosen.value]);
  if (entries.length > 0) changed.collectorSettings = Object.fromEntries(entries);
  return changed;
}

export const isSameChoice = (a: CollectorChoice, b: CollectorChoice): boolean =>
  JSON.stringify(withCollector({}, a)) === JSON.stringify(withCollector({}, b));

/** The collector's title, and after it each setting that is not at its default. */
export function titleOfChoice(choice: CollectorChoice): string {
  const { title } = aboutOf(choice);
  const notes = departures(choice).map(({ setting, chosen }) =>
    `${setting.title}: ${chosen.title}`.toLowerCase(),
  );
  return notes.length === 0 ? title : `${title} (${notes.join(', ')})`;
}
