/** What to compare a run with, until the user chooses. */
import { otherCollectors, type Rival } from '../../app/compare';
import { aboutOf } from '../../collectors/choice';
import {
  CONTROL_LETTERS,
  MAX_SCHEDULE,
  releaseOf,
  RELEASES,
  withRelease,
  withSchedule,
  type RunSettings,
} from '../../protocol';
import { parameterText, withControlInText, withParameter } from '../settings/run-parameters';

/** Another allocation policy, if the collector has a choice of them; or else another collector. */
export function oneRival(given: RunSettings): Rival {
  if (!aboutOf(given).controls?.includes('allocationPolicy')) return otherCollectors(given)[0];
  const settings = withControlInText(given);
  const letter = CONTROL_LETTERS.allocationPolicy;
  const policy = parameterText(settings.runParameters, letter) === '0' ? '2' : '0';
  const runParameters = withParameter(settings.runParameters, letter, policy);
  return { settings: { ...settings, runParameters } };
}

/** The same collector and settings. If it is OCaml's own, that is the other release's. */
export const onOtherRelease = (settings: RunSettings): Rival => ({
  settings: withRelease(
    settings,
    RELEASES.find((each) => each !== releaseOf(settings))!,
  ),
});

/** Under the next seed that none of the runs has. */
export function underNextSchedule(own: RunSettings, rivals: readonly Rival[] = []): Rival {
  const taken = [own, ...rivals.map(({ settings }) => settings)].map(
    ({ schedule = 0 }) => schedule,
  );
  let [seed] = taken;
  while (taken.includes(seed)) seed = (seed + 1) % (MAX_SCHEDULE + 1);
  return { settings: withSchedule(own, seed) };
}
