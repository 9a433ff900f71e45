import { aboutOf, isSameChoice, titleOfChoice } from '../../collectors/choice';
import type { RunSettings } from '../../protocol';
import { formatNumber } from '../common/format';
import { parametersUnder, type Parameter } from '../settings/parameters';
import { parameterText, parseAmount, withControlInText } from '../settings/run-parameters';

const givenIn = (settings: RunSettings, { letter }: Parameter): number | undefined =>
  parseAmount(parameterText(withControlInText(settings).runParameters, letter) ?? '');

/** In words, what sets a run apart from those beside it. */
export function describeSettings(settings: RunSettings, ...others: RunSettings[]): string {
  const kin = others.filter((other) => aboutOf(other) === aboutOf(settings));
  const parameters = parametersUnder(aboutOf(settings), settings.scale).flatMap((parameter) => {
    const valueIn = (each: RunSettings): number => givenIn(each, parameter) ?? parameter.default;
    const mine = valueIn(settings);
    if (kin.every((other) => valueIn(other) === mine)) return [];
    return parameter.choices?.[mine] ?? `${parameter.name} ${formatNumber(mine)}`;
  });
  const differsIn = (field: keyof RunSettings): boolean =>
    others.some((other) => other[field] !== settings[field]);
  const differences = [
    others.some((other) => !isSameChoice(other, settings)) && titleOfChoice(settings),
    ...parameters,
    differsIn('scale') && `${settings.scale} scale`,
    differsIn('nakedPointers') && (settings.nakedPointers ? 'page table' : 'no page table'),
    differsIn('stdin') && 'its own input',
  ];
  return differences.filter(Boolean).join(' · ') || 'the same collector';
}
