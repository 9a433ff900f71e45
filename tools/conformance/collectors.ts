/**
 * The other collectors, under each of their settings. An upstream program must print what OCaml
 * prints, unless `collector-exceptions.json` says why it cannot; then it must still not crash. A
 * random program must pass the heap checker after every collection, and a race-free one must also
 * print what it prints on the real runtime.
 */
import { copyFileSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { COLLECTORS } from '../../src/collectors/choice';
import { everyChoiceOf } from '../../src/collectors/testing/choices';
import type { ReleaseName } from '../../src/machine/release';
import { UPSTREAM_TESTS } from '../paths';
import { inScratchFolder, run, type Finished } from '../process';

import type { Settings } from './both';
import EXCEPTIONS from './collector-exceptions.json';
import { firstDifference } from './difference';
import { randomProgram } from './programs/one-domain';
import { RACE_FREE_KINDS, tryRaceFree } from './random-suites';
import { compileOnReference } from './reference';
import { UPSTREAM_PROGRAMS, authorsOutput, type Check } from './suites';
import { UPSTREAM_5_PROGRAMS, UPSTREAM_5_TESTS } from './upstream-5';

interface Exception {
  reason: string;
  programs: string[];
  /** Each a name, perhaps with settings after slashes. All of them, if left out. */
  collectors?: string[];
  /** Both, if left out. */
  release?: ReleaseName;
}

const SUITES: Record<ReleaseName, { suite: string; tests: string; programs: string[] }> = {
  '4.14': { suite: 'collectors', tests: UPSTREAM_TESTS, programs: UPSTREAM_PROGRAMS },
  '5.3': { suite: 'collectors-5', tests: UPSTREAM_5_TESTS, programs: UPSTREAM_5_PROGRAMS },
};

const RANDOM_PROGRAMS = 20;
const RACE_FREE_PROGRAMS = 7;
const UNCAUGHT_EXCEPTION = 2;
const SLOW_ON_5 = /^weak-ephe-final\/|intern_final|pr9292|test_freelist_free|arrays_in_major/;

const seedsUpTo = (last: number): number[] => Array.from({ length: last }, (_, index) => index + 1);

const isExcepted = (release: ReleaseName, choice: string, program: string): boolean =>
  (EXCEPTIONS as Exception[]).some(
    ({ programs, collectors, release: only }) =>
      (only ?? release) === release &&
      programs.includes(program) &&
      (collectors?.some((it) => `${choice}/`.startsWith(`${it}/`)) ?? true),
  );

function runOurs(
  executable: string,
  options: string[],
  parameters: string,
  settings: Settings,
): Promise<Finished> {
  const { cli, runOptions, timeoutSeconds } = settings;
  return inScratchFolder((cwd) => {
    copyFileSync(executable, join(cwd, 'program'));
    const command = [
      process.execPath,
      cli,
      'run',
      '--repeatable',
      ...runOptions,
      ...options,
      './program',
    ];
    return run(command, { cwd, env: { OCAMLRUNPARAM: parameters }, timeoutSeconds });
  });
}

const ending = ({ status, output }: Finished): string =>
  `ended with status ${status}, after printing\n${output.trimEnd().split('\n').slice(-6).join('\n').slice(-800)}`;

/** A collector under one of its settings. */
interface Choice {
  name: string;
  options: string[];
}

const CHOICES = COLLECTORS.filter(({ name }) => name !== 'ocaml')
  .flatMap(everyChoiceOf)
  .map(({ collector, collectorSettings }): Choice => ({
    name: [collector, ...Object.values(collectorSettings)].join('/'),
    options: [
      `--collector=${collector}`,
      ...Object.entries(collectorSettings).map(
        ([key, value]) => `--collector-setting=${key}=${value}`,
      ),
    ],
  }));

function checksOf(release: ReleaseName, choice: Choice, settings: Settings): Check[] {
  const { suite, tests, programs } = SUITES[release];
  const prefix = `${suite}/${choice.name}`;
  const upstream = programs.map((program): Check => ({
    name: `${prefix}/${program}`,
    isSlow: release === '5.3' && SLOW_ON_5.test(program),
    async run() {
      const stem = join(tests, program);
      const source = readFileSync(`${stem}.ml`);
      const executable = await compileOnReference(`${basename(program)}.ml`, source, release);
      const ours = await runOurs(executable, choice.options, '', settings);
      if (isExcepted(release, choice.name, program))
        return ours.status === 0 || ours.status === UNCAUGHT_EXCEPTION ? null : ending(ours);
      return ours.status === 0 ? firstDifference(authorsOutput(stem), ours.output) : ending(ours);
    },
  }));
  const checked = seedsUpTo(RANDOM_PROGRAMS).map((seed): Check => ({
    name: `${prefix}/checked/${seed}`,
    async run() {
      const { source, parameters } = randomProgram(seed, release);
      const executable = await compileOnReference('program.ml', source, release);
      const options = [...choice.options, '--check-heap'];
      const ours = await runOurs(executable, options, parameters, settings);
      return ours.status === 0 ? null : ending(ours);
    },
  }));
  const underChoice = { ...settings, runOptions: [...settings.runOptions, ...choice.options] };
  const raceFree = RACE_FREE_KINDS.filter((kind) => kind.release === release).flatMap((kind) =>
    seedsUpTo(RACE_FREE_PROGRAMS).map((seed): Check => {
      const name = `${prefix}/${kind.nameOf(seed)}`;
      return { name, run: () => tryRaceFree(name, seed, kind, [seed], underChoice) };
    }),
  );
  if (release === '4.14') return [...upstream, ...checked, ...raceFree];
  // Most of 5.3's programs are 4.14's again, so the choices share them out.
  const isOurTurn = (index: number): boolean => index % CHOICES.length === CHOICES.indexOf(choice);
  return [...upstream, ...checked, ...raceFree].filter((_, index) => isOurTurn(index));
}

export function collectorChecks(settings: Settings): Check[] {
  for (const { programs, release } of EXCEPTIONS as Exception[]) {
    const known = release
      ? SUITES[release].programs
      : [...UPSTREAM_PROGRAMS, ...UPSTREAM_5_PROGRAMS];
    const unknown = programs.find((it) => !known.includes(it));
    if (unknown !== undefined)
      throw new Error(`${unknown} is excepted, but is no upstream program.`);
  }
  return (['4.14', '5.3'] as const).flatMap((release) =>
    CHOICES.flatMap((choice) => checksOf(release, choice, settings)),
  );
}
