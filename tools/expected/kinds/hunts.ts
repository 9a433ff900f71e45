/** What each leak hunt's program prints, which its fixes must print too. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { HUNT_NAMES } from '../../../src/hunts/list';
import { ROOT } from '../../paths';
import type { Stored } from '../stored';

export function huntOutputs(): Stored[] {
  return HUNT_NAMES.map((name) => ({
    path: `src/hunts/${name}/program.expected`,
    async make(ocaml) {
      const folder = join(ROOT, 'src', 'hunts', name);
      const outputOf = async (file: string): Promise<string> =>
        (await ocaml.runProgram(readFileSync(join(folder, file), 'utf8'))).stdout;
      const output = await outputOf('program.ml');
      for (const fix of readdirSync(folder).filter((file) => file.startsWith('fix-'))) {
        if ((await outputOf(fix)) !== output) throw new Error(`${fix} prints something else.`);
      }
      return output;
    },
  }));
}
