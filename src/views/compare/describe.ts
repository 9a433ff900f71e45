import { aboutOf, titleOfChoice } from '../../collectors/choice';
import { releaseOf, type RunSettings } from '../../protocol';
import { formatNumber } from '../common/format';
import { parametersUnder, type Parameter } from '../settings/parameters';
import { parameterText, parseAmount, withControlInText } from '../settings/run-parameters';

const givenIn = (settings: RunSettings, { letter }: Parameter): number | undefined =>
  parseAmount(parameterText(withControlInText(settings).runParameters, letter) ?? '');

/** In words, what sets a run apart from those beside it. */
export function describeSettings(settings: RunSettings, ...others: RunSettings[]): string {
  const kin = others.filter(
    (other) => aboutOf(other) === aboutOf(settings) && releaseOf(other) === releaseOf(settings),
  );
  const parameters = parametersUnder(settings).flatMap((parameter) => {
    const valueIn = (each: RunSettings): number => givenIn(each, parameter) ?? parameter.default;
    const mine = valueIn(settings);
    if (kin.every((other) => valueIn(other) === mine)) return [];
    return parameter.choices?.[mine] ?? `${parameter.name} ${formatNumber(mine)}`;
  });
  const differsIn = (read: (each: RunSettings) => unknown): boolean =>
    others.some((other) => read(other) !== read(settings));
  const release = releaseOf(settings);
  const hasPageTable = (each: RunSettings): boolean =>
    releaseOf(each) === '4.14' && each.nakedPointers;
  const scheduleOf = ({ schedule = 0 }: RunSettings): number => schedule;
  const differences = [
    differsIn(titleOfChoice) && titleOfChoice(settings),
    differsIn(releaseOf) && !aboutOf(settings).release && `on OCaml ${release}`,
    differsIn(scheduleOf) && `schedule ${scheduleOf(settings)}`,
    ...parameters,
    differsIn(({ scale }) => scale) && `${settings.scale} scale`,
    others.some(
      (other) => releaseOf(other) === release && hasPageTable(other) !== hasPageTable(settings),
    ) && (settings.nakedPointers ? 'page table' : 'no page table'),
    differsIn(({ stdin }) => stdin) && 'its own input',
  ];
  return differences.filter(Boolean).join(' · ') || 'the same collector';
}
