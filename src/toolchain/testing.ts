/** For tests: OCaml source in, a finished run out. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  bundledToolchain,
  ensureLibrarySync,
  libraryArchive,
  libraryKey,
} from '../../tools/build/library';
import { CACHE } from '../../tools/paths';
import { ocaml4 } from '../collectors/ocaml-4/collector';
import { ocaml5 } from '../collectors/ocaml-5/collector';
import {
  Runtime,
  parseExecutable,
  type Outcome,
  type ReleaseName,
  type RuntimeOptions,
} from '../runtime';
import { ocaml5Parts } from '../runtime/ocaml-5';
import { installRelease } from '../runtime/releases';
import { packProgram, unpackProgram } from './archives';
import { withAdvice } from './hints';
import { contentHash, writeWhole } from './library/cache';
import type { CompileResult, CompiledProgram, Toolchain } from './types';

installRelease(ocaml5Parts);

export interface TestCompileOptions {
  /** 4.14 by default. */
  ocaml?: ReleaseName;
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

const toolchains = new Map<string, Toolchain>();

export function toolchainForTest(debugLibrary = false, ocaml: ReleaseName = '4.14'): Toolchain {
  const path = libraryArchive(debugLibrary, ocaml);
  if (!toolchains.has(path)) {
    ensureLibrarySync();
    toolchains.set(path, bundledToolchain().unpackToolchain(readFileSync(path)));
  }
  return toolchains.get(path)!;
}

/** As `compile`, at once and with no cache. */
export function tryCompile(source: string, options: TestCompileOptions = {}): CompileResult {
  const { compileInSlices, finish } = bundledToolchain();
  const toolchain = toolchainForTest(options.debugLibrary, options.ocaml);
  const result = finish(compileInSlices(source, { toolchain, fileName: options.fileName }));
  return result.ok
    ? result
    : { ok: false, diagnostics: withAdvice(result.diagnostics, source, toolchain) };
}

/** Throws the compiler's messages if it fails. What it compiles is kept on disk. */
export function compileForTest(source: string, options: TestCompileOptions = {}): CompiledProgram {
  const { fileName = '', debugLibrary = false, ocaml = '4.14' } = options;
  const recipe = ['compile.ts', 'threads.ts', 'archives.ts'].map((name) =>
    readFileSync(new URL(name, import.meta.url)),
  );
  const key = contentHash(libraryKey(ocaml), String(debugLibrary), ...recipe, fileName, source);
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
  const { fileName, debugLibrary, ocaml, stdin = '', ...runtimeOptions } = options;
  const { executable } = compileForTest(source, { fileName, debugLibrary, ocaml });
  const input = new TextEncoder().encode(stdin);
  const written: Record<1 | 2, Uint8Array[]> = { 1: [], 2: [] };
  const rt = new Runtime({
    collector: ocaml === '5.3' ? ocaml5 : ocaml4,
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
