/** What each release prints for the race-free programs that test effects, domains and threads. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReleaseName } from '../../../src/machine/release';
import { ROOT } from '../../paths';
import type { Stored } from '../stored';

const FOLDER = 'src/machine/testing';

const PROGRAMS: [name: string, release: ReleaseName][] = [
  ['effects', '5.3'],
  ['domains', '5.3'],
  ['threads', '5.3'],
  ['threads', '4.14'],
];

export const concurrentOutputs = (): Stored[] =>
  PROGRAMS.map(([name, release]) => ({
    path: `${FOLDER}/${name}-${release}.expected`,
    release,
    async make(ocaml) {
      const source = readFileSync(join(ROOT, FOLDER, `${name}.ml`), 'utf8');
      const { stdout, stderr } = await ocaml.runProgram(source);
      return stdout + stderr;
    },
  }));
