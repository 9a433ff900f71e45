/** From the FILE of `camlscope run` to an executable. */
import { readFileSync } from 'node:fs';
import type { ProgramSource } from '../explain/vocabulary';
import { MAX_EXECUTABLE_BYTES } from '../machine/executable';
import { releaseOf } from '../protocol';
import {
  ExecutableError,
  loadRelease,
  parseExecutable,
  type Executable,
  type ReleaseName,
  type Runtime,
  type RuntimeOptions,
} from '../runtime';
import {
  SourceError,
  compile,
  decodeSource,
  toolchainPath,
  unpackToolchain,
  type Toolchain,
} from '../toolchain';
import { CommandError, type RunCommand } from './arguments';
import { explained, readUpTo } from './files';
import { write } from './host';
import { formatDiagnostic } from './report';

/** Gives the path of a file that the build leaves beside the command. */
export type Archives = (path: string) => string;

export interface Loaded {
  executable: Executable;
  /** Null for an executable. */
  source: ProgramSource | null;
}

export interface Prepared {
  release: ReleaseName;
  /** Runs it, and gives its runtime once it has ended. Null if it could not start. */
  start(
    options: Omit<RuntimeOptions, 'executable'>,
  ): Promise<{ rt: Runtime; source: Loaded['source'] } | null>;
}

export const readArchive = (path: string): Uint8Array =>
  explained('load the compiler, which `npm run build` makes', () => readFileSync(path));

export async function loadToolchain(archives: Archives, release: ReleaseName): Promise<Toolchain> {
  await loadRelease(release);
  return unpackToolchain(readArchive(archives(toolchainPath(release))));
}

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

function loadExecutable(path: string, asked: ReleaseName | undefined): Executable {
  const executable = readAs(path, '64 MB for an executable', parseExecutable);
  if (asked === undefined || asked === executable.release) return executable;
  throw new CommandError(
    `${path} was made by OCaml ${executable.release}, and cannot run on ${asked}. ` +
      'An executable chooses its own release: leave out --ocaml.',
  );
}

/** Null if it does not compile. The compiler's messages go to standard error. */
export async function load(command: RunCommand, archives: Archives): Promise<Loaded | null> {
  const { argv, ocaml, warnings } = command;
  const [path] = argv;
  if (!/\.ml$/i.test(path)) return { executable: loadExecutable(path, ocaml), source: null };
  const source = readSource(path);
  const toolchain = await loadToolchain(archives, releaseOf(command));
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
