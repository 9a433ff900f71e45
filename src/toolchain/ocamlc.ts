/** Runs the real compiler, or any other tool that turns files into files, on our runtime. */
import { ocaml4 } from '../collectors/ocaml-4/collector';
import { Runtime, type Executable, type Outcome, type MachineOptions } from '../runtime';
import type { Toolchain } from './types';

const WORK_FOLDER = '/home';
export const LIBRARY_FOLDER = '/ocaml';

/** Nobody watches these runs, so they trade memory for fewer collections, and get a deep stack. */
const TOOL_PARAMETERS = 's=1M,o=400,l=16M';
export const FUEL_PER_SLICE = 100_000;

export type Files = ReadonlyMap<string, Uint8Array>;

export interface ToolResult {
  outcome: Outcome;
  /** Standard output and error together. */
  log: string;
  /** A file of the working folder, as the tool left it. */
  read(name: string): Uint8Array;
}

/** Work that pauses every few milliseconds, so that whoever drives it can give up. */
export type Sliced<T> = Generator<void, T, void>;

export function finish<T>(work: Sliced<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

const inFolder = (folder: string, files: Files): [string, Uint8Array][] =>
  [...files].map(([name, bytes]) => [`${folder}/${name}`, bytes]);

export function toolOptions(
  executable: Executable,
  argv: string[],
  inputs: Files,
  library: Files,
): Omit<MachineOptions, 'host'> {
  const files = new Map([...inFolder(WORK_FOLDER, inputs), ...inFolder(LIBRARY_FOLDER, library)]);
  return { executable, argv, env: { OCAMLRUNPARAM: TOOL_PARAMETERS }, files };
}

export function toolResult(rt: Runtime, outcome: Outcome, log: string): ToolResult {
  const read = (name: string): Uint8Array => {
    const bytes = rt.fileSystem.readFile(`${WORK_FOLDER}/${name}`);
    if (!bytes) throw new Error(`${rt.options.argv[0]} did not write ${name}.\n${log}`);
    return bytes;
  };
  return { outcome, log, read };
}

export function* runTool(
  executable: Executable,
  argv: string[],
  inputs: Files,
  library: Files = new Map(),
): Sliced<ToolResult> {
  const decoder = new TextDecoder();
  let log = '';
  const rt = new Runtime({
    collector: ocaml4,
    ...toolOptions(executable, argv, inputs, library),
    host: { write: (_stream, bytes) => void (log += decoder.decode(bytes, { stream: true })) },
  });
  for (;;) {
    const outcome = rt.run(FUEL_PER_SLICE);
    if (outcome !== null) return toolResult(rt, outcome, log);
    yield;
  }
}

export function runCompiler(
  { compiler, library }: Toolchain,
  args: string[],
  inputs: Files,
): Sliced<ToolResult> {
  const folder = library.size > 0 ? ['-I', LIBRARY_FOLDER] : [];
  return runTool(compiler, ['ocamlc', '-nostdlib', ...folder, ...args], inputs, library);
}
