/** The programs that are timed. Each takes a second or a few on `ocamlrun`, which hides start-up. */
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReleaseName } from '../../src/machine/release';
import { jobFor } from '../../src/toolchain/library/build';
import { planStdlib } from '../../src/toolchain/library/stdlib-plan';
import { compileOnReference, referenceInterfaces } from '../conformance/reference';
import { bootCompiler, PACKAGES, ROOT } from '../paths';

export interface Workload {
  /** If it is for one release only. */
  release?: ReleaseName;
  /** Fills a folder, and gives the command to run in it. */
  prepare(folder: string, release: ReleaseName): Promise<string[]>;
}

const OUR_PROGRAMS = join(ROOT, 'tools', 'bench', 'programs');

function ofSource(name: string, sourceFor: (release: ReleaseName) => string): Workload {
  return {
    async prepare(folder, release) {
      const executable = await compileOnReference(`${name}.ml`, sourceFor(release), release);
      copyFileSync(executable, join(folder, 'program'));
      return ['./program'];
    },
  };
}

/** From OCaml's test suite, repeated in one process. */
function upstream(name: string, repeats: number, suiteOn5 = 'misc'): Workload {
  return ofSource(name, (release) => {
    const suite = release === '4.14' ? 'misc' : suiteOn5;
    const path = join(PACKAGES[release], 'testsuite', 'tests', suite, `${name}.ml`);
    return `exception Finished
      let exit code = if code = 0 then raise Finished else exit code
      module Once () = struct\n${readFileSync(path, 'utf8')}\nend
      let () = for _ = 1 to ${repeats} do try let module _ = Once () in () with Finished -> () done`;
  });
}

function compiler(module: string, repeats: number): Workload {
  return {
    async prepare(folder, release) {
      const { implementations } = planStdlib(PACKAGES[release]);
      const step = implementations.find(({ sourceName }) => sourceName === `${module}.ml`)!;
      const { inputs } = jobFor(step, referenceInterfaces(release));
      for (const [name, bytes] of inputs) writeFileSync(join(folder, name), bytes);
      copyFileSync(bootCompiler(release), join(folder, 'program'));
      return ['./program', ...step.flags, '-c', ...Array<string>(repeats).fill(step.sourceName)];
    },
  };
}

/** `NAME.ml` is for both releases, and `NAME.4.ml` or `NAME.5.ml` for one. */
function ours(file: string): [string, Workload] {
  const [name, suffix] = file.split('.');
  const source = (): string => readFileSync(join(OUR_PROGRAMS, file), 'utf8');
  const release = ({ 4: '4.14', 5: '5.3' } as Record<string, ReleaseName>)[suffix];
  return [name, { ...ofSource(name.replaceAll('-', '_'), source), release }];
}

export const WORKLOADS: Record<string, Workload> = {
  bdd: upstream('bdd', 3),
  boyer: upstream('boyer', 8),
  hamming: upstream('hamming', 8),
  nucleic: upstream('nucleic', 16),
  sorts: upstream('sorts', 2),
  weaktest: upstream('weaktest', 1, 'weak-ephe-final'),
  weaklifetime: upstream('weaklifetime', 1, 'weak-ephe-final'),
  compiler: compiler('camlinternalFormat', 2),
  ...Object.fromEntries(readdirSync(OUR_PROGRAMS).sort().map(ours)),
};
