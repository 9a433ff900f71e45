/** Our interpreter against the reference, and the first pass against our interpreter. */
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReleaseName } from '../../src/machine/release';
import { jobFor } from '../../src/toolchain/library/build';
import { planStdlib } from '../../src/toolchain/library/stdlib-plan';
import {
  compileOnReference,
  ensureReference,
  referenceInterfaces,
  referenceRuntime,
} from '../conformance/reference';
import { bootCompiler, PACKAGES } from '../paths';
import { inScratchFolder } from '../process';
import { fastest } from './cpu-time';
import { geometricMean, type Report } from './figures';

export interface BenchOptions {
  /** `subject.ts`, bundled. */
  subject: string;
  /** That of the checkout that `--against` names. */
  otherSubject?: string;
  runs: number;
  /** Workloads to keep to. Empty for all. */
  only: string[];
}

/** Fills a folder, and gives the command to run in it. */
type Workload = (folder: string, release: ReleaseName) => Promise<string[]>;

/** Repeated in one process, to take one or two seconds on the reference and so hide start-up. */
function upstream(name: string, repeats: number, suiteOn5 = 'misc'): Workload {
  return async (folder, release) => {
    const suite = release === '4.14' ? 'misc' : suiteOn5;
    const source = `exception Finished
      let exit code = if code = 0 then raise Finished else exit code
      module Once () = struct\n${readFileSync(join(PACKAGES[release], 'testsuite', 'tests', suite, `${name}.ml`), 'utf8')}\nend
      let () = for _ = 1 to ${repeats} do try let module _ = Once () in () with Finished -> () done`;
    copyFileSync(await compileOnReference(`${name}.ml`, source, release), join(folder, 'program'));
    return ['./program'];
  };
}

function compiler(module: string, repeats: number): Workload {
  return async (folder, release) => {
    const { implementations } = planStdlib(PACKAGES[release]);
    const step = implementations.find(({ sourceName }) => sourceName === `${module}.ml`)!;
    const { inputs } = jobFor(step, referenceInterfaces(release));
    for (const [name, bytes] of inputs) writeFileSync(join(folder, name), bytes);
    copyFileSync(bootCompiler(release), join(folder, 'program'));
    return ['./program', ...step.flags, '-c', ...Array<string>(repeats).fill(step.sourceName)];
  };
}

export const WORKLOADS: Record<string, Workload> = {
  bdd: upstream('bdd', 3),
  boyer: upstream('boyer', 8),
  hamming: upstream('hamming', 8),
  nucleic: upstream('nucleic', 16),
  sorts: upstream('sorts', 2),
  weaktest: upstream('weaktest', 1, 'weak-ephe-final'),
  weaklifetime: upstream('weaklifetime', 1, 'weak-ephe-final'),
  compiler: compiler('camlinternalFormat', 2),
};

export const onSubject = (subject: string, mode: string, argv: string[]): string[] => [
  ...[process.execPath, subject, mode],
  ...argv,
];

type Pair = (argv: string[]) => [baseline: string[], measured: string[]];

async function ratios(
  pair: Pair,
  { runs, only }: BenchOptions,
  { comparesOutput, each, mean }: { comparesOutput: boolean; each?: number; mean: number },
  report: Report,
): Promise<void> {
  const all: number[] = [];
  for (const name of only.length > 0 ? only : Object.keys(WORKLOADS)) {
    const [baseline, measured] = await inScratchFolder(async (folder) =>
      fastest(pair(await WORKLOADS[name](folder, '4.14')), folder, runs),
    );
    if (comparesOutput && measured.output !== baseline.output) {
      throw new Error(`${name} prints something else on our runtime than on the reference.`);
    }
    const value = measured.seconds / baseline.seconds;
    const times = `${measured.seconds.toFixed(2)} s against ${baseline.seconds.toFixed(2)} s`;
    report({ name: `${name} (${times})`, value, unit: '×', target: each });
    all.push(value);
  }
  report({ name: 'geometric mean', value: geometricMean(all), unit: '×', target: mean });
}

export function benchInterpreter(options: BenchOptions, report: Report): Promise<void> {
  const pair: Pair = (argv) => [
    [referenceRuntime(), ...argv],
    onSubject(options.subject, 'plain', argv),
  ];
  return ratios(pair, options, { comparesOutput: true, each: 6, mean: 4 }, report);
}

/** For each workload, 5.3's ratio to its own `ocamlrun`, over 4.14's to its own. */
export async function benchReleases(
  { subject, runs, only }: BenchOptions,
  report: Report,
): Promise<void> {
  await ensureReference('5.3');
  const slowdown = (name: string, release: ReleaseName): Promise<number> =>
    inScratchFolder(async (folder) => {
      const argv = await WORKLOADS[name](folder, release);
      const commands = [
        [referenceRuntime(true, release), ...argv],
        onSubject(subject, 'plain', argv),
      ];
      const [real, ours] = await fastest(commands, folder, runs);
      if (ours.output !== real.output)
        throw new Error(`${name} prints something else on our ${release}.`);
      return ours.seconds / real.seconds;
    });
  const all: number[] = [];
  for (const name of only.length > 0 ? only : Object.keys(WORKLOADS)) {
    const [four, five] = [await slowdown(name, '4.14'), await slowdown(name, '5.3')];
    report({
      name: `${name} (${five.toFixed(2)} × against ${four.toFixed(2)} ×)`,
      value: five / four,
      unit: '×',
    });
    all.push(five / four);
  }
  report({ name: 'geometric mean', value: geometricMean(all), unit: '×', target: 1.25 });
}

/** The same work on this checkout and on another. */
export function benchChange(
  mode: 'plain' | 'recording',
): (options: BenchOptions, report: Report) => Promise<void> {
  return (options, report) => {
    const { subject, otherSubject } = options;
    if (otherSubject === undefined) throw new Error('This section needs --against FOLDER.');
    const pair: Pair = (argv) => [
      onSubject(otherSubject, mode, argv),
      onSubject(subject, mode, argv),
    ];
    return ratios(pair, options, { comparesOutput: mode === 'plain', mean: 1.05 }, report);
  };
}

export function benchRecording(options: BenchOptions, report: Report): Promise<void> {
  const pair: Pair = (argv) => [
    onSubject(options.subject, 'plain', argv),
    onSubject(options.subject, 'recording', argv),
  ];
  return ratios(pair, options, { comparesOutput: false, mean: 1.5 }, report);
}
