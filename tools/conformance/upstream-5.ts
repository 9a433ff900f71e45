/** The programs of OCaml 5.3's test suite that need only the standard library. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { OCAML_5_PACKAGE } from '../paths';
import { runOnBoth, type Settings } from './both';
import { firstDifference, runDifference } from './difference';
import { compileOnReference } from './reference';
import { authorsOutput, countedCheck, programsIn, type Check } from './suites';
import OUTPUT_ONLY from './upstream-output-5.json';
import COUNTED from './upstream-programs-5.json';

export const UPSTREAM_5_TESTS = join(OCAML_5_PACKAGE, 'testsuite', 'tests');
export const UPSTREAM_5_PROGRAMS = [...programsIn(COUNTED), ...programsIn(OUTPUT_ONLY)];

/** These keep a large heap through many collections, and the checker walks it after each. */
const SLOW_WITH_CHECKER = /(bdd|tak|pingpong|mc_pr586_par2?|finaliser_handover)$/;

/** One domain, and counters that repeat on the real runtime. */
export const upstream5Checks = (settings: Settings): Check[] =>
  programsIn(COUNTED).map((program) =>
    countedCheck(`upstream-5/${program}`, join(UPSTREAM_5_TESTS, program), '5.3', settings),
  );

/** Several domains or a compressed mark stack, so the real counters vary from run to run. */
export const output5Checks = (settings: Settings): Check[] =>
  programsIn(OUTPUT_ONLY).map((program) => {
    const name = `output-5/${program}`;
    const stem = join(UPSTREAM_5_TESTS, program);
    const run = async (): Promise<string | null> => {
      const source = readFileSync(`${stem}.ml`);
      const executable = await compileOnReference(`${basename(program)}.ml`, source, '5.3');
      const { reference, ours, keep } = await runOnBoth(
        {
          executable,
          parameters: '',
          nakedPointers: false,
          release: '5.3',
          runOptions: ['--check-heap'],
        },
        settings,
      );
      const problem =
        runDifference(reference, ours) ??
        (ours.status === 0 ? null : `ended with status ${ours.status} on both runtimes`) ??
        firstDifference(authorsOutput(stem), ours.output);
      return problem && `${problem}\n${keep(name, source)}`;
    };
    return { name, run, isSlow: SLOW_WITH_CHECKER.test(program) };
  });
