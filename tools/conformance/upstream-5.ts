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

/** At full size the checker would take many minutes, so these run again for it, with arguments. */
const SMALLER_WHEN_CHECKED: Partial<Record<string, string[]>> = {
  'weak-ephe-final/finaliser_handover': ['5', '4'],
};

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
      const plain = { executable, parameters: '', nakedPointers: false, release: '5.3' } as const;
      const checked = {
        ...plain,
        runOptions: ['--check-heap'],
        args: SMALLER_WHEN_CHECKED[program],
      };
      for (const trial of checked.args ? [plain, checked] : [checked]) {
        const { reference, ours, keep } = await runOnBoth(trial, settings);
        const problem =
          runDifference(reference, ours) ??
          (ours.status === 0 ? null : `ended with status ${ours.status} on both runtimes`) ??
          firstDifference(authorsOutput(stem), ours.output);
        if (problem !== null) return `${problem}\n${keep(name, source)}`;
      }
      return null;
    };
    return { name, run, isSlow: SLOW_WITH_CHECKER.test(program) };
  });
