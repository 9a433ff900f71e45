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
import { write } from './host';
import { loadToolchain, readArchive, readSource, type Archives, type Prepared } from './load';
import { formatDiagnostic } from './report';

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
    const show = (stream: 1 | 2, bytes: Uint8Array): void => {
      const { shown } = this;
      if (at.phrase < shown.phrase) return;
      const old = at.phrase === shown.phrase ? Math.max(shown.bytes - at.bytes, 0) : 0;
      at = { ...at, bytes: at.bytes + bytes.length };
      if (old >= bytes.length) return;
      outside.write(stream, bytes.subarray(old));
      this.shown = at;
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
      read: (offset, maxBytes) => {
        if (offset === this.input.length) {
          this.input = Buffer.concat([this.input, outside.read!(offset, maxBytes)]);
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
  const source = readSource(path);
  const toolchain = await loadToolchain(archives, release);
  const driver = unpackDriver(readArchive(archives(driverPath(release))), toolchain.compiler);
  const report = (diagnostics: Diagnostic[]): void =>
    write(
      2,
      Buffer.from(diagnostics.map((each) => `${formatDiagnostic(path, source, each)}\n`).join('')),
    );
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
