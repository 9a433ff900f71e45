/** From the FILE of `camlscope run` to an executable. */
import { readFileSync } from 'node:fs';
import type { ProgramSource } from '../explain/vocabulary';

import { releaseOf } from '../protocol';
import {
  loadRelease,
  parseExecutable,
  type Executable,
  type ReleaseName,
  type Runtime,
  type RuntimeOptions,
} from '../runtime';
import { compile, toolchainPath, unpackToolchain, type Toolchain } from '../toolchain';
import { CommandError, type RunCommand } from './arguments';
import { explained } from './files';
import { executableIn, readProgram, sourceIn, type ProgramFile } from './program-file';
import { formatDiagnostic } from './report';
import { write } from './streams';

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

async function loadExecutable(
  file: ProgramFile,
  asked: ReleaseName | undefined,
): Promise<Executable> {
  const executable = await executableIn(file);
  if (asked === undefined || asked === executable.release) return executable;
  throw new CommandError(
    `${file.name} was made by OCaml ${executable.release}, and cannot run on ${asked}. ` +
      'An executable chooses its own release: leave out --ocaml.',
  );
}

/** Null if it does not compile. The compiler's messages go to standard error. */
export async function load(command: RunCommand, archives: Archives): Promise<Loaded | null> {
  const { argv, ocaml, warnings } = command;
  const [path] = argv;
  const file = readProgram(path);
  if (!file.isSource) return { executable: await loadExecutable(file, ocaml), source: null };
  const source = await sourceIn(file);
  const toolchain = await loadToolchain(archives, releaseOf(command));
  const result = await compile(source, { toolchain, fileName: path, warnings });
  for (const diagnostic of result.diagnostics) {
    if (!warnings && diagnostic.severity === 'warning') continue;
    write(2, `${formatDiagnostic(file.name, source, diagnostic)}\n`);
  }
  if (!result.ok) return null;
  return {
    executable: parseExecutable(result.executable),
    source: { text: result.source, annot: result.annot },
  };
}
