import type { Executable } from './executable';
import type { ToplevelHost } from './toplevel-host';
import type { TraceSink } from './trace-format';

/** All that a program can see of the world outside it. */
export interface Host {
  /** The bytes are the host's to keep. */
  write(stream: 1 | 2, bytes: Uint8Array): void;
  /**
   * For a host whose streams can fail, and used for the program's own channels: how many of the
   * bytes it has written, at least one, or the C library's words for why it could not.
   */
  tryWrite?(stream: 1 | 2, bytes: Uint8Array, survivesSigpipe: boolean): number | string;
  /** Standard input from `offset` on, which is empty at its end; or why it cannot be read. */
  read?(offset: number, maxBytes: number): Uint8Array | string;
  /** Turns the event log on, and takes its entries. */
  trace?: TraceSink;
  /** Without it, the clock is made from the work done, and so is the same on every run. */
  cpuSeconds?(): number;
  /** Without it, `Random.self_init` gets the same seed on every run. */
  randomSeed?(): number[];
  /** For a program that was compiled from toplevel phrases. */
  toplevel?: ToplevelHost;
}

export interface MachineOptions {
  executable: Executable;
  /** `Sys.argv`. The first is also `Sys.executable_name`. */
  argv: string[];
  /** The program's whole environment, `OCAMLRUNPARAM` included. */
  env?: Record<string, string>;
  host: Host;
  /** By absolute path. The program starts in `/home`. These arrays are never written to. */
  files?: Map<string, Uint8Array>;
  scale?: 'real' | 'classroom';
  /** True, the default, is the runtime with a page table. */
  nakedPointers?: boolean;
  /** For the heap, the stack, bigarrays and files together. 512 MB by default. */
  memoryLimitBytes?: number;
  /** By key; each collector says which it has. */
  collectorSettings?: Readonly<Record<string, string>>;
  /** The seed by which domains and threads take turns. 0 by default. */
  schedule?: number;
  /** Collect at every allocation. */
  stress?: boolean;
  /** Run the heap checker after every collection, slice and compaction. */
  checkHeap?: boolean;
  /** How often code is interpreted before it is translated, from 1 to `Infinity`. Only speed differs. */
  translateAfter?: number;
  /** Keep the event log even if `OCAML_EVENTLOG_ENABLED` is not set. */
  eventLog?: boolean;
}

export interface Outcome {
  /** A crash is where the real runtime would fault or abort, and a deadlock where it would hang. */
  kind: 'exit' | 'exception' | 'crash' | 'deadlock';
  exitCode: number;
  /** The exception as OCaml prints it, or the reason for the crash. */
  message?: string;
  /** Set when the run ended for want of memory: names the limit. */
  limit?: string;
  /** For an exception, the `pc` of the raise and of each call that led to it, innermost first. */
  trace?: number[];
  /** The toplevel phrase that did not end as the program assumed. */
  misjudgedPhrase?: number;
}

export const DEFAULT_MEMORY_LIMIT_BYTES = 512 * 2 ** 20;
