/** For each case of a value's lifetime, whether its first collection frees it in native code. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lifetimeCases } from '../../../src/explain/lifetimes/testing/cases';
import { inScratchFolder } from '../../process';
import { capture, type RealOcaml } from '../real-ocaml';
import type { Stored } from '../stored';

const runNatively = (ocaml: RealOcaml, source: string): Promise<string> =>
  inScratchFolder(async (cwd) => {
    writeFileSync(join(cwd, 'main.ml'), source);
    ocaml.mustSucceed('ocamlopt', ['-w', '-a', 'main.ml', '-o', 'main'], { cwd });
    return capture([join(cwd, 'main')]).stdout;
  });

async function fates(ocaml: RealOcaml): Promise<string> {
  let lines = '';
  for (const { title, source } of lifetimeCases()) {
    const [before, ...after] = (await runNatively(ocaml, source)).split('collected');
    if (after.length === 0) throw new Error(`"${title}" never collects.`);
    lines += `${before.includes('freed') ? 'freed' : 'kept'}\t${title}\n`;
  }
  return lines;
}

export const nativeLifetimes = (): Stored[] => [
  { path: 'src/explain/lifetimes/testing/native.expected', make: fates },
  { path: 'src/explain/lifetimes/testing/native-5.expected', release: '5.3', make: fates },
];
