/** What OCaml 5.3 prints for the programs that test its collector. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../paths';
import type { Stored } from '../stored';

const FOLDER = 'src/collectors/ocaml-5/testing';

/** The name of the stored file, the program, its arguments and `OCAMLRUNPARAM`. */
const RUNS: [string, string, string[], string][] = [
  ['functions', 'functions', [], ''],
  ['domains', 'domains', [], ''],
  ['suspended', 'suspended', [], ''],
  ['profiles', 'profiles', [], 's=4k'],
  ['corners', 'corners', [], 's=4k'],
  ['sampled-workers', 'sampled-workers', [], 's=4k'],
  ['workload-short', 'workload', ['1', '600'], ''],
  ['workload-logged', 'workload', ['2', '12000'], 's=4k,o=60,v=0x6ff'],
  ['workload-long', 'workload', ['3', '150000'], 's=8k,o=30,v=0x400'],
];

export const ocaml5CollectorOutputs = (): Stored[] =>
  RUNS.map(([name, program, args, OCAMLRUNPARAM]) => ({
    path: `${FOLDER}/${name}.expected`,
    release: '5.3',
    async make(ocaml) {
      const source = readFileSync(join(ROOT, FOLDER, `${program}.ml`), 'utf8');
      const { stdout, stderr } = await ocaml.runProgram(source, { args, env: { OCAMLRUNPARAM } });
      return stdout + stderr;
    },
  }));
