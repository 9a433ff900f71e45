import type { RunSettings } from '../../protocol';
import { formatNumber } from '../common/format';
import { parametersAt, type Parameter } from '../settings/parameters';
import { parameterText, parseAmount, withControlInText } from '../settings/run-parameters';

const givenIn = (settings: RunSettings, { letter }: Parameter): number | undefined =>
  parseAmount(parameterText(withControlInText(settings).runParameters, letter) ?? '');

/** In words, what sets a run apart from the one beside it. */
export function describeSettings(settings: RunSettings, other: RunSettings): string {
  const parameters = parametersAt(settings.scale).flatMap((parameter) => {
    const [mine, theirs] = [settings, other].map(
      (each) => givenIn(each, parameter) ?? parameter.default,
    );
    if (mine === theirs) return [];
    return parameter.choices?.[mine] ?? `${parameter.name} ${formatNumber(mine)}`;
  });
  const pageTable = settings.nakedPointers ? 'page table' : 'no page table';
  const differences = [
    ...parameters,
    ...(settings.scale === other.scale ? [] : [`${settings.scale} scale`]),
    ...(settings.nakedPointers === other.nakedPointers ? [] : [pageTable]),
    ...(settings.stdin === other.stdin ? [] : ['its own input']),
  ];
  return differences.join(' · ') || 'the same collector';
}
