/** For tests: OCaml source in, a finished run out. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundledToolchain, ensureLibrarySync, libraryArchive } from '../../tools/build/library';
import { CACHE } from '../../tools/paths';
import { ocaml4 } from '../collectors/ocaml-4/collector';
import { Runtime, parseExecutable, type Outcome, type RuntimeOptions } from '../runtime';
import { packProgram, unpackProgram } from './archives';
import { withAdvice } from './hints';
import { contentHash, writeWhole } from './library/cache';
import type { CompileResult, CompiledProgram, Toolchain } from './types';

export interface TestCompileOptions {
  /** `main.ml` by default. */
  fileName?: string;
  /** Link the command line's library, which has debug information, and not the page's. */
  debugLibrary?: boolean;
}

export interface TestRunOptions
  extends TestCompileOptions, Partial<Omit<RuntimeOptions, 'executable' | 'host'>> {
  stdin?: string;
}

export interface TestRun {
  stdout: string;
  stderr: string;
  outcome: Outcome;
  rt: Runtime;
}

const toolchains = new Map<boolean, Toolchain>();

export function toolchainForTest(debugLibrary = false): Toolchain {
  if (!toolchains.has(debugLibrary)) {
    ensureLibrarySync();
    const archive = readFileSync(libraryArchive(debugLibrary));
    toolchains.set(debugLibrary, bundledToolchain().unpackToolchain(archive));
  }
  return toolchains.get(debugLibrary)!;
}

/** As `compile`, at once and with no cache. */
export function tryCompile(source: string, options: TestCompileOptions = {}): CompileResult {
  const { compileInSlices, finish } = bundledToolchain();
  const toolchain = toolchainForTest(options.debugLibrary);
  const result = finish(compileInSlices(source, { toolchain, fileName: options.fileName }));
  return result.ok ? result : { ok: false, diagnostics: withAdvice(result.diagnostics, source) };
}

/** Throws the compiler's messages if it fails. What it compiles is kept on disk. */
export function compileForTest(source: string, options: TestCompileOptions = {}): CompiledProgram {
  const { fileName = '', debugLibrary = false } = options;
  const recipe = ['compile.ts', 'archives.ts'].map((name) =>
    readFileSync(new URL(name, import.meta.url)),
  );
  const key = contentHash(libraryArchive(debugLibrary), ...recipe, fileName, source);
  const path = join(CACHE, 'test-programs', `${key}.zip`);
  if (!existsSync(path)) {
    const result = tryCompile(source, options);
    if (!result.ok) {
      const marked = result.diagnostics.map(({ message, range }) =>
        range ? `At \`${source.slice(range.from, range.to)}\`: ${message}` : message,
      );
      throw new Error(marked.join('\n'));
    }
    writeWhole(path, packProgram(result));
  }
  return unpackProgram(readFileSync(path));
}

/** Compiles the program and runs it to its end. */
export function runOcaml(source: string, options: TestRunOptions = {}): TestRun {
  const { fileName, debugLibrary, stdin = '', ...runtimeOptions } = options;
  const { executable } = compileForTest(source, { fileName, debugLibrary });
  const input = new TextEncoder().encode(stdin);
  const written: Record<1 | 2, Uint8Array[]> = { 1: [], 2: [] };
  const rt = new Runtime({
    collector: ocaml4,
    executable: parseExecutable(executable),
    argv: ['main'],
    host: {
      write: (stream, bytes) => void written[stream].push(bytes),
      read: (offset, maxBytes) => input.subarray(offset, offset + maxBytes),
    },
    ...runtimeOptions,
  });
  const outcome = rt.runToEnd();
  const text = (stream: 1 | 2): string => Buffer.concat(written[stream]).toString();
  return { stdout: text(1), stderr: text(2), outcome, rt };
}
