/** Puts the loops, what they work on and the timer into one OCaml source file. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReleaseName } from '../../../src/machine/release';
import { referenceRuntime } from '../../conformance/reference';
import { OCAML_PACKAGE, ROOT } from '../../paths';
import { inScratchFolder, mustRun } from '../../process';
import { declarationsFor } from './catalogue';

const TESTS = join(ROOT, 'src', 'primitives', 'testing');

const own = (name: string): string =>
  readFileSync(join(ROOT, 'tools', 'bench', 'primitives', name), 'utf8');

/** A test's program, without the part that runs it. */
const asModule = (name: string, source: string): string =>
  `module ${name} = struct\n${source.slice(0, source.indexOf('\nlet () ='))}\nend`;

function lexers(): Promise<string> {
  return inScratchFolder(async (folder) => {
    const output = join(folder, 'lexers.ml');
    const ocamllex = [referenceRuntime(), join(OCAML_PACKAGE, 'boot', 'ocamllex')];
    await mustRun([...ocamllex, '-o', output, 'tokens.mll'], { cwd: TESTS });
    return readFileSync(output, 'utf8').replace(/^# \d+ .*$/gm, '');
  });
}

export async function sequentialFixtures(release: ReleaseName): Promise<string> {
  return [
    asModule('Lexers', await lexers()),
    asModule('Sums', readFileSync(join(TESTS, 'sums.ml'), 'utf8')),
    own('fixtures.ml'),
    release === '5.3' ? own('fixtures.5.ml') : '',
  ].join('\n');
}

export const concurrentFixtures = async (): Promise<string> => own('concurrent.ml');

export function programOf(fixtures: string, loops: string[]): string {
  // The result is put on the stack, or an optimising compiler could leave out what makes it.
  const functions = loops.map(
    (loop) => `(fun n -> for i = 1 to n do let result = (${loop}) in ignore result done)`,
  );
  return [
    fixtures,
    own('timer.ml'),
    ...new Set(loops.flatMap(declarationsFor)),
    `let () = time_loops [|\n${functions.join(';\n')}\n|]`,
  ].join('\n');
}
