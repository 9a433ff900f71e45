/** What translating bytecode to JavaScript would gain, on a program made of calls alone. */
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from '../build/bundle';
import { compileOnReference, referenceRuntime } from '../conformance/reference';
import { ROOT } from '../paths';
import { inScratchFolder } from '../process';
import { fastest } from './cpu-time';
import type { Report } from './figures';
import { onSubject, type BenchOptions } from './interpreter';

const SOURCE = `
  let rec fib n = if n < 2 then 1 else fib (n - 1) + fib (n - 2)
  let () = print_int (fib 40)`;

export function benchTranslation({ subject, runs }: BenchOptions, report: Report): Promise<void> {
  return inScratchFolder(async (folder) => {
    copyFileSync(await compileOnReference('fib.ml', SOURCE), join(folder, 'program'));
    const translator = join(folder, 'translator.mjs');
    bundle(join(ROOT, 'tools', 'bench', 'translator.ts'), translator);
    const commands = [
      [referenceRuntime(), './program'],
      onSubject(subject, 'plain', ['./program']),
      [process.execPath, translator, './program'],
    ];
    const [reference, ...ours] = await fastest(commands, folder, runs);
    ['interpreted', 'translated'].forEach((how, index) => {
      if (ours[index].output !== reference.output) throw new Error(`The ${how} run is wrong.`);
      report({ name: `fib 40, ${how}`, value: ours[index].seconds / reference.seconds, unit: '×' });
    });
  });
}
