/** The comparisons with the reference. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { jobFor } from '../../src/toolchain/library/build';
import type { Job, JobRunner } from '../../src/toolchain/library/job';
import { planStdlib } from '../../src/toolchain/library/stdlib-plan';
import { OCAML_PACKAGE, UPSTREAM_TESTS } from '../paths';
import { runOnBoth, type Settings } from './both';
import { firstDifference, runDifference } from './difference';
import { randomProgram } from './random-program';
import { compileOnReference, referenceInterfaces } from './reference';
import { runJobOnReference } from './reference-jobs';
import PROGRAMS_BY_FOLDER from './upstream-programs.json';

export interface Check {
  name: string;
  /** Null if it passes, else what went wrong. */
  run(): Promise<string | null>;
}

/** Under the package's `testsuite/tests`: the programs that need only the standard library. */
const UPSTREAM_PROGRAMS = Object.entries(PROGRAMS_BY_FOLDER).flatMap(([folder, names]) =>
  names.map((name) => `${folder}/${name}`),
);

/** What `v=0x400` adds as the program ends. */
const COUNTERS = /allocated_words: \d+\n(\w+: \d+\n)+$/;

export function upstreamChecks(settings: Settings): Check[] {
  return UPSTREAM_PROGRAMS.map((program) => {
    const name = `upstream/${program}`;
    const stem = join(UPSTREAM_TESTS, program);
    const run = async (): Promise<string | null> => {
      const source = readFileSync(`${stem}.ml`);
      const executable = await compileOnReference(`${basename(program)}.ml`, source);
      const trial = { executable, parameters: 'v=0x400', nakedPointers: true };
      const { reference, ours, keep } = await runOnBoth(trial, settings);
      const problem = runDifference(reference, ours);
      if (problem !== null) return `${problem}\n${keep(name, source)}`;
      if (ours.status !== 0) return `ended with status ${ours.status} on both runtimes`;
      // Other parameters may change what a program prints.
      if (settings.extraParameters) return null;

      if (!COUNTERS.test(ours.output)) return 'neither runtime printed its counters';
      const path = `${stem}.reference`;
      const expected = existsSync(path) ? readFileSync(path, 'latin1') : '';
      return firstDifference(expected, ours.output.replace(COUNTERS, ''));
    };
    return { name, run };
  });
}

export function randomChecks(seeds: number[], settings: Settings): Check[] {
  return seeds.map((seed) => {
    const name = `random/${seed}`;
    const run = async (): Promise<string | null> => {
      const { source, parameters, nakedPointers } = randomProgram(seed);
      const executable = await compileOnReference('program.ml', source);
      const trial = { executable, parameters: `${parameters},v=0x6f7`, nakedPointers };
      const { reference, ours, keep } = await runOnBoth(trial, settings);
      const problem =
        reference.status === 0
          ? runDifference(reference, ours)
          : `the reference ended with status ${reference.status}`;
      return problem && `${problem}\n${keep(name, source)}`;
    };
    return { name, run };
  });
}

/** Between them: formats, GADTs, objects, functors, recursive modules, floats and big matches. */
const COMPILED_MODULES = ['camlinternalFormat', 'camlinternalOO', 'format', 'ephemeron', 'float'];
const COMPILED_PROGRAMS = [
  'misc/nucleic',
  'basic/patmatch',
  'basic/boxedints',
  'typing-labels/mixin3',
];

/** The compiler, run on both runtimes, must write the same bytes. */
export function compilerChecks(runOnOurs: JobRunner): Check[] {
  const check = (name: string, makeJob: () => Job): Check => ({
    name: `compiler/${name}`,
    async run() {
      const job = makeJob();
      const [reference, ours] = [await runJobOnReference(job), await runOnOurs(job)];
      const differing = job.outputs.filter(
        (file) => Buffer.compare(reference.files.get(file)!, ours.files.get(file)!) !== 0,
      );
      if (differing.length > 0) return `not the same bytes: ${differing.join(', ')}`;
      return firstDifference(reference.log, ours.log);
    },
  });
  const programJob = (program: string): Job => {
    const stem = basename(program);
    const source = readFileSync(join(UPSTREAM_TESTS, `${program}.ml`));
    return {
      args: ['-nostdlib', '-g', '-w', '-a', '-c', `${stem}.ml`],
      inputs: referenceInterfaces().set(`${stem}.ml`, source),
      outputs: [`${stem}.cmo`, `${stem}.cmi`],
    };
  };
  return [
    ...COMPILED_MODULES.map((name) => check(name, () => libraryJob(name))),
    ...COMPILED_PROGRAMS.map((program) => check(program, () => programJob(program))),
  ];
}

/** Compiles one module of the standard library. */
export function libraryJob(name: string): Job {
  const { implementations } = planStdlib(OCAML_PACKAGE);
  const step = implementations.find(({ sourceName }) => sourceName === `${name}.ml`)!;
  return jobFor(step, referenceInterfaces());
}
