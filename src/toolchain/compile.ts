/** From one file of source to a linked executable. */
import { loadRelease } from '../runtime';
import { parseDiagnostics } from './diagnostics';
import { runCompiler, type Sliced, type ToolResult } from './ocamlc';
import { cleanSource, SOURCE_LIMIT_BYTES, tooLarge } from './source';
import { isThreadsUnit, missesThreads, THREADS_FLAGS, THREADS_LIBRARY } from './threads';
import type { CompileFailure, CompileOptions, CompileResult, Toolchain } from './types';

export const COMPILE_LIMIT_SECONDS = 30;
/** Our own modules. As with any library, only those that a program uses are linked. */
export const MODULES_LIBRARY = 'camlscope.cma';

const DEFAULT_FILE_NAME = 'main.ml';
const OUTPUT = 'a.out';
const PAUSE_EVERY_MS = 100;

const FLAGS = [
  ...['-g', '-annot', '-color', 'never', '-error-style', 'short'],
  // The compiler does not know the primitives of Out_of_heap.
  '-no-check-prims',
];
/** Warning 24 objects to file names that are not module names, which harm nothing here. */
const WITH_WARNINGS = ['-w', '-24'];
const WITHOUT_WARNINGS = ['-w', '-a', '-alert', '-all'];

const NOT_GENERALIZED =
  /contains\s+(the\s+)?(type\s+variables?\s+that\s+cannot\s+be\s+generalized|non-generalizable)/;

/** The file's own name, as far as the compiler can take it and the library has no such module. */
function usableFileName(path: string, toolchain: Toolchain, withThreads: boolean): string {
  const baseName = path.replace(/^.*[/\\]/s, '');
  const stem = baseName.replace(/\.ml$/i, '').replace(/[."\p{Cc}]/gu, '_');
  if (stem === '' || stem.startsWith('-')) return DEFAULT_FILE_NAME;
  const isTaken =
    toolchain.library.has(`${stem[0].toLowerCase()}${stem.slice(1)}.cmi`) ||
    (withThreads && isThreadsUnit(toolchain, stem));
  return isTaken ? `my_${stem}.ml` : `${stem}.ml`;
}

export const failure = (message: string): CompileFailure => ({
  ok: false,
  diagnostics: [{ severity: 'error', message: `Error: ${message}`, range: null }],
});

/** The compiler ended without an error message of its own. */
export function breakdown({ outcome, log }: ToolResult): CompileFailure {
  const said = outcome.message ?? log.trim();
  if (/Stack.overflow/.test(said)) {
    return failure('The compiler ran out of stack: an expression is nested too deeply.');
  }
  return failure(`The compiler failed: ${outcome.limit ?? said}`);
}

export function* compileInSlices(text: string, options: CompileOptions): Sliced<CompileResult> {
  const { toolchain, warnings = true } = options;
  const source = cleanSource(text);
  const bytes = new TextEncoder().encode(source);
  if (bytes.length > SOURCE_LIMIT_BYTES) return failure(tooLarge(bytes.length));

  const path = options.fileName ?? DEFAULT_FILE_NAME;
  const flags = [...FLAGS, ...(warnings ? WITH_WARNINGS : WITHOUT_WARNINGS)];
  const libraries = [MODULES_LIBRARY];
  let fileName = usableFileName(path, toolchain, false);
  const attempt = (exportsNothing: boolean): Sliced<ToolResult> => {
    const inputs = new Map<string, Uint8Array>();
    if (exportsNothing) inputs.set(`${fileName}i`, new Uint8Array());
    inputs.set(fileName, bytes);
    return runCompiler(toolchain, [...flags, '-o', OUTPUT, ...libraries, ...inputs.keys()], inputs);
  };
  let result = yield* attempt(false);
  if (result.outcome.exitCode !== 0 && missesThreads(toolchain, result.log)) {
    flags.push(...THREADS_FLAGS);
    libraries.push(THREADS_LIBRARY);
    fileName = usableFileName(path, toolchain, true);
    result = yield* attempt(false);
  }
  // A toplevel accepts an unused `let r = ref []`, and so does a module that exports nothing. That
  // is the second choice, as it changes the module's block and so every count of words.
  if (result.outcome.exitCode !== 0 && NOT_GENERALIZED.test(result.log)) {
    result = yield* attempt(true);
  }

  const diagnostics = parseDiagnostics(result.log, fileName, text);
  if (result.outcome.exitCode === 0) {
    const annot = new TextDecoder().decode(result.read(fileName.replace(/ml$/, 'annot')));
    return { ok: true, executable: result.read(OUTPUT), annot, source, fileName, diagnostics };
  }
  if (!diagnostics.some(({ severity }) => severity === 'error')) return breakdown(result);
  return { ok: false, diagnostics };
}

/** Runs a compilation within its limit, pausing now and then so that messages get through. */
export async function paced<T>(work: Sliced<T>, signal?: AbortSignal): Promise<T | CompileFailure> {
  const startedMs = performance.now();
  let pausedMs = startedMs;
  for (;;) {
    signal?.throwIfAborted();
    const step = work.next();
    if (step.done) return step.value;
    const nowMs = performance.now();
    if (nowMs - startedMs > COMPILE_LIMIT_SECONDS * 1000) {
      return failure(`Compiling was stopped at the limit of ${COMPILE_LIMIT_SECONDS} seconds.`);
    }
    if (nowMs - pausedMs > PAUSE_EVERY_MS) {
      await new Promise((resume) => setTimeout(resume));
      pausedMs = nowMs;
    }
  }
}

/** The advice is a download of its own, which a first visit does not need. */
export async function compile(text: string, options: CompileOptions): Promise<CompileResult> {
  await loadRelease(options.toolchain.release);
  const result = await paced(compileInSlices(text, options), options.signal);
  const hints = result.ok ? null : await import('./hints').catch(() => null);
  return hints
    ? { ok: false, diagnostics: hints.withAdvice(result.diagnostics, text, options.toolchain) }
    : result;
}
