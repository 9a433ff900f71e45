import { loadCollector } from '../collectors/load';
import { DEFAULT_MEMORY_LIMIT_BYTES } from '../machine/options';
import { Replay, type ReplayOptions } from '../replay';
import { CHECKPOINT_BUDGET_BYTES } from '../replay/time/checkpoints';
import { restOfRuntime, type Download } from './compiler';
import { ProgramLoader, type Compiled } from './program-loader';
import {
  releaseOf,
  withRelease,
  type Compilation,
  type ReleaseName,
  type RunProgress,
  type RunRequest,
  type StartResult,
  type WorkerNotice,
} from '../protocol';
import { openExecutable, PartNotLoaded } from '../runtime';

const PROGRESS_EVERY_MS = 100;
const HEAD_START_MS = 1000;
const MEGABYTE = 2 ** 20;
const NO_RUN: RunProgress = {
  state: 'ended',
  lastStep: 0,
  programEnd: null,
  lastPosition: 0,
  outcome: null,
};

/** The worker's one run, and the starting of the next. */
export class Session {
  private readonly loader: ProgramLoader;
  private current: Replay | null = null;
  private limits: Pick<ReplayOptions, 'checkpointBudgetBytes' | 'memoryLimitBytes'> = {};
  private starting = new AbortController();
  private reported: { state: RunProgress['state']; timeMs: number } | null = null;

  constructor(
    download: Download,
    private readonly notify: (notice: WorkerNotice) => void,
  ) {
    this.loader = new ProgramLoader(download, (stage) => notify({ kind: 'stage', stage }));
  }

  get replay(): Replay {
    if (this.current === null) throw new Error('No program has been run yet.');
    return this.current;
  }

  async start({
    program: input,
    settings: asked,
    interventions,
  }: RunRequest): Promise<StartResult> {
    // The old run is paused, or it would take half of the compiler's time.
    void this.stop();
    const { signal } = this.starting;
    try {
      const release =
        input.kind === 'executable'
          ? (await restOfRuntime(openExecutable(input.bytes))).release
          : releaseOf(asked);
      const settings = withRelease(asked, release);
      for (;;) {
        const [collector, { program, diagnostics }] = await Promise.all([
          loadCollector(settings),
          settings.toplevel && input.kind === 'source'
            ? this.loader.loadPhrases(input.text, release, signal)
            : this.loader.load(input, release, signal),
        ]);
        signal.throwIfAborted();
        if (program === null) return { started: false, diagnostics };
        this.notify({ kind: 'stage', stage: 'starting' });
        if (await this.begin({ ...program, collector, settings, interventions }, signal)) {
          return { started: true, diagnostics, ...(input.kind === 'executable' && { release }) };
        }
      }
    } catch (error) {
      if (signal.aborted) return { started: false, diagnostics: [] };
      const message = error instanceof Error ? error.message : String(error);
      return {
        started: false,
        diagnostics: [{ severity: 'error', message, span: null }],
        ...(error instanceof PartNotLoaded && { isWorkerSpent: true }),
      };
    }
  }

  async stop(): Promise<RunProgress> {
    this.starting.abort();
    this.starting = new AbortController();
    return this.current?.stop() ?? NO_RUN;
  }

  get compilation(): Compilation | null {
    return this.loader.latest;
  }

  /** A browser will reserve only so much for one page, even if little of it is ever used. */
  join(compilation: Compilation | null, rivals: number): void {
    this.loader.latest = compilation as Compiled | null;
    const shareOf = (bytes: number): number => Math.floor(bytes / rivals / MEGABYTE) * MEGABYTE;
    this.limits = {
      checkpointBudgetBytes: shareOf(CHECKPOINT_BUDGET_BYTES),
      memoryLimitBytes: shareOf(DEFAULT_MEMORY_LIMIT_BYTES),
    };
  }

  async preload(release: ReleaseName): Promise<void> {
    await this.loader.warmUp(release, this.starting.signal).catch(() => null);
  }

  /**
   * Makes this the worker's run. Phrases get a head start, and false means that they must be
   * compiled again. Should that turn out later, the page is asked to start them again.
   */
  private async begin(options: ReplayOptions, signal: AbortSignal): Promise<boolean> {
    const { session } = options;
    let isAdopted = session === undefined;
    const mustRetake = (): boolean => {
      const { outcome } = replay.pass;
      return session !== undefined && outcome !== null && this.loader.mustRetake(session, outcome);
    };
    const onProgress = (progress: RunProgress): void => {
      if (!isAdopted) return;
      if (session && mustRetake()) this.notify({ kind: 'retake' });
      else this.report(progress);
    };
    this.reported = null;
    const replay = new Replay({ ...options, ...this.limits, onProgress });
    if (session) {
      const untilMs = performance.now() + HEAD_START_MS;
      await replay.pass.until(() => signal.aborted || performance.now() > untilMs);
      isAdopted = !mustRetake() && !signal.aborted;
      if (!isAdopted) replay.dispose();
      signal.throwIfAborted();
      if (!isAdopted) return false;
    }
    this.current?.dispose();
    this.current = replay;
    return true;
  }

  private report(progress: RunProgress): void {
    const timeMs = performance.now();
    const { reported } = this;
    if (reported?.state === progress.state && timeMs - reported.timeMs < PROGRESS_EVERY_MS) return;
    this.reported = { state: progress.state, timeMs };
    this.notify({ kind: 'progress', progress });
  }
}
