/** The random programs of `programs/`, on both runtimes. */
import type { ReleaseName } from '../../src/machine/release';
import type { Finished } from '../process';
import { runOnBoth, runOnReference, type Settings, type Trial } from './both';
import { runDifference } from './difference';
import { randomProgram } from './programs/one-domain';
import { raceFreeProgram, type Features } from './programs/race-free';
import { compileOnReference } from './reference';
import type { Check } from './suites';

/** 4.14's leaves out the growth of its page table, which depends on addresses. */
const WHOLE_LOG: Record<ReleaseName, string> = { '4.14': 'v=0x6f7', '5.3': 'v=0x6ff' };

/** What it then marks first depends on addresses, so its own runs can differ. */
async function compressesMarkStack(trial: Trial, settings: Settings): Promise<boolean> {
  if (trial.release !== '5.3') return false;
  const parameters = `${trial.parameters},v=0x800`;
  const { output } = await runOnReference({ ...trial, parameters }, settings);
  return output.includes('Compressing');
}

/** One domain: the output and the collector's whole log must be the same. */
export function randomChecks(release: ReleaseName, seeds: number[], settings: Settings): Check[] {
  return seeds.map((seed) => {
    const name = `${release === '4.14' ? 'random' : 'random-5'}/${seed}`;
    const run: Check['run'] = async () => {
      const { source, parameters, nakedPointers } = randomProgram(seed, release);
      const executable = await compileOnReference('program.ml', source, release);
      const logged = `${parameters},${WHOLE_LOG[release]}`;
      const trial = { executable, parameters: logged, nakedPointers, release };
      const { reference, ours, keep } = await runOnBoth(trial, settings);
      // The real 5.3 can crash when a callback grows a fiber's stack during `perform`.
      const realCrashed = release === '5.3' && reference.status === 'SIGSEGV';
      if (realCrashed && ours.status === 0 && ours.output.startsWith(reference.output)) {
        return { leftOut: 'the real runtime crashed, and the logs are the same until then' };
      }
      const problem =
        reference.status === 0
          ? runDifference(reference, ours)
          : `the reference ended with status ${reference.status}`;
      const bothEnded = reference.status === 0 && ours.status === 0;
      if (problem !== null && bothEnded && (await compressesMarkStack(trial, settings))) {
        return { leftOut: 'the real mark stack was compressed' };
      }
      return problem && `${problem}\n${keep(name, source)}`;
    };
    return { name, run };
  });
}

export interface RaceFreeKind extends Omit<Features, 'turns'> {
  nameOf(seed: number): string;
}

export const RACE_FREE_KINDS: RaceFreeKind[] = [
  { release: '5.3', threads: false, nameOf: (seed) => `domains-5/${seed}` },
  { release: '4.14', threads: true, nameOf: (seed) => `threads/${seed}/4.14` },
  { release: '5.3', threads: true, nameOf: (seed) => `threads/${seed}/5.3` },
];

/** A classroom heap is collected, and checked, far more often, so it gets a shorter program. */
const SCALES = [
  { scale: 'real', turns: 200, parameters: 's=4096,o=40' },
  { scale: 'classroom', turns: 6, parameters: '' },
];

const REAL_TRIES = 4;

/** With several domains the real 5.3 crashes in some runs of a program, and not in others. */
async function realRun(name: string, trial: Trial, settings: Settings): Promise<Finished> {
  for (let tries = 1; ; tries++) {
    const finished = await runOnReference(trial, settings);
    if (finished.status !== 'SIGSEGV' || tries === REAL_TRIES) return finished;
    console.log(`note ${name}: the real runtime crashed, and is run again`);
  }
}

/** Null if the program prints what it really does at both scales, under each of the schedules. */
export async function tryRaceFree(
  name: string,
  seed: number,
  kind: RaceFreeKind,
  schedules: number[],
  settings: Settings,
): Promise<string | null> {
  const { release } = kind;
  for (const { scale, turns, parameters } of SCALES) {
    const source = raceFreeProgram(seed, { ...kind, turns });
    const executable = await compileOnReference('program.ml', source, release);
    const plain = { executable, parameters, nakedPointers: true, release };
    const reference = await realRun(name, plain, settings);
    for (const schedule of schedules) {
      const runOptions = ['--check-heap', `--scale=${scale}`, `--schedule=${schedule}`];
      const { ours, keep } = await runOnBoth({ ...plain, runOptions }, settings, reference);
      const isSound = reference.status === 0 && reference.output.endsWith('faults 0\n');
      const problem = isSound
        ? runDifference(reference, ours)
        : `the program fails on the real runtime, with status ${reference.status}:\n${reference.output}`;
      if (problem !== null) return `${problem}\n${keep(name, source)}`;
    }
  }
  return null;
}

/** Each takes several runs, so only the first fifth of the seeds is used. */
export function raceFreeChecks(seeds: number[], settings: Settings): Check[] {
  return RACE_FREE_KINDS.flatMap((kind) =>
    seeds.slice(0, Math.ceil(seeds.length / 5)).map((seed) => {
      const name = kind.nameOf(seed);
      return { name, run: () => tryRaceFree(name, seed, kind, [0, seed, 1000 + seed], settings) };
    }),
  );
}
