/** What a program prints, and how it exits, when its standard streams fail. */
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { RELEASES } from '../../../src/protocol';
import { ROOT } from '../../paths';
import { inScratchFolder } from '../../process';
import { capture } from '../real-ocaml';
import type { Stored } from '../stored';

const STEM = 'src/cli/testing/streams';

export const streamFailures = (): Stored[] =>
  RELEASES.map((release) => ({
    path: `${STEM}-${release}.expected`,
    release,
    make: (ocaml) =>
      inScratchFolder(async (cwd) => {
        copyFileSync(join(ROOT, `${STEM}.ml`), join(cwd, 'main.ml'));
        ocaml.mustSucceed('ocamlc', ['main.ml', '-o', 'main'], { cwd });
        const main = `main() { "${join(ocaml.prefix, 'bin', 'ocamlrun')}" main "$@"; }`;
        const script = `${main}; . "${join(ROOT, `${STEM}.sh`)}"`;
        return capture(['/bin/sh', '-c', script], { cwd, env: { PATH: process.env.PATH! } }).stdout;
      }),
  }));
