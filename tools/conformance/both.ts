/** One executable, under one name and one environment, on the reference and on our runtime. */
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReleaseName } from '../../src/machine/release';
import { CACHE } from '../paths';
import { inScratchFolder, run, type Finished } from '../process';
import { referenceRuntime } from './reference';

/** The name is a string in the program's heap, so its length shows in the counters. */
const NAME = './program';

export interface Settings {
  /** The bundled `camlscope`, and options for its `run`. */
  cli: string;
  runOptions: string[];
  /** Added to each run's OCAMLRUNPARAM. */
  extraParameters?: string;
  timeoutSeconds: number;
}

export interface Trial {
  executable: string;
  parameters: string;
  nakedPointers: boolean;
  /** That of the executable. Absent means 4.14. */
  release?: ReleaseName;
  /** Further options for our `run`, such as a schedule. */
  runOptions?: string[];
  /** The program's own. */
  args?: string[];
  /** For a program that is meant to hang on the reference: how long to let it. */
  referenceSeconds?: number;
}

export interface Runs {
  reference: Finished;
  ours: Finished;
  /** Saves all that is needed to look into a difference, and says where. */
  keep(name: string, source: string | Uint8Array): string;
}

const parametersOf = (trial: Trial, { extraParameters }: Settings): string =>
  [trial.parameters, extraParameters].filter(Boolean).join(',');

function runTrial(runtime: string[], trial: Trial, settings: Settings): Promise<Finished> {
  const env = { OCAMLRUNPARAM: parametersOf(trial, settings) };
  return inScratchFolder((cwd) => {
    copyFileSync(trial.executable, join(cwd, NAME));
    return run([...runtime, NAME, ...(trial.args ?? [])], {
      cwd,
      env,
      timeoutSeconds: settings.timeoutSeconds,
    });
  });
}

export const runOnReference = (trial: Trial, settings: Settings): Promise<Finished> =>
  runTrial([referenceRuntime(trial.nakedPointers, trial.release)], trial, {
    ...settings,
    timeoutSeconds: trial.referenceSeconds ?? settings.timeoutSeconds,
  });

/** `known` is what the reference has already done with this executable. */
export async function runOnBoth(trial: Trial, settings: Settings, known?: Finished): Promise<Runs> {
  const OCAMLRUNPARAM = parametersOf(trial, settings);
  const { release = '4.14' } = trial;
  const pointers = trial.nakedPointers || release !== '4.14' ? [] : ['--no-naked-pointers'];
  const mode = ['--repeatable', ...pointers, ...(trial.runOptions ?? []), ...settings.runOptions];
  const reference = known ?? (await runOnReference(trial, settings));
  const ours = await runTrial([process.execPath, settings.cli, 'run', ...mode], trial, settings);

  const keep = (name: string, source: string | Uint8Array): string => {
    const folder = join(CACHE, 'differences', name);
    mkdirSync(folder, { recursive: true });
    copyFileSync(trial.executable, join(folder, NAME));
    writeFileSync(join(folder, 'program.ml'), source);
    writeFileSync(join(folder, 'reference.txt'), reference.output, 'latin1');
    writeFileSync(join(folder, 'ours.txt'), ours.output, 'latin1');
    const command = [
      `OCAMLRUNPARAM=${OCAMLRUNPARAM}`,
      'camlscope run',
      ...mode,
      NAME,
      ...(trial.args ?? []),
    ].join(' ');
    return `${command}\nin ${folder}`;
  };
  return { reference, ours, keep };
}
