/** From the FILE of `camlscope run` to an executable. */
import { readFileSync } from 'node:fs';
import type { ProgramSource } from '../explain/vocabulary';
import { MAX_EXECUTABLE_BYTES } from '../machine/executable';
import {
  ExecutableError,
  parseExecutable,
  type Executable,
  type Runtime,
  type RuntimeOptions,
} from '../runtime';
import { SourceError, compile, decodeSource, unpackToolchain, type Toolchain } from '../toolchain';
import { CommandError } from './arguments';
import { explained, readUpTo } from './files';
import { write } from './host';
import { formatDiagnostic } from './report';

/** The paths of what the build leaves beside the command. */
export interface Archives {
  toolchain: string;
  driver: string;
}

export interface Loaded {
  executable: Executable;
  /** Null for an executable. */
  source: ProgramSource | null;
}

/** Runs what has been loaded, and gives its runtime once it has ended. Null if it could not start. */
export type Start = (
  options: Omit<RuntimeOptions, 'executable'>,
) => Promise<{ rt: Runtime; source: Loaded['source'] } | null>;

export const readArchive = (path: string): Uint8Array =>
  explained('load the compiler, which `npm run build` makes', () => readFileSync(path));

export const loadToolchain = ({ toolchain }: Archives): Toolchain =>
  unpackToolchain(readArchive(toolchain));

function readAs<T>(path: string, limit: string, decode: (bytes: Uint8Array) => T): T {
  const bytes = readUpTo(path, MAX_EXECUTABLE_BYTES);
  if (bytes === null) throw new CommandError(`${path} is over the limit of ${limit}.`);
  try {
    return decode(bytes);
  } catch (error) {
    if (!(error instanceof ExecutableError || error instanceof SourceError)) throw error;
    throw new CommandError(`${path}: ${error.message}`);
  }
}

export const readSource = (path: string): string => readAs(path, '1 MB for source', decodeSource);

/** Null if it does not compile. The compiler's messages go to standard error. */
export async function load(
  path: string,
  warnings: boolean,
  archives: Archives,
): Promise<Loaded | null> {
  if (!/\.ml$/i.test(path)) {
    return { executable: readAs(path, '64 MB for an executable', parseExecutable), source: null };
  }
  const source = readSource(path);
  const toolchain = loadToolchain(archives);
  const result = await compile(source, { toolchain, fileName: path, warnings });
  for (const diagnostic of result.diagnostics) {
    if (!warnings && diagnostic.severity === 'warning') continue;
    write(2, Buffer.from(`${formatDiagnostic(path, source, diagnostic)}\n`));
  }
  if (!result.ok) return null;
  return {
    executable: parseExecutable(result.executable),
    source: { text: result.source, annot: result.annot },
  };
}
