/** The compiler, run on both runtimes, must write the same bytes. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { ReleaseName } from '../../src/machine/release';
import { buildStdlib } from '../../src/toolchain/library/build';
import { onRelease, type JobRunner } from '../../src/toolchain/library/job';
import { planStdlib } from '../../src/toolchain/library/stdlib-plan';
import { PACKAGES, STRIP_SOURCE } from '../paths';
import { firstDifference } from './difference';
import { ensureReference, referenceInterfaces } from './reference';
import { runJobOnReference } from './reference-jobs';
import type { Check } from './suites';

/** What the library has little of: float constants, large matches, boxed integers and objects. */
const PROGRAMS = ['misc/nucleic', 'basic/patmatch', 'basic/boxedints', 'typing-labels/mixin3'];

/** Passes on the reference's results, so that one difference does not cause the next. */
function comparing(runOnOurs: JobRunner, problems: string[]): JobRunner {
  return async (job) => {
    const ours = await runOnOurs(job);
    const reference = await runJobOnReference(job);
    for (const name of job.outputs) {
      const isSame = Buffer.compare(reference.files.get(name)!, ours.files.get(name)!) === 0;
      if (!isSame) problems.push(`${name} has other bytes`);
    }
    const inLog = firstDifference(reference.log, ours.log);
    if (inLog !== null) problems.push(inLog);
    return reference;
  };
}

function compileProgram(program: string, release: ReleaseName, run: JobRunner): Promise<unknown> {
  const stem = basename(program);
  const source = readFileSync(join(PACKAGES[release], 'testsuite', 'tests', `${program}.ml`));
  return run({
    args: ['-nostdlib', '-g', '-annot', '-c', `${stem}.ml`],
    inputs: referenceInterfaces(release).set(`${stem}.ml`, source),
    outputs: ['cmo', 'cmi', 'annot'].map((extension) => `${stem}.${extension}`),
  });
}

export function compilerChecks(release: ReleaseName, runOnOurs: JobRunner): Check[] {
  const check = (name: string, work: (run: JobRunner) => Promise<unknown>): Check => ({
    name: `${release === '4.14' ? 'compiler' : 'compiler-5'}/${name}`,
    async run() {
      await ensureReference(release);
      const problems: string[] = [];
      await work(onRelease(release, comparing(runOnOurs, problems)));
      return problems.join('\n') || null;
    },
  });
  return [
    {
      ...check('stdlib', (run) =>
        buildStdlib(planStdlib(PACKAGES[release]), readFileSync(STRIP_SOURCE), run),
      ),
      isSlow: true,
    },
    ...PROGRAMS.map((program) =>
      check(basename(program), (run) => compileProgram(program, release, run)),
    ),
  ];
}
