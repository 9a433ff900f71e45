/** What each program under `src/testing/programs` prints, with default parameters and no input. */
import { programNames, PROGRAMS_FOLDER, readProgram } from '../../../src/testing/programs';
import { runOnReference } from '../reference-run';
import type { Stored } from '../stored';

/** What these print depends on where the heap's chunks are placed. */
const PLACED = 'placed/';

export function programOutputs(): Stored[] {
  return programNames().map((name) => ({
    path: `${PROGRAMS_FOLDER}/${name}.expected`,
    async make(ocaml) {
      const source = readProgram(name);
      const isPlaced = name.startsWith(PLACED);
      const { stdout, stderr } = await (isPlaced
        ? runOnReference(source)
        : ocaml.runProgram(source));
      return stdout + stderr;
    },
  }));
}
