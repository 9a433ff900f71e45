/** `camlscope run --toplevel`: prints each phrase's reply among the program's own output. */
import {
  Runtime,
  parseExecutable,
  type CompiledSession,
  type Host,
  type ReleaseName,
} from '../runtime';
import {
  Assumptions,
  compilePhrases,
  driverPath,
  unpackDriver,
  type Diagnostic,
} from '../toolchain';

import { loadToolchain, readArchive, type Archives, type Prepared } from './load';
import { readProgram, sourceIn } from './program-file';
import { formatDiagnostic } from './report';
import { write } from './streams';

/**
 * A run that finds a defining phrase to raise is made again, from a new compilation. This host lets
 * nobody see that: a later run gets the same input, and writes only what has not been written yet.
 */
class Retakes {
  private input = Buffer.alloc(0);
  private readonly seeds: number[][] = [];
  /** How far the output has got: a phrase, and a number of bytes since its start. */
  private shown = { phrase: 0, bytes: 0 };

  constructor(private readonly outside: Host) {}

  /** The host of one run. It has said what there is to say before the first phrase. */
  host(session: CompiledSession, runtime: () => Runtime): Host {
    const { outside } = this;
    let at = { phrase: 0, bytes: 0 };
    let seedsGiven = 0;
    /** How many of the next so many bytes an earlier run has written. */
    const repeated = (length: number): number => {
      const { shown } = this;
      if (at.phrase !== shown.phrase) return length;
      return Math.min(Math.max(shown.bytes - at.bytes, 0), length);
    };
    const pass = (length: number): number => {
      at = { ...at, bytes: at.bytes + length };
      if (at.phrase === this.shown.phrase && at.bytes > this.shown.bytes) this.shown = at;
      return length;
    };
    const show = (stream: 1 | 2, bytes: Uint8Array): void => {
      outside.write(stream, bytes.subarray(repeated(bytes.length)));
      pass(bytes.length);
    };
    const begin = (phrase: number): void => {
      at = { phrase, bytes: 0 };
      if (phrase > this.shown.phrase) this.shown = at;
      show(1, session.messages(phrase)?.text ?? new Uint8Array());
    };
    begin(0);
    return {
      ...outside,
      write: show,
      tryWrite: (stream, bytes, survivesSigpipe) => {
        const written = repeated(bytes.length) || outside.tryWrite!(stream, bytes, survivesSigpipe);
        return typeof written === 'string' ? written : pass(written);
      },
      read: (offset, maxBytes) => {
        if (offset === this.input.length) {
          const more = outside.read!(offset, maxBytes);
          if (typeof more === 'string') return more;
          this.input = Buffer.concat([this.input, more]);
        }
        return this.input.subarray(offset, offset + maxBytes);
      },
      randomSeed:
        outside.randomSeed && (() => (this.seeds[seedsGiven++] ??= outside.randomSeed!())),
      toplevel: {
        session,
        onReply: (phrase, raised, value) => {
          show(1, session.print(runtime(), phrase, raised, value).text);
          begin(phrase + 1);
        },
      },
    };
  }
}

export async function preparePhrases(
  path: string,
  release: ReleaseName,
  archives: Archives,
): Promise<Prepared> {
  const file = readProgram(path, true);
  const source = await sourceIn(file);
  const toolchain = await loadToolchain(archives, release);
  const driver = unpackDriver(readArchive(archives(driverPath(release))), toolchain.compiler);
  const report = (diagnostics: Diagnostic[]): void =>
    write(2, diagnostics.map((each) => `${formatDiagnostic(file.name, source, each)}\n`).join(''));
  const start: Prepared['start'] = async (options) => {
    const assumptions = new Assumptions();
    const retakes = new Retakes(options.host);
    for (;;) {
      const { raising } = assumptions;
      const compiled = await compilePhrases(source, { toolchain, driver, raising });
      if (!compiled.ok) {
        report(compiled.diagnostics);
        return null;
      }
      const rt: Runtime = new Runtime({
        ...options,
        executable: parseExecutable(compiled.executable),
        host: retakes.host(compiled.session, () => rt),
      });
      const { misjudgedPhrase } = rt.runToEnd();
      if (misjudgedPhrase !== undefined && assumptions.revise(misjudgedPhrase)) continue;
      report(compiled.diagnostics);
      return { rt, source: { text: compiled.source, annot: compiled.annot } };
    }
  };
  return { release, start };
}
