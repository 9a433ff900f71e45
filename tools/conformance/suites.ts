/** Programs that must print the same on both runtimes. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { ReleaseName } from '../../src/machine/release';
import { UPSTREAM_TESTS } from '../paths';
import { runOnBoth, type Settings } from './both';
import { firstDifference, runDifference } from './difference';

import { compileOnReference } from './reference';
import PROGRAMS_BY_FOLDER from './upstream-programs.json';

export interface Check {
  name: string;
  /** Takes so long that no sample has it. */
  isSlow?: boolean;
  /** Null if it passes, else what went wrong; or why the real runtime cannot be its judge. */
  run(): Promise<string | null | { leftOut: string }>;
}

export const programsIn = (byFolder: Record<string, string[]>): string[] =>
  Object.entries(byFolder).flatMap(([folder, names]) => names.map((name) => `${folder}/${name}`));

/** Under the package's `testsuite/tests`: the programs that need only the standard library. */
export const UPSTREAM_PROGRAMS = programsIn(PROGRAMS_BY_FOLDER);

/** What OCaml's authors expect a program of their test suite to print. */
export const authorsOutput = (stem: string): string =>
  existsSync(`${stem}.reference`) ? readFileSync(`${stem}.reference`, 'latin1') : '';

/** What `v=0x400` adds as the program ends. */
const COUNTERS = /allocated_words: \d+\n(\w+: \d+\n)+$/;

/** The program `stem.ml` must print what its authors expect, and end with the real counters. */
export function countedCheck(
  name: string,
  stem: string,
  release: ReleaseName,
  settings: Settings,
): Check {
  const run = async (): Promise<string | null> => {
    const source = readFileSync(`${stem}.ml`);
    const executable = await compileOnReference(`${basename(stem)}.ml`, source, release);
    const trial = { executable, parameters: 'v=0x400', nakedPointers: true, release };
    const { reference, ours, keep } = await runOnBoth(trial, settings);
    const problem = runDifference(reference, ours);
    if (problem !== null) return `${problem}\n${keep(name, source)}`;
    if (ours.status !== 0) return `ended with status ${ours.status} on both runtimes`;
    // Other parameters may change what a program prints.
    if (settings.extraParameters) return null;

    if (!COUNTERS.test(ours.output)) return 'neither runtime printed its counters';
    return firstDifference(authorsOutput(stem), ours.output.replace(COUNTERS, ''));
  };
  return { name, run };
}

export const upstreamChecks = (settings: Settings): Check[] =>
  UPSTREAM_PROGRAMS.map((program) =>
    countedCheck(`upstream/${program}`, join(UPSTREAM_TESTS, program), '4.14', settings),
  );
