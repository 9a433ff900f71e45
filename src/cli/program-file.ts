/** The FILE of `camlscope run`, as source or as an executable. */
import { MAX_EXECUTABLE_BYTES, isCompiled } from '../machine/executable';
import { ExecutableError, openExecutable, type Executable } from '../runtime';
import { SourceError, decodeSource } from '../toolchain';
import { CommandError, STANDARD_INPUT } from './arguments';
import { readInputUpTo, readUpTo } from './files';

/** As OCaml's toplevel calls it. */
const NAME_OF_INPUT = '(stdin)';

export interface ProgramFile {
  /** For messages. */
  name: string;
  bytes: Uint8Array;
  isSource: boolean;
}

/** A file's name says whether it is source. Standard input has none, so its content does. */
export function readProgram(path: string, isPhrases = false): ProgramFile {
  const isInput = path === STANDARD_INPUT;
  const name = isInput ? NAME_OF_INPUT : path;
  const isNamedSource = isPhrases || /\.ml$/i.test(path);
  const bytes = isInput
    ? readInputUpTo(MAX_EXECUTABLE_BYTES)
    : readUpTo(path, MAX_EXECUTABLE_BYTES);
  if (bytes === null) {
    const limit = isNamedSource ? '1 MB for source' : '64 MB for an executable';
    throw new CommandError(`${name} is over the limit of ${limit}.`);
  }
  if (isPhrases && isCompiled(bytes)) {
    throw new CommandError(`${name} is compiled, and --toplevel reads source.`);
  }
  return { name, bytes, isSource: isNamedSource || (isInput && !isCompiled(bytes)) };
}

async function naming<T>(name: string, decode: () => T | Promise<T>): Promise<T> {
  try {
    return await decode();
  } catch (error) {
    if (!(error instanceof ExecutableError || error instanceof SourceError)) throw error;
    throw new CommandError(`${name}: ${error.message}`);
  }
}

export const sourceIn = ({ name, bytes }: ProgramFile): Promise<string> =>
  naming(name, () => decodeSource(bytes));

export const executableIn = ({ name, bytes }: ProgramFile): Promise<Executable> =>
  naming(name, () => openExecutable(bytes));
