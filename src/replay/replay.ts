import type * as protocol from '../protocol';
import { ProgramGuide, type Explainer, type ProgramSource } from '../explain';
import { loadThreadNarration } from '../explain/narration';
import type { BlockId, Instant, Intervention, RunApi, RunProgress, Step } from '../protocol';
import type { CollectorPlugin } from '../explain/collector-plugin';
import { MAX_COSTED_POSITION } from '../protocol';
import type { CompiledSession, Executable } from '../runtime';
import { Calls } from './between/calls';
import { Overflows } from './between/overflows';
import { Walker } from './between/walker';
import type { Birthmarks } from './birthmarks';
import { Ending } from './ending';
import { Queries } from './queries';
import { differenceAtRealScale } from './real-scale';
import { firstDifference, inOrder } from './recording/interventions';
import { Origins } from './recording/origins';
import type { Script } from './recording/player';
import { ReplyLog } from './recording/reply-log';
import { AllocationLedger } from './search/allocation';
import {
  testForFilters,
  testForGrain,
  testForPosition,
  type SearchContext,
} from './search/filters';

import { Searcher } from './search/searcher';
import type { StepTest } from './search/step-test';
import { runtimeOptions } from './settings';

import type { FrozenMoment } from './snapshot/frozen-moment';
import { describeOutcome, takeSnapshot } from './snapshot/snapshot';
import type { SourceOrder } from './source-order';
import type { RunParts } from './threads';
import { FirstPass, type FirstPassLimits } from './time/first-pass';
import { readTimeline } from './time/timeline';
import { traceEvents } from './time/trace';
import { Viewer } from './time/viewer';

const census = () => import('./snapshot/census');
const asked = () => import('../explain/queries/asked');

export interface ReplayOptions extends FirstPassLimits {
  collector: CollectorPlugin;
  executable: Executable;
  /** Null for an executable that came without its source. */
  source: ProgramSource | null;
  /** For a program that was compiled from toplevel phrases. */
  session?: CompiledSession;
  /** `Sys.argv.(0)`. */
  name?: string;
  settings: protocol.RunSettings;
  interventions?: Intervention[];
  memoryLimitBytes?: number;
  onProgress?: (progress: RunProgress) => void;
}

/**
 * One run of a program, open at every step.
 *
 * A run is deterministic, so a step is only a number. The first pass runs ahead and leaves
 * checkpoints; to show a step, the viewer restores the one before it and runs until the probe has
 * counted that far. The runtime, frozen there, is the only model of the heap.
 */
export class Replay implements RunApi {
  readonly guide: ProgramGuide;
  readonly pass: FirstPass;
  private readonly script: Script;
  private readonly viewer: Viewer;
  private readonly queries: Queries;
  private readonly ending: Ending;
  private scaleDifference: Promise<protocol.ScaleDifference | null> | null = null;
  private readonly walker: Walker;
  private readonly calls: Calls;
  private searches = new AbortController();
  /** For other passes over the steps, which only a change to the run cuts short. */
  private reads = new AbortController();
  private ledger: AllocationLedger | null = null;
  private birthmarks: Birthmarks | null = null;
  private measured: { key: string; costs: Promise<protocol.Costs | null> } | null = null;

  /** Starts the first pass. Step 0 can be shown at once. */
  constructor(options: ReplayOptions) {
    const { executable, settings, session } = options;
    this.guide = new ProgramGuide(executable, options.source, options.collector.words);
    this.script = {
      options: {
        ...runtimeOptions(executable, options.name ?? 'main', settings),
        memoryLimitBytes: options.memoryLimitBytes,
      },
      collector: options.collector,
      stdin: new TextEncoder().encode(settings.stdin),
      origins: new Origins(executable.code.length, this.guide.userCode, this.guide.classCode),
      replies: session && new ReplyLog(session, (byte) => this.guide.offsetOf(byte)),
      interventions: inOrder(options.interventions ?? []),
    };
    this.pass = new FirstPass(this.script, options);
    this.viewer = new Viewer(this.script, this.pass);
    this.walker = new Walker(this.script, this.pass, this.viewer, this.guide);
    this.queries = new Queries(this.viewer, this.guide, this.walker);
    this.ending = new Ending(this.pass, this.queries, this.guide);
    const overflows = new Overflows(this.script, this.pass, this.viewer, this.queries);
    this.calls = new Calls(this.queries, overflows, this.ending);
    this.pass.onProgress = () => options.onProgress?.(this.progressNow());
    this.pass.resume();
  }

  /** Valid until the next call that names a step or searches. */
  momentAt(at: Instant): FrozenMoment {
    return this.queries.momentAt(at);
  }

  async progress(): Promise<RunProgress> {
    return this.progressNow();
  }

  async stop(): Promise<RunProgress> {
    this.pass.pause();
    return this.progressNow();
  }

  async resume(): Promise<RunProgress> {
    this.pass.resume();
    return this.progressNow();
  }

  async waitFor(step: Step | 'end'): Promise<RunProgress> {
    await this.pass.until(() => step !== 'end' && this.lastStep >= step);
    return this.progressNow();
  }

  async setInterventions(list: Intervention[]): Promise<RunProgress> {
    const interventions = inOrder(list);
    const step = firstDifference(this.script.interventions, interventions);
    if (step === null) return this.progressNow();
    this.abortPasses();
    this.script.interventions = interventions;
    this.viewer.forget();
    this.ending.forget();
    this.scaleDifference = null;
    this.pass.rerunFrom(step);
    return this.waitFor(step);
  }

  async snapshot(at: Instant, view: protocol.ViewRequest = {}): Promise<protocol.Snapshot> {
    const graphs = view.graph && (await import('./snapshot/step-graph'));
    const take = (
      moment: FrozenMoment,
      explainer: Explainer,
      event?: protocol.StepEvent,
    ): protocol.Snapshot => ({
      ...takeSnapshot(moment, explainer, this.guide, view, event),
      ...(graphs && { graph: graphs.graphOfStep(moment, explainer, view.graph!) }),
    });
    // Both ways, the step is settled now: the first pass may come to a thread while this waits.
    const wanted = typeof at === 'number' ? this.pass.clamp(at) : at;
    if (!this.pass.tally.usesThreads) return this.calls.snapshot(wanted, take);
    const [{ snapshotAmongThreads }] = await Promise.all([
      import('./threads'),
      loadThreadNarration(),
    ]);
    return snapshotAmongThreads(this.parts, wanted, take);
  }

  async lanes(from: Step, to: Step): Promise<protocol.Lanes | null> {
    const { signal } = this.reads;
    return (await import('./threads')).readLanes(this.parts, from, to, signal);
  }

  timeline(request: protocol.TimelineRequest = {}): Promise<protocol.Timeline> {
    const from = this.pass.clamp(request.from ?? 0);
    const to = Math.max(this.pass.clamp(request.to ?? Infinity), from);
    const range = { from, to, resolution: Math.max(request.resolution ?? 1000, 2) };
    return readTimeline(range, this.pass, this.viewer, this.reads.signal);
  }

  async stepBy(from: Step, grain: protocol.Grain, direction: protocol.Direction): Promise<Step> {
    const start = this.pass.clamp(from);
    if (grain === 'block') return this.pass.clamp(start + (direction === 'forward' ? 1 : -1));
    const { signal } = this.searches;
    const limit = direction === 'forward' ? this.lastStep : 0;
    const found = await this.search(
      testForGrain(grain, this.searchContext),
      start,
      direction,
      limit,
    );
    return signal.aborted ? start : (found ?? limit);
  }

  findWaypoint(
    from: Instant,
    stride: protocol.Stride,
    direction: protocol.Direction,
  ): Promise<protocol.Between | null> {
    return this.walker.find(from, stride, direction, this.searches.signal);
  }

  async find(search: protocol.Search): Promise<Step | null> {
    const { from, direction, filters, occurrence } = search;
    const limit = search.until ?? (direction === 'forward' ? Infinity : 0);
    const start = direction === 'forward' ? from : Math.min(from, this.lastStep + 1);
    return this.search(
      testForFilters(filters, this.searchContext),
      start,
      direction,
      limit,
      occurrence,
    );
  }

  async stepAtPosition(position: number): Promise<Step> {
    if (position <= 0) return 0;
    await this.pass.until(() => this.pass.tally.position >= position);
    const test = testForPosition(position);
    const searcher = new Searcher(this.pass, this.viewer, test, this.reads.signal);
    return (await searcher.next(1, this.lastStep, 1)) ?? this.lastStep;
  }

  async life(id: BlockId): Promise<protocol.Life> {
    const { signal } = this.searches;
    const { traceLife } = await import('./search/life');
    return traceLife(id, this.pass, this.viewer, signal);
  }

  async cancelSearches(): Promise<void> {
    this.searches.abort();
    this.searches = new AbortController();
  }

  async inspect(at: Instant, id: BlockId, firstField = 0): Promise<protocol.BlockDetail | null> {
    const { inspect } = await asked();
    return this.queries.aboutBlock(at, id, (block, explainer) =>
      inspect(explainer, block, firstField),
    );
  }

  async whyAlive(at: Instant, id: BlockId): Promise<protocol.Liveness | null> {
    const { whyAlive } = await asked();
    return this.queries.aboutBlock(at, id, (block, explainer) => whyAlive(explainer, block));
  }

  async retainedBy(at: Instant, rootKey: string): Promise<protocol.Retention | null> {
    const { retainedBy } = await asked();
    return this.queries.at(at, (_, explainer) => retainedBy(explainer, rootKey));
  }

  async holders(at: Instant): Promise<protocol.Ranking> {
    // The first visit has no use for it.
    const { holdersAt } = await import('./last-holders');
    return holdersAt(at, this.queries, this.viewer, this.pass);
  }

  async allocationByLine(step: Step): Promise<protocol.LineAllocation[] | null> {
    const { AllocationLedger } = await import('./search/allocation');
    this.ledger ??= new AllocationLedger(this.viewer, this.guide, this.reads.signal);
    return this.ledger.byLine(this.pass.clamp(step));
  }

  async graph(at: Instant, request: protocol.GraphRequest = {}): Promise<protocol.HeapGraph> {
    const { graph } = await asked();
    return this.queries.at(at, (_, explainer) => graph(explainer, request));
  }

  callStack(at: Instant, opened: number[] = [], thread?: number): Promise<protocol.CallStackView> {
    return this.calls.callStack(at, opened, thread);
  }

  async sites(at: Instant): Promise<protocol.SiteUsage[]> {
    return this.queries.at(at, (_, explainer) => explainer.sites());
  }

  async blocksFromSite(
    at: Instant,
    site: protocol.SiteId,
    skip = 0,
  ): Promise<protocol.Listing<protocol.FoundBlock>> {
    const { blocksFromSite } = await census();
    return this.queries.at(at, (moment, explainer) =>
      blocksFromSite(moment, explainer, site, skip),
    );
  }

  async blockAt(at: Instant, place: protocol.Place): Promise<protocol.FoundBlock | null> {
    const { blockAt } = await census();
    return this.queries.at(at, (moment, explainer) => blockAt(moment, explainer, place));
  }

  async nameAt(at: Instant, offset: number): Promise<protocol.NameDetail | null> {
    const { nameAt } = await asked();
    return this.queries.at(at, (_, explainer) => nameAt(explainer, offset));
  }

  async freeSizes(at: Instant): Promise<protocol.FreeSizeClass[]> {
    return this.queries.at(at, (await census()).freeSizes);
  }

  traceEvents(): Promise<string> {
    return traceEvents(this.script, this.lastStep);
  }

  async differenceAtRealScale(): Promise<protocol.ScaleDifference | null> {
    const { pass, script, viewer } = this;
    const { outcome } = pass;
    const isComparable = script.options.scale === 'classroom' && script.interventions.length === 0;
    if (outcome === null || !isComparable || pass.player.rt.threads.haveBeenSeveral) return null;
    return (this.scaleDifference ??= differenceAtRealScale(
      script,
      { output: pass.player.output, outcome },
      { signal: this.reads.signal, isWelcome: () => viewer.idle() },
    ));
  }

  async costs(untilPosition = MAX_COSTED_POSITION): Promise<protocol.Costs | null> {
    const { measureCosts } = await import('./costs/pass');
    const { pass, viewer } = this;
    const until = Math.min(untilPosition, MAX_COSTED_POSITION);
    await pass.until(() => pass.tally.position > until);
    const key = `${Math.min(until, pass.tally.position)} ${pass.state === 'ended'}`;
    if (this.measured?.key !== key) {
      const { signal } = this.reads;
      this.measured = { key, costs: measureCosts({ pass, viewer, signal }, until) };
    }
    return this.measured.costs;
  }

  async itinerary(): Promise<protocol.Itinerary> {
    return (await this.loadSourceOrder()).itinerary();
  }

  async birthmarkOf(id: BlockId, isForOtherRelease = false): Promise<protocol.Birthmark | null> {
    if (isForOtherRelease) return (await this.loadSourceOrder()).birthmarkOf(id);
    return (await this.loadBirthmarks()).of(id);
  }

  async blockWith(birthmark: protocol.Birthmark): Promise<BlockId | null> {
    if (birthmark.kind === 'counted') return (await this.loadSourceOrder()).blockWith(birthmark);
    return (await this.loadBirthmarks()).blockWith(birthmark);
  }

  /** Ends all work in the background. */
  dispose(): void {
    this.pass.onProgress = () => {};
    this.pass.pause();
    this.abortPasses();
  }

  private abortPasses(): void {
    void this.cancelSearches();
    this.reads.abort();
    this.reads = new AbortController();
    this.ledger = this.birthmarks = this.measured = null;
  }

  private async loadBirthmarks(): Promise<Birthmarks> {
    const { Birthmarks } = await import('./birthmarks');
    return (this.birthmarks ??= new Birthmarks(this.pass, this.viewer, this.reads.signal));
  }

  private async loadSourceOrder(): Promise<SourceOrder> {
    const { SourceOrder } = await import('./source-order');
    return new SourceOrder(this.pass, this.viewer, this.guide, this.reads.signal);
  }

  private get parts(): RunParts {
    const { guide, pass, viewer, queries, calls } = this;
    return { guide, pass, viewer, queries, calls };
  }

  private get searchContext(): SearchContext {
    const { events } = this.pass.player.recorder;
    return { lines: this.guide, table: events, grains: this.script.collector.about.grains };
  }

  private get lastStep(): Step {
    return this.pass.tally.step;
  }

  private progressNow(): RunProgress {
    const { state, tally, outcome, pauseReason, programEnd } = this.pass;
    return {
      state,
      lastStep: tally.step,
      programEnd,
      isExitShortened: this.pass.player.rt.exitLull.isNoticeable,
      lastPosition: tally.position,
      ...(tally.threads.count > 1 && { threadCount: tally.threads.count }),
      outcome: describeOutcome(outcome, this.guide),
      pauseReason,
    };
  }

  /** `from` is not a candidate and `limit` is. */
  private async search(
    test: StepTest,
    from: Step,
    direction: protocol.Direction,
    limit: Step,
    occurrence = 1,
  ): Promise<Step | null> {
    const searcher = new Searcher(this.pass, this.viewer, test, this.searches.signal);
    return direction === 'forward'
      ? searcher.next(Math.max(from + 1, 1), limit, occurrence)
      : searcher.previous(Math.max(limit, 1), from - 1, occurrence);
  }
}
