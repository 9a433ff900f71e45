/**
 * The other collectors, under each of their settings. An upstream program must print what OCaml
 * prints, unless `collector-exceptions.json` says why it cannot; then it must still not crash. A
 * random program must pass the heap checker after every collection.
 */
import { copyFileSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { COLLECTORS } from '../../src/collectors/choice';
import { everyChoiceOf } from '../../src/collectors/testing/choices';
import { UPSTREAM_TESTS } from '../paths';
import { inScratchFolder, run, type Finished } from '../process';

import type { Settings } from './both';
import EXCEPTIONS from './collector-exceptions.json';
import { firstDifference } from './difference';
import { randomProgram } from './programs/one-domain';
import { compileOnReference } from './reference';
import { UPSTREAM_PROGRAMS, upstreamOutput, type Check } from './suites';

interface Exception {
  reason: string;
  programs: string[];
  /** Each a name, perhaps with settings after slashes. All of them, if left out. */
  collectors?: string[];
}

const RANDOM_PROGRAMS = 20;
const UNCAUGHT_EXCEPTION = 2;

const isExcepted = (choice: string, program: string): boolean =>
  (EXCEPTIONS as Exception[]).some(
    ({ programs, collectors }) =>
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

export function collectorChecks(settings: Settings): Check[] {
  const unknown = (EXCEPTIONS as Exception[])
    .flatMap(({ programs }) => programs)
    .find((it) => !UPSTREAM_PROGRAMS.includes(it));
  if (unknown !== undefined) throw new Error(`${unknown} is excepted, but is no upstream program.`);

  return COLLECTORS.filter(({ name }) => name !== 'ocaml')
    .flatMap(everyChoiceOf)
    .flatMap(({ collector, collectorSettings }) => {
      const choice = [collector, ...Object.values(collectorSettings)].join('/');
      const prefix = `collectors/${choice}`;
      const options = [
        `--collector=${collector}`,
        ...Object.entries(collectorSettings).map(
          ([key, value]) => `--collector-setting=${key}=${value}`,
        ),
      ];
      const upstream = UPSTREAM_PROGRAMS.map((program): Check => ({
        name: `${prefix}/${program}`,
        async run() {
          const source = readFileSync(join(UPSTREAM_TESTS, `${program}.ml`));
          const executable = await compileOnReference(`${basename(program)}.ml`, source);
          const ours = await runOurs(executable, options, '', settings);
          if (isExcepted(choice, program))
            return ours.status === 0 || ours.status === UNCAUGHT_EXCEPTION ? null : ending(ours);
          return ours.status === 0
            ? firstDifference(upstreamOutput(program), ours.output)
            : ending(ours);
        },
      }));
      const checked = Array.from({ length: RANDOM_PROGRAMS }, (_, index): Check => ({
        name: `${prefix}/checked/${index + 1}`,
        async run() {
          const { source, parameters } = randomProgram(index + 1);
          const executable = await compileOnReference('program.ml', source);
          const ours = await runOurs(
            executable,
            [...options, '--check-heap'],
            parameters,
            settings,
          );
          return ours.status === 0 ? null : ending(ours);
        },
      }));
      return [...upstream, ...checked];
    });
}
