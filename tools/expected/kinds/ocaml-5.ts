/** What OCaml 5.3 prints for the programs that test its primitives. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../paths';
import type { Stored } from '../stored';

const FOLDER = 'src/primitives/ocaml-5/testing';

export const ocaml5Outputs = (): Stored[] =>
  readdirSync(join(ROOT, FOLDER))
    .filter((file) => file.endsWith('.ml'))
    .map((file) => ({
      path: `${FOLDER}/${file.replace(/ml$/, 'expected')}`,
      release: '5.3',
      async make(ocaml) {
        const { stdout, stderr } = await ocaml.runProgram(
          readFileSync(join(ROOT, FOLDER, file), 'utf8'),
        );
        return stdout + stderr;
      },
    }));
