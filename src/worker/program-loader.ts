import {
  loadFurtherPrimitives,
  openExecutable,
  parseExecutable,
  type CompiledSession,
  type Executable,
  type Outcome,
} from '../runtime';
import type * as tools from '../toolchain';
import { FIRST_EXAMPLE_PATH, unpackProgram } from '../toolchain/archives';
import { DEFAULT_RELEASE, type Diagnostic, type ProgramInput, type ReleaseName } from '../protocol';
import {
  Compiler,
  fileNameOf,
  restOfRuntime,
  type Download,
  type LoadedCompiler,
} from './compiler';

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
  release: ReleaseName;
  result: LoadResult;
}

interface Phrases {
  text: string;
  release: ReleaseName;
  assumptions: tools.Assumptions;
  result?: LoadResult;
}

function applyEdits(text: string, edits: tools.TextEdit[]): string {
  return edits.reduceRight(
    (edited, { from, to, insert }) => edited.slice(0, from) + insert + edited.slice(to),
    text,
  );
}

function forPage(
  { severity, message, range, hint, fix, switchTo }: tools.Diagnostic,
  text: string,
): Diagnostic {
  return {
    severity,
    message,
    span: range && { ...range, line: text.slice(0, range.from).split(/\r\n?|\n/).length },
    hint,
    fix: fix && { title: fix.title, source: applyEdits(text, fix.edits) },
    switchTo,
  };
}

const loaded = ({ executable, source, annot, fileName }: tools.CompiledProgram): LoadedProgram => ({
  executable: parseExecutable(executable),
  source: { text: source, annot },
  name: fileName.replace(/\.ml$/, ''),
});

/** Turns what the user gave into an executable, fetching the compiler only when it is needed. */
export class ProgramLoader {
  private readonly compilers: Partial<Record<ReleaseName, Compiler>> = {};
  private firstExample: Promise<tools.CompiledProgram | null> | null = null;
  /** A change of settings runs the same text again, and so does another worker in a comparison. */
  latest: Compiled | null = null;
  private phrases: Phrases | null = null;

  constructor(
    private readonly download: Download,
    private readonly onStage: (stage: 'downloading' | 'compiling') => void,
  ) {}

  /** Rejects, with a message for the user, on a fault that has no place in the source. */
  async load(input: ProgramInput, release: ReleaseName, signal: AbortSignal): Promise<LoadResult> {
    if (input.kind === 'executable') {
      const executable = await openExecutable(input.bytes);
      await restOfRuntime(loadFurtherPrimitives());
      return { program: { executable, source: null, name: input.fileName }, diagnostics: [] };
    }
    const { text, fileName } = input;
    const { latest } = this;
    if (latest?.text === text && latest.fileName === fileName && latest.release === release) {
      // It may be another worker's.
      await restOfRuntime(loadFurtherPrimitives());
      return latest.result;
    }

    const example = release === DEFAULT_RELEASE ? await this.precompiled(text, fileName) : null;
    if (example !== null) return { program: loaded(example), diagnostics: [] };

    const { tools, toolchain } = await this.compilerFor(release, signal);
    this.onStage('compiling');
    const compiled = await tools.compile(text, { toolchain, fileName, signal });
    const diagnostics = compiled.diagnostics.map((diagnostic) => forPage(diagnostic, text));
    const result = { program: compiled.ok ? loaded(compiled) : null, diagnostics };
    if (compiled.ok) this.latest = { text, fileName, release, result };
    return result;
  }

  /** The same for a text of toplevel phrases. */
  async loadPhrases(text: string, release: ReleaseName, signal: AbortSignal): Promise<LoadResult> {
    const { tools, toolchain } = await this.compilerFor(release, signal);
    if (this.phrases?.text !== text || this.phrases.release !== release) {
      this.phrases = { text, release, assumptions: new tools.Assumptions() };
    }
    const { phrases } = this;
    if (phrases.result) return phrases.result;
    const driver = await this.compiler(release).loadDriver();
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

  warmUp(release: ReleaseName, signal: AbortSignal): Promise<void> {
    return this.compiler(release).warmUp(signal);
  }

  private compiler(release: ReleaseName): Compiler {
    return (this.compilers[release] ??= new Compiler(release, this.download));
  }

  private async compilerFor(release: ReleaseName, signal: AbortSignal): Promise<LoadedCompiler> {
    signal.throwIfAborted();
    if (!this.compiler(release).isLoaded) this.onStage('downloading');
    const compiler = await this.compiler(release).load();
    signal.throwIfAborted();
    return compiler;
  }

  private async precompiled(
    text: string,
    fileName?: string,
  ): Promise<tools.CompiledProgram | null> {
    // If this download fails, the compiler can make the same thing.
    this.firstExample ??= this.download(fileNameOf(FIRST_EXAMPLE_PATH))
      .then(unpackProgram)
      .catch(() => null);
    const example = await this.firstExample;
    const isSame = example?.source === text && (fileName ?? example.fileName) === example.fileName;
    return isSame ? example : null;
  }
}
