/** What to compare a run with, until the user chooses. */
import { MAX_RIVALS, type Rival } from '../../app/compare';
import { aboutOf, COLLECTORS, withCollector } from '../../collectors/choice';
import { CONTROL_LETTERS, type RunSettings } from '../../protocol';
import { parameterText, withControlInText, withParameter } from '../settings/run-parameters';

export const underCollector = (settings: RunSettings, collector: string): Rival => ({
  settings: withCollector(settings, { collector }),
});

export const otherCollectors = (settings: RunSettings): Rival[] =>
  COLLECTORS.filter((about) => about !== aboutOf(settings))
    .slice(0, MAX_RIVALS)
    .map(({ name }) => underCollector(settings, name));

/** Another allocation policy, if the collector has a choice of them; or else another collector. */
export function oneRival(given: RunSettings): Rival {
  if (!aboutOf(given).controls?.includes('allocationPolicy')) return otherCollectors(given)[0];
  const settings = withControlInText(given);
  const letter = CONTROL_LETTERS.allocationPolicy;
  const policy = parameterText(settings.runParameters, letter) === '0' ? '2' : '0';
  const runParameters = withParameter(settings.runParameters, letter, policy);
  return { settings: { ...settings, runParameters } };
}
