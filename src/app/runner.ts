import type { StoreApi } from 'zustand';
import { keepPartForOffline } from '../offline/register';
import {
  releaseOf,
  withRelease,
  type Intervention,
  type InterventionAction,
  type RunProgress,
  type RunRequest,
  type WorkerApi,
  type WorkerNotice,
} from '../protocol';
import type { Opening } from './actions';
import { breakpointsUnder, lossesOfChange } from './collector-change';
import { reportFailure } from './failures';
import { dismissNotice, notify } from './page';
import type { Player } from './player';
import type { Playhead } from './playhead';
import { programOf, runIsCurrent, type RunState } from './state';
import { noteOnStoredStep } from './stored-step';

/** A worker that dies again this soon is being killed by the run itself. */
const REPEATED_DEATH_MS = 60_000;

const RETRY = 'retry';
const COLLECTOR_CHANGE = 'collector-change';

type Position = Pick<Opening, 'step' | 'selection'>;

const byStep = (a: Intervention, b: Intervention): number => a.step - b.step;

/** Starts, stops and alters the worker's run, and brings it back when the worker dies. */
export class Runner {
  private attempt = 0;
  /** Where the latest start was to open. */
  private opening: Position = {};
  private diedAt = -Infinity;

  constructor(
    private readonly store: StoreApi<RunState>,
    private readonly api: WorkerApi,
    private readonly playhead: Playhead,
    private readonly player: Player,
    private readonly discardWorker: () => void,
  ) {}

  private get state(): RunState {
    return this.store.getState();
  }

  run({ interventions = [], ...position }: Opening = {}): Promise<boolean> {
    const { settings } = this.state;
    const program = programOf(this.state);
    return this.start(
      { program, settings, interventions: interventions.toSorted(byStep) },
      position,
    );
  }

  /** From step 0. What a change of collector leaves behind is named, and can be gone back to. */
  async runAgain(): Promise<boolean> {
    const before = this.state;
    const { loaded, interventions, step, selection, breakpoints } = before;
    const losses = lossesOfChange(before);
    const started = await this.run();
    if (!started || losses === null) return started;
    const events = breakpointsUnder(before.settings, before);
    this.store.setState({ breakpoints: { ...this.state.breakpoints, events } });
    const undo = (): void => {
      const isSameProgram = runIsCurrent({ ...this.state, loaded });
      this.store.setState({ settings: loaded!.settings, breakpoints });
      void this.run(isSameProgram ? { interventions, step, selection } : {});
    };
    const tone = interventions.length > 0 ? 'warning' : 'info';
    notify(losses, { tone, key: COLLECTOR_CHANGE, action: { title: 'Go back', run: undo } });
    // It lies over the heap, so it goes as soon as the user moves on.
    const unsubscribe = this.store.subscribe((now, earlier) => {
      if (now.step === earlier.step && now.runId === earlier.runId) return;
      unsubscribe();
      dismissNotice(COLLECTOR_CHANGE);
    });
    return true;
  }

  private async start(request: RunRequest, { step = 0, selection }: Position): Promise<boolean> {
    const attempt = ++this.attempt;
    this.opening = { step, selection };
    const isLatest = (): boolean => attempt === this.attempt;
    const untouched = this.player.pause();
    this.store.setState({ status: 'starting' });
    try {
      const started = await this.playhead.hold(() => this.load(request, isLatest));
      if (!isLatest()) return false;
      if (started && step > 0) {
        this.progressed(await this.api.waitFor(step === Infinity ? 'end' : step));
        if (!isLatest()) return false;
      }
      if (started && selection !== undefined) this.store.setState({ selection });
      if (started && untouched()) {
        this.playhead.unfoldFor(step);
        const note = noteOnStoredStep(step, this.state.progress);
        if (note !== null) notify(note, { key: 'stored-step' });
      }
      void this.playhead.refreshTimeline();
      await this.playhead.moveTo(started && untouched() ? step : this.state.step);
      return started && isLatest();
    } catch (error) {
      reportFailure('start the program', error);
      return false;
    } finally {
      if (isLatest()) this.store.setState({ status: 'idle' });
      this.player.runChanged();
    }
  }

  private async load(request: RunRequest, isLatest: () => boolean): Promise<boolean> {
    const { program, interventions } = request;
    const { started, diagnostics, release, isWorkerSpent } = await this.api.start(request);
    const settings = withRelease(request.settings, release ?? releaseOf(request.settings));
    if (settings !== request.settings && isLatest()) {
      // An executable has chosen its own release.
      this.store.setState({ settings: withRelease(this.state.settings, releaseOf(settings)) });
    }
    if (isLatest()) {
      const diagnosedSource = program.kind === 'source' ? program.text : '';
      const failed = diagnostics.some(({ severity }) => severity === 'error');
      const failedAt = failed ? this.state.step : null;
      this.store.setState({ diagnostics, diagnosedSource, failedAt });
    }
    if (isWorkerSpent && isLatest()) this.offerRetry(request, diagnostics[0].message);
    keepPartForOffline(releaseOf(settings));
    if (!started) return false;
    dismissNotice(RETRY);
    dismissNotice(COLLECTOR_CHANGE);

    if (settings.collector) keepPartForOffline(settings.collector);
    // Even if Run has been pressed again, this is the run that the worker holds for now.
    const progress = await this.api.progress();
    this.store.setState(({ loaded, runId, revision }) => ({
      // The views would read the other release's step in this one's words.
      ...(releaseOf(loaded?.settings ?? settings) !== releaseOf(settings) && {
        snapshot: null,
        previous: null,
      }),
      loaded: { program, settings },
      runId: runId + 1,
      revision: revision + 1,
      progress,
      isExitOpen: false,
      between: null,
      timeline: null,
      interventions,
      step: 0,
      selection: null,
      selectedRoot: null,
      viewports: {},
      highlightSite: null,
      spotlight: null,
      staged: null,
    }));
    return true;
  }

  async stop(): Promise<void> {
    this.player.pause();
    const { loaded, status, progress } = this.state;
    if (status === 'idle' && progress?.state !== 'running') return;
    try {
      this.progressed(await this.api.stop());
    } catch (error) {
      // With no run yet, the worker abandons the compilation and has no progress to give.
      if (loaded) reportFailure('stop the program', error);
    }
  }

  async resume(): Promise<void> {
    try {
      this.progressed(await this.api.resume());
    } catch (error) {
      reportFailure('continue the program', error);
    }
  }

  async intervene(action: InterventionAction): Promise<void> {
    if (action.kind === 'choose') return this.choose(action.thread);
    const { step, interventions } = this.state;
    if (!(await this.setInterventions([...interventions, { step, action }].sort(byStep)))) return;
    const found = await this.player.goTo([{ events: ['request'] }], { from: step });
    if (found === null && this.state.progress?.state === 'ended' && !this.state.searching) {
      notify('The run ends before the next point at which the collector may be called.');
    }
  }

  /** The picks from here on were made in a future that this one replaces. */
  private async choose(thread: number): Promise<void> {
    const { step, interventions } = this.state;
    const kept = interventions.filter((each) => each.action.kind !== 'choose' || each.step < step);
    const pick: Intervention = { step, action: { kind: 'choose', thread } };
    if (!(await this.setInterventions([...kept, pick].sort(byStep)))) return;
    const found = await this.player.goTo([{ events: ['threadSwitch'], thread }], { from: step });
    if (found === null && this.state.progress?.state === 'ended' && !this.state.searching) {
      notify('The run ends before the next point at which another may take a turn.');
    }
  }

  async removeIntervention(intervention: Intervention): Promise<void> {
    await this.setInterventions(this.state.interventions.filter((each) => each !== intervention));
  }

  private async setInterventions(interventions: Intervention[]): Promise<boolean> {
    const { loaded, step, runId } = this.state;
    if (!loaded) return false;
    this.player.pause();
    try {
      await this.playhead.hold(async () => {
        this.store.setState({ interventions });
        await this.api.setInterventions(interventions);
        this.progressed(await this.api.waitFor(step));
        this.store.setState(({ revision }) => ({ revision: revision + 1 }));
      });
    } catch (error) {
      reportFailure('change the run', error);
      return false;
    }
    void this.playhead.refreshTimeline();
    await this.playhead.moveTo(this.state.step);
    return this.state.runId === runId;
  }

  notice(notice: WorkerNotice): void {
    if (notice.kind === 'progress') this.progressed(notice.progress);
    else if (notice.kind === 'retake') void this.retake();
    else if (this.state.status !== 'idle') this.store.setState({ status: notice.stage });
  }

  private async retake(): Promise<void> {
    const { loaded, interventions, status, step, playing } = this.state;
    if (!loaded) return;
    const position = status === 'idle' ? { step } : this.opening;
    if ((await this.start({ ...loaded, interventions }, position)) && playing)
      void this.player.play();
  }

  private progressed(progress: RunProgress): void {
    if (!this.state.loaded) return;
    const before = this.state.progress?.programEnd;
    this.store.setState({ progress });
    const { programEnd } = progress;
    // The step on show may have turned out to be the program's last, or one of the exit's.
    if (programEnd !== null && programEnd !== before && this.state.step >= programEnd) {
      void this.playhead.moveTo(this.state.step);
    }
    void this.playhead.refreshTimeline();
    this.player.runChanged();
  }

  /** The worker has gone, and its run with it. */
  private forgetRun(): void {
    this.attempt++;
    this.store.setState(({ revision }) => ({
      status: 'idle',
      searching: false,
      playing: false,
      loaded: null,
      revision: revision + 1,
      progress: null,
      timeline: null,
      snapshot: null,
      previous: null,
      step: 0,
    }));
  }

  private offerRetry(request: RunRequest, fault: string): void {
    const { opening } = this;
    this.discardWorker();
    this.forgetRun();
    // Once the text or the settings have changed, the step that was asked for is another run's.
    const run = (): void => {
      const { program, settings, interventions } = request;
      const isSame =
        settings === this.state.settings &&
        runIsCurrent({ ...this.state, loaded: { program, settings } });
      void this.run(isSame ? { ...opening, interventions } : {});
    };
    notify(fault, { tone: 'error', key: RETRY, action: { title: 'Try again', run } });
  }

  async died(cause: 'download' | 'crash' | 'silence'): Promise<void> {
    const { loaded, interventions, step, selection } = this.state;
    const again = performance.now() - this.diedAt < REPEATED_DEATH_MS;
    this.diedAt = performance.now();
    this.forgetRun();

    const fault = {
      download: 'The runtime could not be downloaded. Check your connection.',
      crash: 'The worker that runs your program crashed.',
      silence: 'The worker that runs your program stopped answering.',
    }[cause];
    if (!loaded || again || cause === 'download') {
      const advice = 'Your text is safe: press Run to try again.';
      return notify(`${fault} ${advice}`, { tone: 'error', key: 'worker' });
    }
    notify(`${fault} It has been restarted at the same step.`, { tone: 'warning', key: 'worker' });
    await this.start({ ...loaded, interventions }, { step, selection });
  }
}
