/** What to compare a run with, until the user chooses. */
import { otherCollectors, type Rival } from '../../app/compare';
import { aboutOf } from '../../collectors/choice';
import { CONTROL_LETTERS, type RunSettings } from '../../protocol';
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
