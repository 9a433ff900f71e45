import { parseExecutable, type CompiledSession, type Executable, type Outcome } from '../runtime';
import * as tools from '../toolchain';
import type { Diagnostic, ProgramInput } from '../protocol';

/** Gives the bytes of a file under `toolchain/`. */
export type Download = (name: string) => Promise<Uint8Array>;

export interface LoadedProgram {
  executable: Executable;
  source: { text: string; annot: string } | null;
  name: string;
  session?: CompiledSession;
}

export interface LoadResult {
  program: LoadedProgram | null;
  diagnostics: Diagnostic[];
}

/** Plain data, which can be sent to another worker. */
export interface Compiled {
  text: string;
  fileName?: string;
  result: LoadResult;
}

const WARM_UP_SOURCE = `
  module Names = Map.Make (String)
  type point = { x : float; mutable next : point option }
  let rec total = function { x; next = None } -> x | { x; next = Some p } -> x +. total p
  let () = Names.iter (fun k p -> Printf.printf "%s %g" k (total p)) Names.empty`;

const fileNameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

function applyEdits(text: string, edits: tools.TextEdit[]): string {
  return edits.reduceRight(
    (edited, { from, to, insert }) => edited.slice(0, from) + insert + edited.slice(to),
    text,
  );
}

function forPage(
  { severity, message, range, hint, fix }: tools.Diagnostic,
  text: string,
): Diagnostic {
  return {
    severity,
    message,
    span: range && { ...range, line: text.slice(0, range.from).split(/\r\n?|\n/).length },
    hint,
    fix: fix && { title: fix.title, source: applyEdits(text, fix.edits) },
  };
}

const loaded = ({ executable, source, annot, fileName }: tools.CompiledProgram): LoadedProgram => ({
  executable: parseExecutable(executable),
  source: { text: source, annot },
  name: fileName.replace(/\.ml$/, ''),
});

function notLoaded(what: string, cause: Error): Error {
  const advice = 'Check the connection, and press Run to try again.';
  return new Error(`The ${what} could not be loaded. ${cause.message} ${advice}`, { cause });
}

/** Turns what the user gave into an executable, fetching the compiler only when it is needed. */
export class ProgramLoader {
  private toolchain: Promise<tools.Toolchain> | null = null;
  private driver: Executable | null = null;
  private hasToolchain = false;
  private isWarm = false;
  private firstExample: Promise<tools.CompiledProgram | null> | null = null;
  /** A change of settings runs the same text again, and so does another worker in a comparison. */
  latest: Compiled | null = null;
  private phrases: { text: string; assumptions: tools.Assumptions; result?: LoadResult } | null =
    null;

  constructor(
    private readonly download: Download,
    private readonly onStage: (stage: 'downloading' | 'compiling') => void,
  ) {}

  /** Rejects, with a message for the user, on a fault that has no place in the source. */
  async load(input: ProgramInput, signal: AbortSignal): Promise<LoadResult> {
    if (input.kind === 'executable') {
      const executable = parseExecutable(input.bytes);
      return { program: { executable, source: null, name: input.fileName }, diagnostics: [] };
    }
    const { text, fileName } = input;
    if (this.latest?.text === text && this.latest.fileName === fileName) return this.latest.result;

    const example = await this.precompiled(text, fileName);
    if (example !== null) return { program: loaded(example), diagnostics: [] };

    const toolchain = await this.toolchainFor(signal);
    this.onStage('compiling');
    const compiled = await tools.compile(text, { toolchain, fileName, signal });
    const diagnostics = compiled.diagnostics.map((diagnostic) => forPage(diagnostic, text));
    const result = { program: compiled.ok ? loaded(compiled) : null, diagnostics };
    if (compiled.ok) this.latest = { text, fileName, result };
    return result;
  }

  /** The same for a text of toplevel phrases. */
  async loadPhrases(text: string, signal: AbortSignal): Promise<LoadResult> {
    if (this.phrases?.text !== text) this.phrases = { text, assumptions: new tools.Assumptions() };
    const { phrases } = this;
    if (phrases.result) return phrases.result;
    const toolchain = await this.toolchainFor(signal);
    const driver = await this.loadDriver(toolchain);
    signal.throwIfAborted();
    this.onStage('compiling');
    const { raising } = phrases.assumptions;
    const compiled = await tools.compilePhrases(text, { toolchain, driver, raising, signal });
    const diagnostics = compiled.diagnostics.map((diagnostic) => forPage(diagnostic, text));
    if (!compiled.ok) return { program: null, diagnostics };
    phrases.result = { program: { ...loaded(compiled), session: compiled.session }, diagnostics };
    return phrases.result;
  }

  /** Takes in how a run of these phrases ended. True if they must be loaded and run again. */
  mustRetake(session: CompiledSession, { misjudgedPhrase }: Outcome): boolean {
    const { phrases } = this;
    if (phrases?.result?.program?.session !== session) return false;
    if (misjudgedPhrase === undefined) phrases.assumptions.confirm();
    if (misjudgedPhrase === undefined || !phrases.assumptions.revise(misjudgedPhrase)) return false;
    phrases.result = undefined;
    return true;
  }

  /** The first compilation takes ten times as long as later ones, so one is made ahead of need. */
  async warmUp(signal: AbortSignal): Promise<void> {
    const toolchain = await this.loadToolchain();
    if (this.isWarm) return;
    this.isWarm = true;
    await tools.compile(WARM_UP_SOURCE, { toolchain, signal });
  }

  /** After a failure, the next call tries again. */
  loadToolchain(): Promise<tools.Toolchain> {
    this.toolchain ??= this.download(fileNameOf(tools.TOOLCHAIN_PATH))
      .then((archive) => {
        const toolchain = tools.unpackToolchain(archive);
        this.hasToolchain = true;
        return toolchain;
      })
      .catch((cause: Error) => {
        this.toolchain = null;
        throw notLoaded('compiler', cause);
      });
    return this.toolchain;
  }

  private async loadDriver({ compiler }: tools.Toolchain): Promise<Executable> {
    try {
      this.driver ??= tools.unpackDriver(
        await this.download(fileNameOf(tools.DRIVER_PATH)),
        compiler,
      );
      return this.driver;
    } catch (cause) {
      throw notLoaded('toplevel', cause as Error);
    }
  }

  private async toolchainFor(signal: AbortSignal): Promise<tools.Toolchain> {
    signal.throwIfAborted();
    if (!this.hasToolchain) this.onStage('downloading');
    const toolchain = await this.loadToolchain();
    signal.throwIfAborted();
    return toolchain;
  }

  private async precompiled(
    text: string,
    fileName?: string,
  ): Promise<tools.CompiledProgram | null> {
    // If this download fails, the compiler can make the same thing.
    this.firstExample ??= this.download(fileNameOf(tools.FIRST_EXAMPLE_PATH))
      .then(tools.unpackProgram)
      .catch(() => null);
    const example = await this.firstExample;
    const isSame = example?.source === text && (fileName ?? example.fileName) === example.fileName;
    return isSame ? example : null;
  }
}
