/** Our runtime against the reference, and against itself: recording, interpreting only, or another checkout. */
import type { ReleaseName } from '../../src/machine/release';
import { ensureReference, referenceRuntime } from '../conformance/reference';
import { inScratchFolder } from '../process';
import { fastest } from './cpu-time';
import { geometricMean, type Report } from './figures';
import { WORKLOADS } from './workloads';

export interface BenchOptions {
  /** `subject.ts`, bundled. */
  subject: string;
  /** That of the checkout that `--against` names. */
  otherSubject?: string;
  runs: number;
  /** Workloads or releases to keep to. Empty for all. */
  only: string[];
}

export type Bench = (options: BenchOptions, report: Report) => Promise<void>;

export const RELEASES: readonly ReleaseName[] = ['4.14', '5.3'];

export const onSubject = (subject: string, mode: string, argv: string[]): string[] => [
  ...[process.execPath, subject, mode],
  ...argv,
];

/** A way to run a workload. */
type Way = 'real' | 'plain' | 'recording' | 'interpreted' | 'other-plain' | 'other-recording';

function commandFor(way: Way, options: BenchOptions, release: ReleaseName): string[] {
  if (way === 'real') return [referenceRuntime(true, release)];
  if (!way.startsWith('other-')) return onSubject(options.subject, way, []);
  if (options.otherSubject === undefined) throw new Error('This section needs --against FOLDER.');
  return onSubject(options.otherSubject, way.slice('other-'.length), []);
}

function chosen<Name extends string>(
  names: readonly Name[],
  { only }: BenchOptions,
): readonly Name[] {
  const named = names.filter((name) => only.includes(name));
  return named.length > 0 ? named : names;
}

/** Gives each workload's CPU seconds in each way, taken by turns. */
async function* timings(
  ways: Way[],
  release: ReleaseName,
  options: BenchOptions,
): AsyncGenerator<[name: string, seconds: number[]]> {
  await ensureReference(release);
  for (const name of chosen(Object.keys(WORKLOADS), options)) {
    const workload = WORKLOADS[name];
    if ((workload.release ?? release) !== release) continue;
    const results = await inScratchFolder(async (folder) => {
      const argv = await workload.prepare(folder, release);
      const commands = ways.map((way) => [...commandFor(way, options, release), ...argv]);
      return fastest(commands, folder, options.runs);
    });
    const printing = results.filter((_, index) => !ways[index].endsWith('recording'));
    if (new Set(printing.map(({ output }) => output)).size > 1) {
      throw new Error(
        `On ${release}, ${name} does not print the same each way: ${ways.join(', ')}.`,
      );
    }
    yield [name, results.map(({ seconds }) => seconds)];
  }
}

interface Comparison {
  /** Of this way against the one before it. */
  way: Way;
  label: string;
  /** Targets, each of which puts its figure in the closing table under that title. */
  mean?: [title: string, target: number];
  worst?: [title: string, target: number];
}

const compare =
  (baseline: Way, ...comparisons: Comparison[]): Bench =>
  async (options, report) => {
    const ways = [baseline, ...comparisons.map(({ way }) => way)];
    for (const release of chosen(RELEASES, options)) {
      const ratios = comparisons.map(() => new Map<string, number>());
      for await (const [workload, seconds] of timings(ways, release, options)) {
        comparisons.forEach(({ label, worst }, index) => {
          const [before, measured] = seconds.slice(index);
          const name = `${release} ${workload}, ${label} (${measured.toFixed(2)} s against ${before.toFixed(2)} s)`;
          report({ name, value: measured / before, unit: '×', target: worst?.[1] });
          ratios[index].set(workload, measured / before);
        });
      }
      comparisons.forEach((comparison, index) =>
        summarise(comparison, release, ratios[index], report),
      );
    }
  };

function summarise(
  { label, mean, worst }: Comparison,
  release: ReleaseName,
  ratios: Map<string, number>,
  report: Report,
): void {
  if (ratios.size === 0) return;
  const [slowest, most] = [...ratios].reduce((a, b) => (b[1] > a[1] ? b : a));
  report({
    name: `${release} geometric mean, ${label}`,
    value: geometricMean([...ratios.values()]),
    unit: '×',
    target: mean?.[1],
    headline: mean && `${mean[0]}, on ${release}`,
  });
  report({
    name: `${release} worst, ${label}: ${slowest}`,
    value: most,
    unit: '×',
    target: worst?.[1],
    headline: worst && `${worst[0]}, on ${release} (\`${slowest}\`)`,
  });
}

const RUNNING: Comparison = {
  way: 'plain',
  label: 'running',
  mean: ['Mean against `ocamlrun`', 2],
  worst: ['Worst workload', 3],
};

const RECORDING: Comparison = {
  way: 'recording',
  label: 'recording',
  mean: ['Recording against not recording', 1.5],
};

export const benchPrograms = compare('real', RUNNING, RECORDING);
export const benchInterpreter = compare('real', RUNNING);
export const benchRecording = compare('plain', RECORDING);
export const benchTranslation = compare('interpreted', { way: 'plain', label: 'translated' });
export const benchChange = (way: 'plain' | 'recording'): Bench =>
  compare(`other-${way}`, { way, label: 'changed' });
