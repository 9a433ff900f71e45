/**
 * The threads library is out of sight until a program fails for want of it. So a program's own
 * `Event` or `Mutex` means what it always would, and one without threads links none of this.
 */
import { LIBRARY_FOLDER } from './ocamlc';
import type { Toolchain } from './types';

/** Within a toolchain's library. `Unix` is in the archive, for `Thread`, but has no interface here. */
export const THREADS_FOLDER = 'threads';
export const THREADS_LIBRARY = 'threads.cma';
export const THREADS_FLAGS = ['-I', `${LIBRARY_FOLDER}/${THREADS_FOLDER}`];

/** Units that are linked with it, and that a program cannot name. */
export const HIDDEN_UNITS = ['unix', 'unixLabels', 'threadUnix'];

const uncapitalised = (name: string): string => name[0].toLowerCase() + name.slice(1);

const offers = ({ library }: Toolchain, name: string): boolean =>
  library.has(`${THREADS_FOLDER}/${uncapitalised(name)}.cmi`);

export const isThreadsUnit = (toolchain: Toolchain, name: string): boolean =>
  offers(toolchain, name) || HIDDEN_UNITS.includes(uncapitalised(name));

/** Whether the compiler, which printed `log`, missed a module of the threads library. */
export function missesThreads(toolchain: Toolchain, log: string): boolean {
  const missed = log.matchAll(/^Error: Unbound module "?(\w+)"?$/gm);
  return [...missed].some(([, name]) => offers(toolchain, name));
}
