import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { bundle } from '../build/bundle';
import { onOurRuntime } from '../build/library';
import { CLI_ENTRY } from '../paths';
import { forEachInParallel, inScratchFolder } from '../process';
import type { Settings } from './both';
import { collectorChecks } from './collectors';
import { compilerChecks } from './compiler';
import { lessonChecks } from './lessons';

import { practiceChecks } from './practice';
import { primitiveChecks } from './primitives-5';
import { raceFreeChecks, randomChecks } from './random-suites';
import { sampleOf } from './sample';
import { upstreamChecks, type Check } from './suites';
import { output5Checks, upstream5Checks } from './upstream-5';

const USAGE = `Usage: npm run conformance -- [OPTION…] [FILTER…]

Runs the same programs on the real OCaml runtime and on ours, and shows the first line that differs.
With no filter it runs a seeded sample of every suite. A filter is any run of whole parts of a
check's name, and runs all that match: upstream, upstream-5, output-5, random, random-5, domains-5,
threads, compiler, lessons, practice, misc, misc/bdd, random/17. The other collectors' checks match only a
filter that starts with collectors: collectors, collectors-5, collectors/copying, collectors/copying/checked.

  --all              Every check of every suite, and not a sample
  --seeds FROM-TO    The random programs and exercises to run (1-200); of those with domains or threads, a fifth
  --sample N         The seed of the sample (1)
  --parameters TEXT  Add to OCAMLRUNPARAM, such as v=0x6f7 to find where counters drift apart
  --check-heap       Run our heap checker too
  --jobs N           Checks at a time (one per core)
  --timeout SECONDS  For one run (600)
  --bail N           Stop after N failures
  --verbose          Name the checks that pass, too`;

const PROGRESS_EVERY = 50;

function wholeNumber(option: string, text: string | undefined): number {
  if (!/^[1-9]\d*$/.test(text ?? '')) throw new Error(`--${option} needs a number above 0.`);
  return Number(text);
}

function seedsIn(range: string): number[] {
  const [from, to = from] = range.split('-').map((end) => wholeNumber('seeds', end));
  return Array.from({ length: to - from + 1 }, (_, index) => from + index);
}

function select(checks: Check[], filters: string[]): Check[] {
  const matches = ({ name }: Check, filter: string): boolean =>
    `/${name}/`.includes(`/${filter.replace(/(\.ml|\/)$/, '')}/`);
  const idle = filters.find((filter) => !checks.some((check) => matches(check, filter)));
  if (idle !== undefined) throw new Error(`No check matches ${idle}.`);
  return checks.filter((check) => filters.length === 0 || filters.some((f) => matches(check, f)));
}

async function runChecks(
  checks: Check[],
  jobs: number,
  bail: number,
  verbose: boolean,
): Promise<boolean> {
  let passed = 0;
  let failed = 0;
  let leftOut = 0;
  await forEachInParallel(checks, jobs, async ({ name, run }) => {
    if (failed >= bail) return;
    const startedMs = performance.now();
    const problem = await run().catch((error: Error) => error.stack ?? error.message);
    if (typeof problem === 'object' && problem !== null) {
      leftOut++;
      return console.log(`left out ${name}: ${problem.leftOut}`);
    }
    if (problem === null) passed++;
    else failed++;
    const seconds = ((performance.now() - startedMs) / 1000).toFixed(1);
    if (problem !== null) console.log(`FAIL ${name}: ${problem.replaceAll('\n', '\n     ')}`);
    else if (verbose) console.log(`ok   ${name} (${seconds} s)`);
    if ((passed + failed) % PROGRESS_EVERY === 0)
      console.log(`… ${passed + failed}/${checks.length}`);
  });
  const others = Object.entries({
    'left out': leftOut,
    skipped: checks.length - passed - failed - leftOut,
  })
    .filter(([, count]) => count > 0)
    .map(([what, count]) => `, ${count} ${what}`);
  console.log(`${passed} passed, ${failed} failed${others.join('')}`);
  return failed === 0;
}

async function main(): Promise<boolean> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      all: { type: 'boolean', default: false },
      seeds: { type: 'string', default: '1-200' },
      sample: { type: 'string', default: '1' },
      parameters: { type: 'string' },
      'check-heap': { type: 'boolean', default: false },
      jobs: { type: 'string', default: String(availableParallelism()) },
      timeout: { type: 'string', default: '600' },
      bail: { type: 'string' },
      verbose: { type: 'boolean', default: false },
      help: { type: 'boolean', default: false },
    },
  });
  if (values.help) {
    console.log(USAGE);
    return true;
  }
  const jobs = wholeNumber('jobs', values.jobs);
  const bail = values.bail === undefined ? Infinity : wholeNumber('bail', values.bail);

  return inScratchFolder((folder) => {
    const settings: Settings = {
      cli: join(folder, 'camlscope.mjs'),
      runOptions: values['check-heap'] ? ['--check-heap'] : [],
      extraParameters: values.parameters,
      timeoutSeconds: wholeNumber('timeout', values.timeout),
    };
    bundle(CLI_ENTRY, settings.cli);
    return onOurRuntime((runJob) => {
      const checks = [
        ...upstreamChecks(settings),
        ...upstream5Checks(settings),
        ...output5Checks(settings),
        ...primitiveChecks(settings),
        ...randomChecks('4.14', seedsIn(values.seeds), settings),
        ...randomChecks('5.3', seedsIn(values.seeds), settings),
        ...raceFreeChecks(seedsIn(values.seeds), settings),
        ...compilerChecks('4.14', runJob),
        ...compilerChecks('5.3', runJob),
        ...lessonChecks(settings),
        ...practiceChecks(seedsIn(values.seeds)),
        ...(positionals.length === 0 ||
        positionals.some((filter) => filter.startsWith('collectors'))
          ? collectorChecks(settings)
          : []),
      ];
      const isSample = positionals.length === 0 && !values.all;
      const chosen = isSample
        ? sampleOf(checks, wholeNumber('sample', values.sample))
        : select(checks, positionals);
      return runChecks(chosen, jobs, bail, values.verbose);
    });
  });
}

try {
  process.exitCode = (await main()) ? 0 : 1;
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
