/** The real `unix.cma` and `threads.cma`, with their C halves as shared libraries. */
import { copyFileSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { mustRun } from '../../process';
import { CC } from './recipe';

/** 5.3 keeps these beside the files for Unix. */
const FOR_WINDOWS = /^(.*_win32|win.*|close_on|createprocess|nonblock|startup|system)\.c$/;
/** 5.3's `boot/ocamlc` looks for a library's primitives in a file whose name ends so. */
const BOOT_SUFFIX = '_The boot compiler cannot load DLLs';
const SHARED =
  process.platform === 'darwin' ? ['-shared', '-undefined', 'dynamic_lookup'] : ['-shared'];

/** Leaves all that is needed to link with them in `folder`. */
export async function buildThreads(
  tree: string,
  compiler: string[],
  threadModules: string[],
  folder: string,
): Promise<void> {
  mkdirSync(folder);
  const compileC = (library: string, name: string): Promise<string> => {
    const cwd = join(tree, 'otherlibs', library);
    const files = readdirSync(cwd).filter((file) => file.endsWith('.c') && !FOR_WINDOWS.test(file));
    const flags = [
      '-w',
      '-fPIC',
      '-pthread',
      '-D_FILE_OFFSET_BITS=64',
      '-DCAML_NAME_SPACE',
      '-I.',
      '-I../../runtime',
    ];
    return mustRun([CC, ...SHARED, ...flags, ...files, '-o', join(folder, `dll${name}.so`)], {
      cwd,
    });
  };
  const compileOcaml = async (library: string, name: string, modules: string[]): Promise<void> => {
    const files = modules.flatMap((module) => [`${module}.mli`, `${module}.ml`]);
    for (const file of files)
      copyFileSync(join(tree, 'otherlibs', library, file), join(folder, file));
    const flags = ['-g', '-w', '-a', '-nolabels', '-a', '-linkall', '-dllib', `-l${name}`];
    await mustRun([...compiler, ...flags, ...files, '-o', `${name}.cma`], { cwd: folder, env: {} });
  };
  await Promise.all([compileC('unix', 'unix'), compileC('systhreads', 'threads')]);
  for (const name of ['dllunix.so', 'dllthreads.so']) {
    copyFileSync(join(folder, name), join(folder, name + BOOT_SUFFIX));
  }
  await compileOcaml('unix', 'unix', ['unix']);
  await compileOcaml('systhreads', 'threads', threadModules);
}
