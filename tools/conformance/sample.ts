/** Which checks a plain `npm run conformance` runs: some of every suite, chosen by a seed. */
import { Random } from '../random';
import type { Check } from './suites';

/** By the first part of a check's name. Together they take about four minutes on two cores. */
const SHARES: Record<string, number> = {
  upstream: 24,
  'upstream-5': 24,
  'output-5': 4,
  random: 16,
  'random-5': 12,
  'domains-5': 2,
  threads: 3,
  compiler: 1,
  'compiler-5': 1,
  collectors: 16,
  'collectors-5': 12,
  practice: 1,
  lessons: Infinity,
};
const USUAL_SHARE = 4;

export function sampleOf(checks: Check[], seed: number): Check[] {
  const suiteOf = ({ name }: Check): string => name.split('/')[0];
  const chosen = new Set<Check>();
  for (const suite of new Set(checks.map(suiteOf))) {
    // A generator for each, so that adding to one suite leaves the others' samples as they are.
    const random = new Random(seed);
    const left = checks.filter((check) => suiteOf(check) === suite && !check.isSlow);
    for (let count = SHARES[suite] ?? USUAL_SHARE; count > 0 && left.length > 0; count--) {
      chosen.add(left.splice(random.between(0, left.length - 1), 1)[0]);
    }
  }
  return checks.filter((check) => chosen.has(check));
}
