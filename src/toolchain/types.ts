import type { Executable, ReleaseName } from '../runtime';

/** The compiler and its library, ready to run. `unpackToolchain` makes one. */
export interface Toolchain {
  release: ReleaseName;
  compiler: Executable;
  /** By file name. */
  library: ReadonlyMap<string, Uint8Array>;
}

/** UTF-16 offsets into the text that was given to `compile`, as an editor counts them. */
export interface TextRange {
  from: number;
  to: number;
}

export interface TextEdit extends TextRange {
  insert: string;
}

export interface Fix {
  /** What it does, as a button would say it. */
  title: string;
  /** In order and not overlapping. Every offset refers to the text before any edit. */
  edits: TextEdit[];
}

export interface Diagnostic {
  severity: 'error' | 'warning';
  /** The compiler's own words, from `Error:`, `Warning` or `Alert` on. */
  message: string;
  /** Null when it is about the program as a whole. */
  range: TextRange | null;
  /** Our advice, where the compiler's words do not name the cause. */
  hint?: string;
  fix?: Fix;
  /** The other release, when it has what this error is about. The hint says what that is. */
  switchTo?: ReleaseName;
}

export interface CompileOptions {
  toolchain: Toolchain;
  /** `main.ml` by default. It names the module, and the file in backtraces. */
  fileName?: string;
  /** True by default. */
  warnings?: boolean;
  /** On abort, `compile` rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface CompiledProgram {
  /** The bytes of a bytecode executable, with debug information for the program's own module. */
  executable: Uint8Array;
  /** The `.annot` file: the type of each span, by UTF-8 offsets into `source`. */
  annot: string;
  /** The text as compiled: without a byte-order mark, and with every line end a line feed. */
  source: string;
  /** The name that `annot` and the debug information use. */
  fileName: string;
}

export interface CompileFailure {
  ok: false;
  diagnostics: Diagnostic[];
}

export type CompileResult =
  ({ ok: true; diagnostics: Diagnostic[] } & CompiledProgram) | CompileFailure;
