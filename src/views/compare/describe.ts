import type { RunSettings } from '../../worker/protocol';
import {
  parameterText,
  parseAmount,
  withControlInText,
  withParameter,
} from '../settings/run-parameters';

const POLICIES = ['next-fit', 'first-fit', 'best-fit'];

/** The policy and scale in words, then whatever else is not the default. */
export function describeSettings(settings: RunSettings): string {
  const { runParameters, scale, nakedPointers } = withControlInText(settings);
  const policy = POLICIES[parseAmount(parameterText(runParameters, 'a') ?? '') ?? 2] ?? POLICIES[2];
  const others = withParameter(runParameters, 'a', undefined);
  return [policy, others, `${scale} scale`, !nakedPointers && 'no page table']
    .filter(Boolean)
    .join(' · ');
}
