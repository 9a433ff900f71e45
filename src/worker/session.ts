import { Replay } from '../replay';
import { ProgramLoader, type Download } from './program-loader';
import type { RunProgress, RunRequest, StartResult, WorkerNotice } from './protocol';

const PROGRESS_EVERY_MS = 100;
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

  async start({ program: input, settings, interventions }: RunRequest): Promise<StartResult> {
    // The old run is paused, or it would take half of the compiler's time.
    void this.stop();
    const { signal } = this.starting;
    try {
      const { program, diagnostics } = await this.loader.load(input, signal);
      signal.throwIfAborted();
      if (program === null) return { started: false, diagnostics };
      this.notify({ kind: 'stage', stage: 'starting' });
      this.reported = null;
      const onProgress = (progress: RunProgress): void => this.report(progress);
      const replay = new Replay({ ...program, settings, interventions, onProgress });
      this.current?.dispose();
      this.current = replay;
      return { started: true, diagnostics };
    } catch (error) {
      if (signal.aborted) return { started: false, diagnostics: [] };
      const message = error instanceof Error ? error.message : String(error);
      return { started: false, diagnostics: [{ severity: 'error', message, span: null }] };
    }
  }

  async stop(): Promise<RunProgress> {
    this.starting.abort();
    this.starting = new AbortController();
    return this.current?.stop() ?? NO_RUN;
  }

  async preload(): Promise<void> {
    await this.loader.warmUp(this.starting.signal).catch(() => null);
  }

  private report(progress: RunProgress): void {
    const timeMs = performance.now();
    const { reported } = this;
    if (reported?.state === progress.state && timeMs - reported.timeMs < PROGRESS_EVERY_MS) return;
    this.reported = { state: progress.state, timeMs };
    this.notify({ kind: 'progress', progress });
  }
}
