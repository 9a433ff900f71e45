/** Which collectors there are, and what a choice of one means. It loads none of them. */
import {
  releaseOf,
  type CollectorAbout,
  type CollectorChoice,
  type CollectorSetting,
} from '../protocol';
import * as registry from './registry';

/** The release's own. */
export const DEFAULT_COLLECTOR = 'ocaml';

/** Under any release, so two may have one name. */
export const COLLECTORS: readonly CollectorAbout[] = Object.values<CollectorAbout>(registry).sort(
  (a, b) => a.order - b.order || a.title.localeCompare(b.title),
);

/** Those that can be chosen under the release that `choice` names. */
export const collectorsFor = (choice: CollectorChoice): CollectorAbout[] =>
  COLLECTORS.filter(({ release }) => release === undefined || release === releaseOf(choice));

/** A choice that `aboutOf` takes back to this collector. */
export const choiceOf = ({ name, release }: CollectorAbout): CollectorChoice => ({
  collector: name,
  ...(release && { ocaml: release }),
});

/** Its message is for the user, and says what there is to choose from. */
export class ChoiceError extends Error {}

const oneOf = (words: string[]): string =>
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(words);

export function aboutOf(choice: CollectorChoice): CollectorAbout {
  const { collector = DEFAULT_COLLECTOR } = choice;
  const available = collectorsFor(choice);
  const about = available.find(({ name }) => name === collector);
  if (about) return about;
  const names = oneOf(available.map(({ name }) => name));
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

/**
 * `settings` under another collector, and the release that they had. Defaults are left out, so that
 * equal choices are equal.
 */
export function withCollector<Settings extends CollectorChoice>(
  settings: Settings,
  wanted: CollectorChoice,
): Settings {
  const choice = { ...wanted, ocaml: settings.ocaml };
  const changed = { ...settings };
  delete changed.collector;
  delete changed.collectorSettings;
  const { name } = aboutOf(choice);
  if (name !== DEFAULT_COLLECTOR) changed.collector = name;
  const entries = departures(choice).map(({ setting, chosen }) => [setting.key, chosen.value]);
  if (entries.length > 0) changed.collectorSettings = Object.fromEntries(entries);
  return changed;
}

const keyOf = (choice: CollectorChoice): string =>
  JSON.stringify(withCollector({ ocaml: releaseOf(choice) }, choice));

/** The same release, collector and settings of the collector. */
export const isSameChoice = (a: CollectorChoice, b: CollectorChoice): boolean =>
  keyOf(a) === keyOf(b);

/** The collector's title, and after it each setting that is not at its default. */
export function titleOfChoice(choice: CollectorChoice): string {
  const { title } = aboutOf(choice);
  const notes = departures(choice).map(({ setting, chosen }) =>
    `${setting.title}: ${chosen.title}`.toLowerCase(),
  );
  return notes.length === 0 ? title : `${title} (${notes.join(', ')})`;
}
