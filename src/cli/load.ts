/** From the FILE of `camlscope run` to an executable. */
import { readFileSync } from 'node:fs';
import { ExecutableError, parseExecutable, type Executable } from '../runtime';
import { MAX_EXECUTABLE_BYTES } from '../runtime/machine/executable';
import { compile, decodeSource, SourceError, unpackToolchain } from '../toolchain';
import { CommandError } from './arguments';
import { explained, readUpTo } from './files';
import { write } from './host';
import { formatDiagnostic } from './report';

/** Null if it does not compile. The compiler's messages go to standard error. */
async function compileFile(
  path: string,
  bytes: Uint8Array,
  warnings: boolean,
  toolchainPath: string,
): Promise<Uint8Array | null> {
  const source = decodeSource(bytes);
  const archive = explained('load the compiler, which `npm run build` makes', () =>
    readFileSync(toolchainPath),
  );
  const toolchain = unpackToolchain(archive);
  const result = await compile(source, { toolchain, fileName: path, warnings });
  for (const diagnostic of result.diagnostics) {
    if (!warnings && diagnostic.severity === 'warning') continue;
    write(2, Buffer.from(`${formatDiagnostic(path, source, diagnostic)}\n`));
  }
  return result.ok ? result.executable : null;
}

export async function load(
  path: string,
  warnings: boolean,
  toolchainPath: string,
): Promise<Executable | null> {
  const isSource = /\.ml$/i.test(path);
  const bytes = readUpTo(path, MAX_EXECUTABLE_BYTES);
  if (bytes === null) {
    const limit = isSource ? '1 MB for source' : '64 MB for an executable';
    throw new CommandError(`${path} is over the limit of ${limit}.`);
  }
  try {
    const linked = isSource ? await compileFile(path, bytes, warnings, toolchainPath) : bytes;
    return linked && parseExecutable(linked);
  } catch (error) {
    if (!(error instanceof ExecutableError || error instanceof SourceError)) throw error;
    throw new CommandError(`${path}: ${error.message}`);
  }
}
